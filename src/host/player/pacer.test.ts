import { expect, test } from "vitest";
import { Pacer } from "./pacer.ts";

/** Plays for a minute on a display, and returns the frames shown. */
function play(pacer: Pacer, displayRate: number, mostPerRefresh = Infinity) {
  let frames = 0;
  for (let refresh = 0; refresh <= displayRate * 60; refresh++) {
    const nowMs = 5000 + (refresh * 1000) / displayRate + Math.sin(refresh);
    for (let count = 0; count < mostPerRefresh && pacer.isDue(nowMs); count++, frames++)
      pacer.advance(nowMs);
  }
  return frames;
}

test.for([12, 24, 29.97, 60])("%f fps does not drift on any display", (frameRate) => {
  for (const displayRate of [30, 50, 60, 75, 144]) {
    const pacer = new Pacer(frameRate);
    expect(Math.abs(play(pacer, displayRate) - frameRate * 60)).toBeLessThanOrEqual(1);
    expect(pacer.slowRate).toBeNull();
  }
});

test("a design that cannot keep up has its real rate reported", () => {
  const pacer = new Pacer(60);
  play(pacer, 20, 1);
  expect(pacer.slowRate).toBeCloseTo(20, 0);
});

test("a long hitch is not made up for", () => {
  const pacer = new Pacer(60);
  pacer.isDue(0);
  pacer.advance(3000);
  expect([pacer.isDue(3000), pacer.isDue(3017)]).toEqual([false, true]);
});

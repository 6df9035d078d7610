import fc from "fast-check";
import { expect, test } from "vitest";
import { ticksFor } from "./ticks.ts";

test("frames and seconds are marked at round numbers", () => {
  const { frames, seconds } = ticksFor({ start: 0, span: 96 }, 480, 24);
  expect(frames.map(({ label }) => label)).toEqual(["0", "20", "40", "60", "80"]);
  expect(seconds).toEqual(
    [0, 1, 2, 3].map((second) => ({ xPx: second * 120, label: `${second} s` })),
  );
});

test("close up, times past a minute keep their fractions", () => {
  const { seconds } = ticksFor({ start: 6000, span: 20 }, 1000, 60);
  expect(seconds.slice(0, 2).map(({ label }) => label)).toEqual(["1:40.00", "1:40.10"]);
});

test("at any zoom and rate there are few ticks, and labels have room", () => {
  const frames = fc.integer({ min: 1, max: 216_000 });
  const rate = fc.constantFrom(0.01, 1, 12, 23.976, 60, 240);
  fc.assert(
    fc.property(frames, frames, rate, (start, span, frameRate) => {
      const ticks = ticksFor({ start, span }, 1400, frameRate);
      expect(ticks.frames.length + ticks.minorPx.length).toBeLessThan(210);
      for (const row of [ticks.frames, ticks.seconds]) {
        const gaps = row.slice(1).map(({ xPx }, index) => xPx - row[index]!.xPx);
        expect(Math.min(...gaps)).toBeGreaterThanOrEqual(55);
      }
    }),
  );
});

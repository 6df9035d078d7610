import { expect, test } from "vitest";
import { prepareElementCapture } from "../pictures/capture.ts";
import {
  DESIGNS,
  designOf,
  LENGTH,
  optionsFor,
  restorePageAfterwards,
} from "../testing/designs.ts";
import { CACHE_ALL, expectAnyOrderToAgree, reach, see } from "../testing/seeking.ts";
import { Stepper } from "./stepper.ts";

restorePageAfterwards();

const open = (design, edit = {}, cacheBytes = 0) =>
  new Stepper(optionsFor(design, edit), cacheBytes);
const DIRECT = { seek: "direct" };

function callCounter(timeline?) {
  return designOf(({ drawLoop, show }) => {
    let calls = 0;
    drawLoop((n) => show(n, ++calls));
  }, timeline);
}

test.for(Object.keys(DESIGNS))(
  "%s: any order of seeks, edits and cancels shows the frames of a straight run",
  (name) =>
    expectAnyOrderToAgree({
      makeDesign: DESIGNS[name],
      edits: [{ level: 1 }, { level: 2 }, { level: 1, seed: "other" }],
      open,
    }),
);

test("going forward steps on, and going back starts a new run unless the frame is cached", async () => {
  const design = callCounter();
  const stepper = open(design, {}, CACHE_ALL);
  for (const frame of [3, 9, 3]) expect(await see(stepper, frame)).toEqual([frame, frame + 1]);
  expect(design.runs).toBe(1);
  expect(await see(stepper, 2)).toEqual([2, 3]);
  expect(design.runs).toBe(2);
  expect((await reach(stepper, 9)).cached).toEqual([
    { start: 2, end: 4 },
    { start: 9, end: 10 },
  ]);
});

test("a direct seek calls the frame callback once, and a replay after it starts afresh", async () => {
  const stepper = open(callCounter(true));
  expect(await see(stepper, 4000, DIRECT)).toEqual([4000, 1]);
  expect(await see(stepper, 3000, DIRECT)).toEqual([3000, 2]);
  expect(await see(stepper, 5)).toEqual([5, 6]);
});

test("a long replay returns when its time is up, and a newer seek replaces it", async () => {
  const stepper = open(callCounter());
  await reach(stepper, 5);
  const request = { frame: 199_999, seek: "replay", use: "show", budgetMs: 5 };
  expect(await stepper.reach(request)).toMatchObject({ status: "partial" });
  expect(await see(stepper, 2)).toEqual([2, 3]);
});

test("a plain loop loses no frame, even past the memory for them", async () => {
  const design = designOf(({ canvas, show, done }) => {
    Object.assign(canvas, { width: 1024, height: 1024 });
    for (let n = 0; n < 70; n++) show(n);
    done();
  });
  const stepper = open(design);
  for (let frame = 0; frame < 70; frame++) expect(await see(stepper, frame)).toEqual([frame]);
  expect(design.runs).toBe(2);
});

test("a replay finds the length, and a direct seek only that it is past the end", async () => {
  const stepper = open(DESIGNS.pure());
  expect(await reach(stepper, 99, DIRECT)).toEqual({ status: "end", length: null });
  expect(await reach(stepper, 99)).toEqual({ status: "end", length: LENGTH });
});

test("a still answers for every frame, from one run", async () => {
  const design = DESIGNS.still();
  const stepper = open(design, { level: 7 });
  expect(await reach(stepper, 40)).toMatchObject({ status: "frame", isStill: true });
  expect((await see(stepper, 3))[0]).toBe(7);
  expect(design.runs).toBe(1);
});

test("an error stops a replay at its frame, and a direct seek only on it", async () => {
  const design = designOf(({ drawLoop, show }) => {
    drawLoop((n) => {
      if (n === 4) throw new Error("Four");
      show(n);
    });
  }, true);
  const stepper = open(design);
  const failure = { fault: { headline: "Four", frame: 4 } };
  await expect(reach(stepper, 6)).rejects.toMatchObject(failure);
  expect(await see(stepper, 3)).toEqual([3]);
  await expect(reach(stepper, 4, DIRECT)).rejects.toMatchObject(failure);
  expect(await see(stepper, 6, DIRECT)).toEqual([6]);
});

test("an error of the set-up is given for every frame, without another run", async () => {
  const design = designOf(() => Promise.reject(new Error("Early")));
  const stepper = open(design);
  for (const frame of [5, 0]) await expect(reach(stepper, frame)).rejects.toThrow("Early");
  expect(design.runs).toBe(1);
});

test("a run that its engine gives up is replaced, but not for ever", async () => {
  const losing = (losses) =>
    designOf(({ drawLoop, show, restart }) => {
      drawLoop((n) => (n === 2 && losses-- > 0 ? restart({ headline: "Lost" }) : show(n)));
    });
  expect(await see(open(losing(3)), 4)).toEqual([4]);
  await expect(reach(open(losing(4)), 4)).rejects.toThrow("Lost");
});

test("a design that reads the pixel ratio is measured once, for as long as it gives elements", async () => {
  await prepareElementCapture(1);
  const ratios = [];
  const design = designOf(({ inputs, readPixelRatio, canvas, root, done }) => {
    ratios.push(readPixelRatio());
    root.style.cssText = "width: 8px; height: 1px";
    Object.assign(canvas, { width: 8 * readPixelRatio(), height: readPixelRatio() });
    done(() => (inputs.level === 3 ? canvas : root));
  });
  const seen = [];
  for (const level of [1, 2, 3, 3]) {
    const { size } = await reach(open(design, { level, scale: 2 }), 0);
    expect(size).toEqual({ width: 8, height: 1 });
    seen.push(ratios.splice(0));
  }
  expect(seen).toEqual([[1, 2], [2], [2, 1, 2], [1, 2]]);
});

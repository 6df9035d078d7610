import { expect, test } from "vitest";
import { cellsFor } from "./film-cells.ts";

const framesOf = (start, span, rulerFrames) =>
  cellsFor({ start, span }, 400, 100, rulerFrames).map(({ frame }) => frame);

test("cells show their middle frames, keep them when scrolled, and are never finer than a frame", () => {
  expect(framesOf(0, 80, 80)).toEqual([10, 30, 50, 70]);
  expect(framesOf(100_010, 80, 216_000)).toEqual([100_010, 100_030, 100_050, 100_070, 100_090]);
  expect(framesOf(100_025, 80, 216_000)).toEqual([100_030, 100_050, 100_070, 100_090, 100_110]);
  expect(framesOf(0, 2, 2)).toEqual([0, 1]);
});

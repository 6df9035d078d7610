import { expect, test } from "vitest";
import { snapShift } from "./snapping.ts";

const DRAG = { frames: [10, 30], grabbed: 10, magnets: [20, 23], reach: 2, rulerFrames: 48 };

test("keys land on whole frames, on the nearest magnet, and stay on the ruler", () => {
  expect([3.4, 8.2, 11.9].map((travel) => snapShift(DRAG, travel))).toEqual([3, 10, 13]);
  expect([-99, 99].map((travel) => snapShift(DRAG, travel))).toEqual([-10, 17]);
  expect(snapShift({ ...DRAG, rulerFrames: 20 }, 5)).toBe(0);
});

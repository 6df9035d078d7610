import { expect, test } from "vitest";
import { nudge, snap, stepOf } from "./number-steps.ts";

test("a step is inferred from the range and the default", () => {
  expect(stepOf({ default: 1080 })).toBe(1);
  expect(stepOf({ default: 1, min: 0, max: 1 })).toBe(0.01);
  expect(stepOf({ default: 1.5 })).toBe(0.1);
  expect(stepOf({ default: Math.PI })).toBe(0.0001);
  expect(stepOf({ default: 1.5, step: 5 })).toBe(5);
});

test("steps count from the minimum and stay in range", () => {
  const spec = { default: 1, min: 1, max: 9, step: 2 };
  expect([-5, 3.9, 4.1, 50].map((value) => snap(spec, value))).toEqual([1, 3, 5, 9]);
});

test("a nudge leaves no floating-point dust", () => {
  expect(nudge({ default: 0, step: 0.1 }, 0.2, 1)).toBe(0.3);
});

test("a nudge from text that is no number starts at the default", () => {
  expect(nudge({ default: 10 }, "wide", -1)).toBe(9);
});

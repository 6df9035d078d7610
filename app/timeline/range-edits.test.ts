import { expect, test } from "vitest";
import { withIn, withOut } from "./range-edits.ts";

const range = { start: 10, end: 20 };

test("a first point takes the ruler's other end", () => {
  expect(withIn(null, 5, 96)).toEqual({ start: 5, end: 96 });
  expect(withOut(null, 5)).toEqual({ start: 0, end: 6 });
});

test("both points on one frame make a range of one", () => {
  expect(withIn(range, 19, 96)).toEqual({ start: 19, end: 20 });
  expect(withOut(range, 10)).toEqual({ start: 10, end: 11 });
});

test("a point set beyond the other lets the other go", () => {
  expect(withIn(range, 20, 96)).toEqual({ start: 20, end: 96 });
  expect(withOut(range, 9)).toEqual({ start: 0, end: 10 });
});

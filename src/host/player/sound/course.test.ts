import { expect, test } from "vitest";
import { courseFrom, sampleAt, stretchesOf } from "./course.ts";

const LOOP = { start: 100, end: 130, isLooping: true };

test("a loop is filled without a gap, however short it is", () => {
  expect([...stretchesOf(courseFrom(LOOP, 120, 1000), 1005, 50)]).toEqual([
    { offset: 0, sample: 125, count: 5 },
    { offset: 5, sample: 100, count: 30 },
    { offset: 35, sample: 100, count: 15 },
  ]);
});

test("a course without a loop ends, and one from outside its bounds begins at their start", () => {
  const once = courseFrom({ ...LOOP, isLooping: false }, 500, 0);
  expect([0, 29, 30].map((elapsed) => sampleAt(once, elapsed))).toEqual([100, 129, null]);
  expect([...stretchesOf(once, 20, 50)]).toEqual([{ offset: 0, sample: 120, count: 10 }]);
});

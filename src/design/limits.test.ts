import { expect, test } from "vitest";
import { formatCount } from "./limits.ts";

test("counts are written as in American English", () => {
  const counts = [0, 999, 1000, -1000, -100, 216_000, 1234567, 1234.5678, 1e21, Infinity];
  expect(counts.map(formatCount)).toEqual(counts.map((count) => count.toLocaleString("en-US")));
});

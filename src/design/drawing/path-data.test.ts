import { expect, test } from "vitest";
import { parsePathData } from "./path-data.ts";
import { CLOSE, LINE, MOVE, pathBounds } from "./path.ts";

const rounded = (data: string) => parsePathData(data).map((n) => Number(n.toFixed(6)) + 0);

test.each([
  ["m1 2 3 4", "M1 2L4 6"],
  ["M0 0H5v5h-5z l1 1", "M0 0L5 0L5 5L0 5Z M0 0L1 1"],
  ["M.5.5-1e1,2", "M0.5 0.5L-10 2"],
  ["M0 0c1 1 2 1 3 0s2-1 3 0", "M0 0C1 1 2 1 3 0C4 -1 5 -1 6 0"],
  ["M0 0S3 3 6 0", "M0 0C0 0 3 3 6 0"],
  ["M0 0Q3 3 6 0t6 0", "M0 0C2 2 4 2 6 0C8 -2 10 -2 12 0"],
  ["M0 0a5 5 0 0110 0", "M0 0A5 5 0 0 1 10 0"],
  ["M0 0A1 1 0 0 1 10 0", "M0 0A5 5 0 0 1 10 0"],
  ["M0 0A0 5 0 0 1 10 0", "M0 0L10 0"],
])("%s is %s", (short, long) => {
  expect(rounded(short)).toEqual(rounded(long));
});

test("an arc's flags choose among four", () => {
  const reach = (flags: string) => {
    const { y, height } = pathBounds(parsePathData(`M0 0A5 5 0 ${flags} 8 0`))!;
    return [y, y + height].map((edge) => Math.sign(Math.round(edge)) * (height > 5 ? 2 : 1) + 0);
  };
  expect(["0 1", "0 0", "1 1", "1 0"].map(reach)).toEqual([
    [-1, 0],
    [0, 1],
    [-2, 0],
    [0, 2],
  ]);
});

test("it ends at the first mistake", () => {
  expect(parsePathData("M1 2L3 4z 5 6")).toEqual([MOVE, 1, 2, LINE, 3, 4, CLOSE]);
  expect(parsePathData("M1 2L3 4L5 x L7 8")).toEqual([MOVE, 1, 2, LINE, 3, 4]);
  expect(parsePathData("L1 2")).toEqual([]);
});

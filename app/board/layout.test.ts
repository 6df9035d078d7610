import { expect, test } from "vitest";
import { CAPTION_PX, fitPictures, GAP_PX } from "./layout.ts";

const SQUARE = { width: 1000, height: 1000 };

test("upright pictures take one height, and as many rows as make them largest", () => {
  const room = { width: 600 + GAP_PX, height: 600 + GAP_PX + 2 * CAPTION_PX };
  expect(fitPictures([SQUARE, SQUARE, SQUARE, { width: 200, height: 2000 }], room)).toEqual([
    0.3, 0.3, 0.3, 0.15,
  ]);
});

test("a banner is lower than the rest, and a small picture is not enlarged", () => {
  const room = { width: 800, height: 600 };
  const [square, banner, icon] = fitPictures(
    [SQUARE, { width: 7280, height: 900 }, { width: 32, height: 32 }],
    room,
  );
  expect(square! * 1000).toBeGreaterThan(3 * banner! * 900);
  expect(banner! * 7280).toBeCloseTo(room.width);
  expect(icon).toBe(1);
});

test("in too small a room they stay large enough to see", () => {
  const scales = fitPictures(Array(25).fill(SQUARE), { width: 300, height: 200 });
  expect(Math.min(...scales)).toBeGreaterThan(0.06);
});

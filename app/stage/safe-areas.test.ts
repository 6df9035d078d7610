import { expect, test } from "vitest";
import { safeAreas } from "./safe-areas.ts";

function marginsOf(width: number, height: number) {
  return safeAreas({ width, height }).map((area) =>
    [
      area.y * height,
      (1 - area.y - area.height) * height,
      area.x * width,
      (1 - area.x - area.width) * width,
    ].map(Math.round),
  );
}

test("a 9:16 picture has the margins of a story and of a reel", () => {
  expect(marginsOf(1080, 1920)).toEqual([
    [269, 384, 0, 0],
    [269, 672, 65, 65],
  ]);
});

test("another shape loses only what the screen's margins reach", () => {
  expect(marginsOf(1080, 1080)).toEqual([
    [0, 0, 0, 0],
    [0, 252, 65, 65],
  ]);
  expect(marginsOf(500, 1920)[1]).toEqual([269, 672, 0, 0]);
});

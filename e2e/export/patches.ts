import { expect } from "playwright/test";
import { counterDesign } from "../support/designs.ts";
import { pixelAt } from "../support/media.ts";
import type { Picture } from "../support/media.ts";

const COLORS = ["#E94225", "#002EBB", "#00A651", "#FFFFFF", "#000000"];

/** Source that draws the five colours in a row. */
export const PATCHES = `${JSON.stringify(COLORS)}.forEach((color, index) => {
  ctx.fillStyle = color;
  ctx.fillRect(index * 64, 64, 64, 64);
});`;

/** 401 × 301 px: the frame's number, five flat colours, a clear part, and a blue last corner. */
export function patchesDesign(frames: number, frameRate: number) {
  return counterDesign({
    frames,
    settings: `frameRate: ${frameRate}`,
    setUp: "getCanvas(401, 301);",
    draw: `${PATCHES}
    ctx.fillStyle = "#002EBB";
    ctx.fillRect(320, 224, 81, 77);`,
  });
}

export function expectColor(picture: Picture, x: number, y: number, color: string, levels = 3) {
  const wanted = [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));
  const got = pixelAt(picture, x, y);
  const errors = wanted.map((level, channel) => Math.abs(got[channel]! - level));
  expect(Math.max(...errors), `${color} came as ${got.join()}`).toBeLessThanOrEqual(levels);
}

export function expectPatches(picture: Picture, background = "#FFFFFF") {
  [...COLORS, background].forEach((color, index) =>
    expectColor(picture, index * 64 + 32, 96, color),
  );
}

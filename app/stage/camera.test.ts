import { expect, test } from "vitest";
import { fitCamera, keepInSight, pictureOrigin, zoomStep, zoomTo } from "./camera.ts";

const stage = { width: 1000, height: 800 };
const picture = { width: 1920, height: 1080 };

test("fit shows the whole picture, centred, and never enlarges it", () => {
  expect(pictureOrigin(fitCamera(picture, stage), picture, stage)).toEqual({ x: 40, y: 141 });
  expect(fitCamera({ width: 100, height: 100 }, stage).scale).toBe(1);
});

test("zoom keeps the spot under the pointer", () => {
  const before = { scale: 0.5, x: 30, y: -10 };
  const after = zoomTo(before, 2, { x: 130, y: 40 });
  expect((130 - after.x) / after.scale).toBe((130 - before.x) / before.scale);
  expect((40 - after.y) / after.scale).toBe((40 - before.y) / before.scale);
});

test("steps land on powers of two, within limits", () => {
  const step = (scale: number, direction: 1 | -1) =>
    zoomStep({ scale, x: 0, y: 0 }, direction).scale;
  expect([step(0.7, 1), step(1, 1), step(16, 1)]).toEqual([1, 2, 16]);
  expect([step(0.7, -1), step(1, -1), step(1 / 64, -1)]).toEqual([0.5, 0.5, 1 / 64]);
});

test("the picture cannot be panned off the stage", () => {
  const camera = keepInSight({ scale: 1, x: 1e6, y: -1e6 }, picture, stage);
  expect(pictureOrigin(camera, picture, stage)).toEqual({ x: 1000 - 48, y: 48 - 1080 });
});

import type { Locator } from "playwright/test";
import { counterDesign } from "../support/designs.ts";
import { expect, test } from "../support/fixtures.ts";
import { boxOf, expectPlayhead } from "./helpers.ts";

/** For each picture that is up to date: its frame, and the numbers that are marked in its first two rows. */
function readPictures(area: Locator) {
  return area.locator('[data-ready="true"] img').evaluateAll((images: HTMLImageElement[]) =>
    images.map((image) => {
      const context = new OffscreenCanvas(320, 64).getContext("2d")!;
      context.drawImage(image, 0, 0, 320, 64);
      const bit = (place: number, row: number) =>
        context.getImageData(place * 16 + 8, row * 16 + 8, 1, 1).data[1]! > 128 ? 1 << place : 0;
      const mark = (row: number) =>
        Array.from({ length: 20 }, (_, place) => bit(place, row)).reduce((a, b) => a + b);
      return [Number(image.parentElement!.dataset.frame), mark(0), mark(1)];
    }),
  );
}

test("the filmstrip and the picture under the pointer show their frames, and follow an edit", async ({
  project,
  studio,
  page,
}) => {
  const design = counterDesign({
    frames: 100,
    settings: `frameRate: 25, timeline: { mode: "replay" }`,
    inputs: `step: { type: "number", default: 2 }`,
    setUp: "let sum = 0;",
    draw: "mark(ctx, sum, 1); sum += inputs.step;",
  });
  const [strip, hover] = [page.getByTestId("filmstrip"), page.getByTestId("hover-picture")];
  project.design("sum", design);
  await studio.open("sum");
  await expect(studio.timeline).toHaveAttribute("aria-valuemax", "99");
  await studio.seek(3);
  const frames = await strip
    .locator("[data-frame]")
    .evaluateAll((cells) => cells.map((cell) => Number(cell.dataset.frame)));
  expect(frames.length).toBeGreaterThan(10);
  await expect.poll(() => readPictures(strip)).toEqual(frames.map((n) => [n, n, 2 * n]));

  const { x, y, width, height } = await boxOf(studio.timeline);
  await page.mouse.move(x + width * 0.915, y + 10);
  await page.mouse.move(x + width * 0.415, y + height - 10);
  await expect.poll(() => readPictures(hover)).toEqual([[41, 41, 82]]);
  await expectPlayhead(studio, 3);
  await page.mouse.down();
  await page.mouse.up();
  await studio.showsFrame(41);
  await expect(hover).toBeHidden();

  await page.getByLabel("Step", { exact: true }).fill("5");
  await expect.poll(() => readPictures(strip)).toEqual(frames.map((n) => [n, n, 5 * n]));
});

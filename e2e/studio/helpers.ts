import { join } from "node:path";
import type { Locator, Page } from "playwright/test";
import { expect } from "../support/fixtures.ts";
import { pixelAt, solidPng } from "../support/media.ts";
import { REPOSITORY } from "../support/project.ts";
import type { Studio } from "../support/studio.ts";

export const FONT_FILE = join(
  REPOSITORY,
  "node_modules/@fontsource-variable/inter/files/inter-latin-wght-normal.woff2",
);

export function pngUpload(name: string, color: string) {
  return { name, mimeType: "image/png", buffer: solidPng(color) };
}

export async function boxOf(locator: Locator) {
  return (await locator.boundingBox())!;
}

export async function centreOf(locator: Locator) {
  const { x, y, width, height } = await boxOf(locator);
  return { x: x + width / 2, y: y + height / 2 };
}

/** Drags from the element's centre, by this many pixels. */
export async function dragBy(locator: Locator, right: number, down = 0) {
  const { mouse } = locator.page();
  const { x, y } = await centreOf(locator);
  await mouse.move(x, y);
  await mouse.down();
  await mouse.move(x + right, y + down, { steps: 4 });
  await mouse.up();
}

export function expectMark(studio: Studio, row = 0) {
  return expect.poll(() => studio.mark(row), { intervals: [25] });
}

/** The red, green and blue of the picture's top left corner. */
export function expectCorner(studio: Studio) {
  const corner = async () => [...pixelAt(await studio.picture(), 2, 2)].slice(0, 3);
  return expect.poll(corner, { intervals: [25] });
}

export function expectPlayhead(studio: Studio, frame: number) {
  return expect(studio.timeline).toHaveAttribute("aria-valuenow", String(frame));
}

/** The keyframe button in an input's row. */
export function diamondOf(page: Page, label: string) {
  const row = page.getByRole("complementary").getByText(label, { exact: true }).locator("..");
  return row.getByRole("button", { name: /keyframe/ });
}

/** Clicks at these shares of the element's width and height. */
export async function clickAt(locator: Locator, across: number, down: number) {
  const { x, y, width, height } = await boxOf(locator);
  await locator.page().mouse.click(x + across * width, y + down * height);
}

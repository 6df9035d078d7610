import { readFileSync } from "node:fs";
import type { Page } from "playwright/test";
import { violations } from "../studio/axe.ts";
import { boxOf, centreOf, diamondOf } from "../studio/helpers.ts";
import { expect, test } from "../support/fixtures.ts";
import { decodePng } from "../support/media.ts";
import type { Picture } from "../support/media.ts";
import type { Studio } from "../support/studio.ts";

const [WIDTH, HEIGHT] = [600, 300];

/** The point is a red dot, the box is green, and the list's points are blue. The colours add up. */
const PLACES = `import engine from "framewright/canvas";
export const inputs = {
  sun: { type: "point", label: "Sun", default: { x: 0.1, y: 0.1 } },
  window: { type: "box", label: "Window", default: { x: 0.7, y: 0.6, width: 0.2, height: 0.2 } },
  pins: { type: "list", label: "Pin", of: { at: { type: "point" } }, default: [{ at: "0.1,0.9" }] },
  fixed: { type: "point", label: "Fixed", editable: false },
};
export const settings = { engine };
export const handler = ({ inputs: { sun, window, pins }, getCanvas, done }) => {
  const ctx = getCanvas(${WIDTH}, ${HEIGHT}).getContext("2d");
  const across = (share) => Math.round(share * ${WIDTH});
  const down = (share) => Math.round(share * ${HEIGHT});
  ctx.fillRect(0, 0, ${WIDTH}, ${HEIGHT});
  ctx.globalCompositeOperation = "lighter";
  ctx.fillStyle = "#f00";
  ctx.fillRect(across(sun.x), down(sun.y), 1, 1);
  ctx.fillStyle = "#0f0";
  ctx.fillRect(across(window.x), down(window.y), across(window.width), down(window.height));
  ctx.fillStyle = "#00f";
  ctx.fillRect(across(pins[0].at.x), down(pins[0].at.y), 1, 1);
  done();
};`;

/** The x, y, width and height of all that has any of this channel. */
function boundsOf({ width, data }: Picture, channel: number) {
  const [xs, ys] = [new Set<number>(), new Set<number>()];
  for (let pixel = 0; pixel < data.length / 4; pixel++) {
    if (data[pixel * 4 + channel] === 0) continue;
    xs.add(pixel % width);
    ys.add(Math.floor(pixel / width));
  }
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  return [x, y, Math.max(...xs) - x + 1, Math.max(...ys) - y + 1];
}

const placesIn = (picture: Picture) => ({
  sun: boundsOf(picture, 0).slice(0, 2),
  window: boundsOf(picture, 1),
  pin: boundsOf(picture, 2).slice(0, 2),
});

const expectShown = (studio: Studio, places: object) =>
  expect
    .poll(async () => placesIn(await studio.picture()), { intervals: [25] })
    .toMatchObject(places);

const handle = (page: Page, name: string) =>
  page.getByTestId("stage").getByRole("slider", { name, exact: true });

/** Presses at one place and moves to another, both in the design's pixels. It does not let go. */
async function pull(studio: Studio, from: number[], to: number[]) {
  const { x, y, width } = await boxOf(studio.preview);
  const onScreen = ([across = 0, down = 0]: number[]) =>
    [x + (across * width) / WIDTH, y + (down * width) / WIDTH] as const;
  await studio.page.mouse.move(...onScreen(from));
  await studio.page.mouse.down();
  await studio.page.mouse.move(...onScreen(to), { steps: 2 });
}

async function drag(studio: Studio, from: number[], to: number[], key?: string) {
  if (key) await studio.page.keyboard.down(key);
  await pull(studio, from, to);
  await studio.page.mouse.up();
  if (key) await studio.page.keyboard.up(key);
}

test.beforeEach(async ({ project, studio, page }) => {
  project.design("places", PLACES);
  await studio.open("places");
  await handle(page, "Sun").waitFor();
});

test("handles move points and boxes at any zoom, and the export has no guides", async ({
  studio,
  page,
}) => {
  const fitted = await boxOf(studio.preview);
  await expect(handle(page, "Fixed")).toHaveCount(0);
  await pull(studio, [60, 30], [297, 104]);
  await expectShown(studio, { sun: [300, 100] });
  await expect(page.getByTestId("snap")).toHaveCount(2);
  expect(await violations(page, "main")).toEqual([]);
  await page.keyboard.down("Control");
  await expectShown(studio, { sun: [297, 104] });
  await page.keyboard.up("Control");
  await page.mouse.up();
  await expect(page.getByTestId("snap")).toHaveCount(0);
  expect(await boxOf(studio.preview)).toEqual(fitted);

  await drag(studio, [300, 100], [250, 120], "Shift");
  await expectShown(studio, { sun: [250, 100] });
  await pull(studio, [250, 100], [20, 20]);
  await page.keyboard.press("Escape");
  await page.mouse.up();
  await expectShown(studio, { sun: [250, 100] });
  await page.keyboard.press("Control+z");
  await expectShown(studio, { sun: [300, 100] });
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.press("Shift+ArrowDown");
  await expectShown(studio, { sun: [299, 110] });
  await expect(handle(page, "Sun")).toHaveAttribute("aria-valuetext", "299 across, 110 down");

  await studio.button("Zoom out").click();
  await drag(studio, [480, 210], [100, 50]);
  await expectShown(studio, { window: [40, 20, 120, 60] });
  await drag(studio, [160, 80], [260, 84], "Shift");
  await expectShown(studio, { window: [40, 20, 220, 110] });
  await drag(studio, [60, 270], [120, 240]);

  await studio.button("100%").click();
  await studio.button("Zoom in").click();
  await page.keyboard.press("w");
  await drag(studio, [260, 60], [241, 70]);
  await page.keyboard.press("Control+ArrowUp");
  const [picture, sun] = [await boxOf(studio.preview), await centreOf(handle(page, "Sun"))];
  expect(sun.x - picture.x).toBeCloseTo(2 * 299, 0);
  expect(sun.y - picture.y).toBeCloseTo(2 * 110, 0);

  await studio.button("Safe areas").click();
  await expect(page.getByTestId("safe-area")).toHaveText(["Story", "Reel"]);
  expect(await violations(page, "main")).toEqual([]);
  const { path } = await studio.download(() => studio.button("Save PNG").click());
  const exported = decodePng(readFileSync(path));
  expect(placesIn(exported)).toEqual({
    sun: [299, 110],
    window: [40, 20, 201, 109],
    pin: [120, 240],
  });
  expect(exported.data.every((level) => level === 0 || level === 255)).toBe(true);

  await page.keyboard.press("h");
  await expect(handle(page, "Sun")).toHaveCount(0);
});

test("a keyed point draws its path, and its keys are dragged there", async ({ studio, page }) => {
  await diamondOf(page, "Sun").click();
  await studio.seek(20);
  await drag(studio, [60, 30], [260, 130]);
  await studio.seek(10);
  await expectShown(studio, { sun: [160, 80] });
  const line = page.getByTestId("path").locator("path").first();
  await expect(line).toHaveAttribute("d", /^M60\.0 30\.0L.*L160\.0 80\.0L.*L260\.0 130\.0$/);

  await drag(studio, [260, 130], [360, 50]);
  await page.keyboard.press("Shift+ArrowRight");
  await page.keyboard.press("Shift+ArrowRight");
  await expect(line).toHaveAttribute("d", /L380\.0 50\.0$/);
  await expect(page.getByRole("button", { name: /on its path/ })).toHaveCount(2);
  expect(await violations(page, "main")).toEqual([]);

  await studio.button("Export").click();
  await page.getByRole("radio", { name: /^PNG/ }).first().check({ force: true });
  const { path } = await studio.download(() => studio.button("Download").click());
  expect(placesIn(decodePng(readFileSync(path))).sun).toEqual([220, 40]);
  await page.keyboard.press("Escape");

  await studio.button("Sun, key at frame 20 on its path").click();
  await studio.showsFrame(20);
});

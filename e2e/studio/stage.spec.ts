import { canvasDesign } from "../support/designs.ts";
import { expect, test } from "../support/fixtures.ts";
import { boxOf, centreOf } from "./helpers.ts";

test.beforeEach(async ({ project, studio }) => {
  const body = `getCanvas(2000, 1000).getContext("2d").fillRect(0, 0, 900, 900); done();`;
  project.design("wide", canvasDesign({ body }));
  await studio.open("wide");
});

test("the picture fits the stage at any window size", async ({ studio, page }) => {
  const stage = page.getByTestId("stage");
  await expect(studio.preview).toHaveCSS("width", "2000px");

  for (const width of [1440, 1024, 390]) {
    await page.setViewportSize({ width, height: 800 });
    await expect(async () => {
      const [outer, inner] = [await boxOf(stage), await boxOf(studio.preview)];
      expect(inner.width / outer.width).toBeGreaterThan(0.85);
      expect(inner.x).toBeGreaterThan(outer.x);
      expect(inner.x + inner.width).toBeLessThan(outer.x + outer.width);
    }).toPass({ intervals: [25] });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  }
});

test("buttons and the wheel zoom, and a drag pans", async ({ studio, page }) => {
  const expectBox = () => expect.poll(() => boxOf(studio.preview), { intervals: [25] });
  const fitted = await boxOf(studio.preview);

  const centre = await centreOf(studio.preview);
  await page.mouse.move(centre.x, centre.y);
  await page.mouse.down();
  await page.mouse.move(centre.x + 10, centre.y);
  await expect(page.getByTestId("stage")).toHaveAttribute("data-dragging");
  await expect(async () => {
    await page.mouse.move(centre.x + 60, centre.y - 40, { steps: 2 });
    expect(await centreOf(studio.preview)).toEqual({ x: centre.x + 60, y: centre.y - 40 });
  }).toPass({ intervals: [25] });
  await page.mouse.up();
  await studio.button("Fit").click();
  await expectBox().toEqual(fitted);

  await studio.button("100%").click();
  await expectBox().toMatchObject({ width: 2000 });
  await studio.button("Zoom out").click();
  await expectBox().toMatchObject({ width: 1000 });
  await expect(page.getByTestId("zoom")).toHaveText("50%");
  await page.keyboard.press("f");
  await expectBox().toEqual(fitted);

  const pointer = { x: fitted.x + fitted.width / 4, y: centre.y };
  await page.mouse.move(pointer.x, pointer.y);
  await page.mouse.wheel(0, -200);
  await expectBox().not.toEqual(fitted);
  const zoomed = await boxOf(studio.preview);
  expect(zoomed.width).toBeGreaterThan(fitted.width);
  expect(Math.abs(zoomed.x + zoomed.width / 4 - pointer.x)).toBeLessThan(2);
});

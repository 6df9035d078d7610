import { readFileSync } from "node:fs";
import type { Locator, Page } from "playwright/test";
import { canvasDesign } from "../support/designs.ts";
import { expect, test } from "../support/fixtures.ts";
import { Studio } from "../support/studio.ts";
import { diamondOf, expectCorner, expectMark, expectPlayhead, pngUpload } from "./helpers.ts";

function card(most = 500) {
  return canvasDesign({
    inputs: `level: { type: "number", default: 2, max: ${most} }, photo: { type: "image" }`,
    body: `
      if (inputs.photo) ctx.drawImage(await createImageBitmap(inputs.photo), 0, 0);
      mark(ctx, inputs.level, 1);
      mark(ctx, Math.random() * 1e6, 2);
      done();`,
  });
}

async function save(page: Page, name: string) {
  await page.getByLabel("Name of the look").fill(name);
  await page.keyboard.press("Enter");
  await expect(page.getByTitle(`Open ${name}`)).toBeVisible();
}

function importFile(page: Page, text: string) {
  const file = { name: "a.json", mimeType: "application/json", buffer: Buffer.from(text) };
  return page.getByRole("dialog").locator('[type="file"]').setInputFiles(file);
}

/** The red, green and blue in the middle of an image. */
function middleOf(image: Locator) {
  return image.evaluate(async (shown: HTMLImageElement) => {
    await shown.decode();
    const context = new OffscreenCanvas(3, 3).getContext("2d")!;
    context.drawImage(shown, 0, 0, 3, 3);
    return [...context.getImageData(1, 1, 1, 1).data.subarray(0, 3)].map((v) =>
      Math.round(v / 255),
    );
  });
}

test.beforeEach(({ project }) => project.design("card", card()));

test("looks are saved from two tabs, travel as files, and outlive a change to the design", async ({
  project,
  studio,
  page,
  context,
}) => {
  const second = new Studio(await context.newPage(), studio.url);
  await Promise.all([studio.open("card"), second.open("card")]);
  await second.button("Looks").click();
  await page.getByLabel("Level").fill("300");
  await page.getByLabel("Photo").setInputFiles(pngUpload("red.png", "#ff0000"));
  await studio.button("Looks").click();
  await save(page, "Red <b>");
  await save(second.page, "Plain");
  await expect(page.getByRole("dialog").locator("img")).toHaveCount(2);
  await expect(second.page.getByTitle("Open Red <b>")).toBeVisible();
  await second.page.close();

  const red = page.getByRole("listitem").filter({ has: page.getByTitle("Open Red <b>") });
  const file = await studio.download(() => red.getByRole("button", { name: "Export" }).click());
  expect(file.name).toBe("card-Red_b_.look.json");
  await red.getByRole("button", { name: "Delete" }).click();
  await expect(red).toHaveCount(0);
  await studio.button("Restore").click();
  await expect(red).toHaveCount(1);
  await page.getByTitle("Open Plain").click();
  await expectMark(studio, 1).toBe(2);

  project.design("card", card(100));
  await expect(page.getByLabel("Level")).toHaveAttribute("aria-valuemax", "100");
  await studio.button("Looks").click();
  await importFile(page, '{ "version": 1, "desi');
  await expect(studio.alerts).toContainText("The look is damaged");
  await importFile(page, readFileSync(file.path, "utf8"));
  await expect(studio.alerts).toContainText("The value of Level no longer fits");
  await expectCorner(studio).toEqual([255, 0, 0]);
  await page.reload();
  await expect(page.getByText("Kept, but not in use")).toBeVisible();
  project.design("card", card());
  await expect(page.getByLabel("Level")).toHaveValue("300");
});

test("full storage is reported, and the look stays open", async ({ studio, page }) => {
  await studio.open("card");
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("Full.", "QuotaExceededError");
    };
  });
  await page.getByLabel("Level").fill("7");
  await expect(studio.alerts).toContainText("storage is full");
  await studio.button("Looks").click();
  await studio.button("Save look").click();
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("storage is full");
  await expectMark(studio, 1).toBe(7);
});

test("a link opens the same look at the same frame in another browser", async ({
  studio,
  page,
  context,
  browser,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await studio.open("card");
  await page.getByLabel("Seed").fill("harbour");
  await diamondOf(page, "Level").click();
  await studio.seek(40);
  await page.getByLabel("Level").fill("402");
  await studio.seek(20);
  await expectMark(studio, 1).toBe(202);
  const picture = await studio.picture();
  await page.getByLabel("Photo").setInputFiles(pngUpload("red.png", "#ff0000"));
  await studio.button("Share").click();
  await expect(studio.alerts).toContainText("leaves out Photo");
  const link = await page.evaluate(() => navigator.clipboard.readText());

  const other = new Studio(await browser.newPage(), studio.url);
  await other.page.goto(link);
  await other.showsFrame(20);
  await expectPlayhead(other, 20);
  expect(await other.picture()).toEqual(picture);
  await other.page.close();

  await page.goto(link);
  await expect(page.getByText("red.png", { exact: true })).toHaveCount(0);
  await studio.button("Looks").click();
  await page.getByTitle("Open Before the last link").click();
  await expect(page.getByText("red.png", { exact: true })).toBeVisible();
  await page.goto(link.slice(0, -30));
  await expect(studio.alerts).toContainText("cut short");
  await expect(page.getByText("red.png", { exact: true })).toBeVisible();
});

test("a variation is taken with a click", async ({ studio, page }) => {
  await studio.open("card");
  const before = await studio.mark(2);
  await studio.button("Variations").click();
  const tiles = page.getByRole("dialog").getByRole("listitem");
  await expect(tiles.locator("img")).toHaveCount(12);
  const seed = await tiles.last().innerText();
  await tiles.last().getByRole("button").click();
  await expect(page.getByLabel("Seed")).toHaveValue(seed);
  await expectMark(studio, 2).not.toBe(before);
});

test("the list shows each design's picture, gets past one that hangs, and can be searched", async ({
  project,
  studio,
  page,
}) => {
  const flat = (color: string) =>
    canvasDesign({ body: `ctx.fillStyle = "${color}"; ctx.fillRect(0, 0, 320, 64); done();` });
  project.design("endless-loop", canvasDesign({ body: "for (;;);" }));
  project.design("flat-blue", flat("blue"));
  await studio.open("card");
  const cover = page.getByRole("link", { name: "flat-blue" }).locator("img");
  expect(await middleOf(cover)).toEqual([0, 0, 1]);
  await page.getByLabel("Level").fill("7");
  await expectMark(studio, 1).toBe(7);
  await expect(studio.alerts).toHaveCount(0);
  project.design("flat-blue", flat("lime"));
  await expect.poll(() => middleOf(cover).catch(() => null)).toEqual([0, 1, 0]);

  await page.keyboard.press("Enter");
  await page.keyboard.press("/");
  await page.keyboard.type("BLUE fl");
  await expect(page.getByRole("navigation").getByRole("link")).toHaveText(["flat-blue"]);
  await page.keyboard.press("Enter");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("flat-blue");
});

import { readFileSync } from "node:fs";
import type { Page } from "playwright/test";
import { workbook } from "../../src/testing/workbook.ts";
import { boxFont } from "../files/box-font.ts";
import { violations } from "../studio/axe.ts";
import { centreOf, dragBy, expectMark, pngUpload } from "../studio/helpers.ts";
import { canvasDesign, readMark } from "../support/designs.ts";
import { expect, test } from "../support/fixtures.ts";
import { decodePng, pixelAt } from "../support/media.ts";
import type { Studio } from "../support/studio.ts";

test.use({ permissions: ["clipboard-read", "clipboard-write", "local-fonts"] });

const INSPECTOR = "aside";

async function paste(page: Page, text: string) {
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press("ControlOrMeta+v");
}

async function exported(studio: Studio) {
  const { path } = await studio.download(() => studio.button("Save PNG").click());
  return decodePng(readFileSync(path));
}

async function expectAccessible(page: Page, within = INSPECTOR) {
  await page.emulateMedia({ colorScheme: "dark" });
  expect(await violations(page, within)).toEqual([]);
  await page.emulateMedia({ colorScheme: "light" });
  expect(await violations(page, within, ["color-contrast"])).toEqual([]);
  const tree = await page.locator(within).last().ariaSnapshot();
  const names = tree.match(/(button|textbox|spinbutton|slider|checkbox|combobox) ".*"/g) ?? [];
  // The calendar repeats its Next for touch screen readers.
  expect(names.filter((name, at) => names.indexOf(name) < at && !name.includes('"Next"'))).toEqual(
    [],
  );
}

test("a line-up is typed, pasted, reordered and dated, in groups that fold", async ({
  project,
  studio,
  page,
}) => {
  const inputs = `
    day: { type: "date", default: "2027-05-14", group: "When" },
    size: { type: "color", label: "Ink", group: "When" },
    acts: { type: "list", group: "Who", min: 1, max: 4, default: [{ fee: 1 }],
      of: { name: { type: "text" }, fee: { type: "number", max: 9 }, photo: { type: "image" } } },
    tags: { type: "list", of: { type: "color" }, default: ["red", "blue"], group: "Who" },
    ink: { type: "color", group: "Who" },
    crop: { type: "box" }`;
  const body = `mark(ctx, inputs.day.slice(5).replace("-", ""));
    mark(ctx, inputs.acts.map(({ fee }) => fee).join(""), 1);
    mark(ctx, inputs.acts.findIndex(({ photo }) => photo) + 1, 2);
    mark(ctx, inputs.crop.width * 100, 3);
    done();`;
  project.design("card", canvasDesign({ inputs, body }));
  await page.setViewportSize({ width: 1280, height: 1400 });
  await studio.open("card");
  const { keyboard } = page;

  await page.getByRole("spinbutton", { name: "Crop, width" }).fill("30%");
  await keyboard.press("Shift+ArrowUp");
  await expectMark(studio, 3).toBe(40);

  await page.getByLabel("Day").fill("03/04/2027");
  await expect(studio.alerts).toContainText("ambiguous");
  await studio.button("When").click();
  await expect(page.getByLabel("Day")).toBeHidden();
  await studio.button("When has a refused value").click();
  await page.getByLabel("Day").fill("1 June 2027");
  await expectMark(studio).toBe(601);
  await studio.button("Open the calendar for Day").click();
  await expect(page.getByRole("button", { name: /June 1, 2027/ })).toBeFocused();
  await expectAccessible(page, '[role="dialog"]');
  await keyboard.press("ArrowDown");
  await keyboard.press("Enter");
  await expect(page.getByLabel("Day")).toHaveValue("2027-06-08");

  await expect(studio.button("Remove Acts 1")).toBeDisabled();
  await studio.button("Add to Acts").click();
  await expect(page.getByLabel("Acts 2, Name")).toBeFocused();
  await paste(page, "B\t2\r\nC\t3\r\nD\t4\r\nE\t5\r\n");
  await expect(studio.alerts).toContainText("takes at most 4");
  await paste(page, "B\t2\r\nC\t30\r\n");
  await expect(page.getByText("Item 3, Fee: Must be at most 9")).toBeVisible();
  await expectAccessible(page);
  await page.getByLabel("Acts 3, Fee").fill("3");
  await expectMark(studio, 1).toBe(123);
  await page.getByLabel("Acts 1, Photo").setInputFiles(pngUpload("a.png", "red"));

  const [first, last] = [studio.button("Reorder Acts 1"), page.getByLabel("Acts 3, Photo")];
  await dragBy(first, 0, (await centreOf(last)).y - (await centreOf(first)).y);
  await expectMark(studio, 1).toBe(231);
  await keyboard.press("ControlOrMeta+z");
  await expectMark(studio, 1).toBe(123);
  await first.press("ArrowDown");
  await expect(studio.button("Reorder Acts 2")).toBeFocused();
  await studio.button("Remove Acts 3").click();
  await expectMark(studio, 1).toBe(21);

  await studio.button("Who").click();
  await page.reload();
  await expect(studio.button("Who")).toHaveAttribute("aria-expanded", "false");
  await studio.showsFrame(0);
  const picture = await exported(studio);
  expect([0, 1, 2, 3].map((row) => readMark(picture, row))).toEqual([608, 21, 2, 40]);
});

test("a table is pasted, edited as in a spreadsheet, and opened from a workbook", async ({
  project,
  studio,
  page,
}) => {
  const body = `mark(ctx, inputs.data.length);
    mark(ctx, inputs.data.reduce((sum, row) => sum + (row.Sales ?? 0), 0), 1);
    done();`;
  project.design("chart", canvasDesign({ inputs: 'data: { type: "table" }', body }));
  await studio.open("chart");
  const { keyboard } = page;
  const cell = (name: string) => page.getByRole("gridcell", { name, exact: true });

  await page.getByText("or paste cells").click();
  await expectAccessible(page);
  await paste(page, "City\tSales\nBonn\t10\nKöln\t20\n");
  await expectMark(studio, 1).toBe(30);
  await cell("10").click();
  await keyboard.type("15\n");
  await expectMark(studio, 1).toBe(35);
  await keyboard.type("99");
  await expectAccessible(page);
  await keyboard.press("Escape");
  await paste(page, "1\n2\n3\n");
  await expectMark(studio, 1).toBe(21);
  await keyboard.press("ControlOrMeta+z");
  await expectMark(studio, 1).toBe(35);

  const [from, to] = [await centreOf(cell("Bonn")), await centreOf(cell("20"))];
  await dragBy(cell("Bonn"), to.x - from.x, to.y - from.y);
  await keyboard.press("ControlOrMeta+c");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe("Bonn\t15\nKöln\t20");
  await studio.button("Add a row to Data").click();
  await keyboard.press("ControlOrMeta+v");
  await expectMark(studio, 1).toBe(70);
  await studio.button("Remove row 3 of Data").click();
  await expectMark(studio, 1).toBe(55);

  const upload = (name: string, bytes: Uint8Array) =>
    page.getByLabel("Data").setInputFiles({ name, mimeType: "", buffer: Buffer.from(bytes) });
  await upload("bad.xlsx", workbook([{ rows: [["Sales"], [{ type: "e", xml: "<v>#REF!</v>" }]] }]));
  await expect(studio.alerts).toContainText("cell A2");
  await expect(cell("15")).toBeVisible();
  await upload(
    "long.xlsx",
    workbook([
      { name: "Cover", rows: [["Sales"], [7]] },
      { name: "All", rows: [["Sales"], ...Array.from({ length: 500 }, () => [1])] },
    ]),
  );
  await expectMark(studio, 1).toBe(7);
  await page.getByRole("combobox", { name: "Sheet of long.xlsx" }).selectOption("All");
  await expectMark(studio).toBe(500);
  await studio.button("Enlarge Data").click();
  await page.getByRole("grid").press("ControlOrMeta+End");
  await expect(page.getByRole("rowheader", { name: "500" })).toBeInViewport();
  expect(await page.getByRole("row").count()).toBeLessThan(60);
  await keyboard.type("501\n");
  await expectMark(studio, 1).toBe(1000);
  await expectAccessible(page);
  await keyboard.press("Escape");
  expect(readMark(await exported(studio), 1)).toBe(1000);
});

test("a font is chosen from the menu, and its axes are set", async ({ project, studio, page }) => {
  const body = `ctx.font = "100px " + inputs.face;
    ctx.fillText("H", 0, 100);
    mark(ctx, inputs.face.startsWith("font-"));
    done();`;
  project.write({ "static/type/box-sans.woff2": boxFont("woff2", ["wght", "GRAD"]) });
  project.design("card", canvasDesign({ inputs: 'face: { type: "font" }', body }));
  await studio.open("card");

  await studio.button("Face: sans-serif").click();
  const option = page.getByRole("option", { name: "Box Sans" });
  const isInOwnFace = () =>
    option.evaluate((it) =>
      [...document.fonts].some(
        ({ family, status }) =>
          status === "loaded" && it.style.fontFamily.includes(family.replaceAll('"', "")),
      ),
    );
  await expect.poll(isInOwnFace).toBe(true);
  const machine = await page
    .getByRole("group", { name: "This computer" })
    .getByRole("option")
    .first()
    .textContent();
  await page.getByRole("searchbox", { name: "Search the fonts" }).fill(machine!);
  await expectAccessible(page, '[role="dialog"]');
  await page.getByRole("option", { name: machine!, exact: true }).click();
  await expectMark(studio).toBe(1);

  await studio.button(`Face: ${machine}`).click();
  await option.click();
  // The letter is a box, 20 px wide at the default weight and 40 at the heaviest.
  const inkAt = async (x: number) => pixelAt(await studio.picture(), x, 50)[3];
  await expect.poll(async () => [await inkAt(15), await inkAt(30)]).toEqual([255, 0]);
  await page.getByRole("slider", { name: "Face, Weight" }).press("End");
  await expect.poll(() => inkAt(30)).toBe(255);
  await expectAccessible(page);
  const picture = await exported(studio);
  expect([38, 42].map((x) => pixelAt(picture, x, 50)[3])).toEqual([255, 0]);
  await studio.button("Leave Face, Weight to the design").click();
  await expect.poll(() => inkAt(30)).toBe(0);
});

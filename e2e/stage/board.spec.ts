import type { Page } from "playwright/test";
import { violations } from "../studio/axe.ts";
import { counterDesign, readMark } from "../support/designs.ts";
import { expect, test } from "../support/fixtures.ts";
import { decodePng } from "../support/media.ts";
import { readZip } from "../support/zip.ts";
import { dropFiles } from "./transfers.ts";

/** It counts its own frames, so a picture is right only if every frame before it has run. */
const COUNTER = counterDesign({
  frames: "inputs.length",
  settings: `timeline: { mode: "replay" }`,
  inputs: `code: { type: "number", label: "Code", default: 1 },
    shared: { type: "number", label: "Shared", default: 5 },
    length: { type: "number", default: 30 },
    guest: { type: "text", default: "" }`,
  top: `export const presets = { Story: { code: 2 }, "Short / cut": { code: 3, length: 4 }, Broken: { code: 13 } };`,
  setUp: `let drawn = 0; if (inputs.code === 13) throw new Error("Unlucky.");`,
  draw: "mark(ctx, inputs.code, 1); mark(ctx, inputs.shared, 2); mark(ctx, drawn++, 3);",
});

const boardOf = (page: Page) => page.getByRole("region", { name: "Side by side" });

/** The code, the shared value and the count of frames that a tile shows. */
function expectTile(page: Page, name: string) {
  const tile = page.getByRole("listitem").filter({ has: page.getByRole("button", { name }) });
  const canvas = boardOf(page).locator(tile).frameLocator("iframe").locator("canvas").last();
  const read = async () => {
    const url = await canvas.evaluate((shown: HTMLCanvasElement) => shown.toDataURL());
    const picture = decodePng(Buffer.from(url.split(",")[1]!, "base64"));
    return [1, 2, 3].map((row) => readMark(picture, row));
  };
  return expect.poll(read, { intervals: [25] });
}

test("the board follows edits and the playhead, exports, and shows a table's rows", async ({
  page,
  project,
  studio,
}) => {
  project.design("counter", COUNTER);
  await studio.open("counter");
  await studio.button("Board").click();
  const board = boardOf(page);
  await expect(board.getByRole("listitem")).toHaveCount(4);
  await expectTile(page, "Short").toEqual([3, 5, 3]);

  await studio.seek(12);
  await expectTile(page, "Default").toEqual([1, 5, 12]);
  await page.getByLabel("Shared", { exact: true }).fill("9");
  await expectTile(page, "Story").toEqual([2, 9, 12]);
  await studio.seek(2);
  await expectTile(page, "Short").toEqual([3, 9, 2]);
  await expect(studio.button("Broken")).toHaveAccessibleDescription(/Unlucky/);
  await expect(board.getByRole("list")).toHaveAttribute("aria-busy", "false");
  expect(await violations(page, "main")).toEqual([]);

  await studio.button("Export all").click();
  await page.getByRole("radio", { name: /^PNG/ }).first().check({ force: true });
  const zip = await studio.download(() => studio.button("Download").click());
  expect(zip.name).toBe("counter-seed-1-frame-2-presets.zip");
  const files = [...readZip(zip.path)].map(([name, png]) => [name, readMark(decodePng(png), 1)]);
  expect(files).toEqual([
    ["default.png", 1],
    ["Story.png", 2],
    ["Short_cut.png", 3],
  ]);
  await page.keyboard.press("Escape");

  await studio.button("Story").click();
  await expect(page.getByTitle("Picture on the board")).toHaveCount(0);
  await expect.poll(() => studio.mark(1)).toBe(2);
  await page.keyboard.press("b");
  await expect(studio.button("Story")).toHaveAttribute("aria-current", "true");

  const rows = Array.from({ length: 14 }, (_, index) => `Guest ${index + 1},${index + 101}`);
  await dropFiles(board, { "guests.csv": ["guest,shared", ...rows].join("\n") });
  await expectTile(page, "12. Guest 12").toEqual([2, 112, 2]);
  await studio.button("Next page").click();
  await expectTile(page, "14. Guest 14").toEqual([2, 114, 2]);
  expect(await violations(page, "main")).toEqual([]);
  await studio.button("14. Guest 14").click();
  await expect(page.getByLabel("Row", { exact: true })).toHaveValue("14");
  await expect.poll(() => studio.mark(2)).toBe(114);
});

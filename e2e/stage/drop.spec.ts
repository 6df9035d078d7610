import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import type { Page } from "playwright/test";
import { violations } from "../studio/axe.ts";
import { FONT_FILE } from "../studio/helpers.ts";
import { canvasDesign, readMark } from "../support/designs.ts";
import { expect, test } from "../support/fixtures.ts";
import { decodePng, pixelAt, solidPng } from "../support/media.ts";
import type { Picture } from "../support/media.ts";
import { dropFiles } from "./transfers.ts";

const POSTER = canvasDesign({
  inputs: `front: { type: "image", label: "Front" },
    back: { type: "image", label: "Back" },
    face: { type: "font", label: "Face", default: "serif" },
    data: { type: "table", label: "Data" },
    title: { type: "text", label: "Title", default: "" }`,
  body: `mark(ctx, inputs.data.reduce((sum, row) => sum + row.sales, 0));
    mark(ctx, inputs.face === "serif" ? 0 : 1, 1);
    for (const [index, image] of [inputs.front, inputs.back].entries()) {
      if (image) ctx.drawImage(await createImageBitmap(image), index * 16, 48, 16, 16);
    }
    done();`,
});
const PLAIN = canvasDesign({
  inputs: `count: { type: "number", default: 1 }`,
  body: "mark(ctx, inputs.count); done();",
});

const contentsOf = (picture: Picture) => ({
  sales: readMark(picture),
  hasFont: readMark(picture, 1) === 1,
  front: [...pixelAt(picture, 8, 56)].map((level) => Math.round(level / 255)).join(""),
  back: [...pixelAt(picture, 24, 56)].map((level) => Math.round(level / 255)).join(""),
});
const [RED, BLUE, EMPTY] = ["1001", "0011", "0000"];

async function copy(page: Page, type: string, content: string | Buffer) {
  await page.evaluate(
    ([format, bytes]) => {
      const blob = new Blob([new Uint8Array(bytes)], { type: format });
      return navigator.clipboard.write([new ClipboardItem({ [format]: blob })]);
    },
    [type, [...Buffer.from(content)]] as const,
  );
}

test.use({ permissions: ["clipboard-read", "clipboard-write"] });

test("what is dropped or pasted anywhere goes where it belongs", async ({
  page,
  project,
  studio,
}) => {
  project.design("poster", POSTER);
  project.design("plain", PLAIN);
  await studio.open("poster");
  const shows = (contents: object) =>
    expect
      .poll(async () => contentsOf(await studio.picture()), { intervals: [25] })
      .toMatchObject(contents);
  const question = page.getByRole("dialog", { name: "Where should it go?" });

  await dropFiles(studio.preview, {
    "inter.woff2": readFileSync(FONT_FILE),
    "q.csv": "sales\n3\n4",
  });
  await shows({ hasFont: true, sales: 7 });
  await expect(page.getByText('"inter.woff2" went to Face.')).toBeVisible();

  await dropFiles(page.getByRole("navigation"), {
    "a.png": solidPng("red"),
    "b.png": solidPng("blue"),
  });
  await expect(question).toContainText("a.png");
  expect(await violations(page, "dialog")).toEqual([]);
  await question.getByRole("button", { name: "Back" }).click();
  await shows({ front: BLUE, back: RED });
  await page.keyboard.press("Control+z");
  await shows({ front: EMPTY, back: EMPTY });

  await copy(page, "image/png", solidPng("red"));
  await studio.preview.click();
  await page.keyboard.press("Control+v");
  await question.getByRole("button", { name: "Front" }).click();
  await shows({ front: RED });

  await dropFiles(studio.preview, { "cut.png": solidPng("blue").subarray(0, 30) });
  await question.getByRole("button", { name: "Front" }).press("Enter");
  await expect(studio.alerts.filter({ hasText: "Front cannot take it." })).toContainText("cut.png");
  await dropFiles(studio.preview, { "brief.pdf": "%PDF-1.7" });
  await expect(studio.alerts.filter({ hasText: 'no use for "brief.pdf"' })).toBeVisible();

  await copy(page, "text/plain", "month\tsales\nMay\t20\nJune\t22\n");
  await page.getByLabel("Title", { exact: true }).press("Control+v");
  await expect(page.getByLabel("Title", { exact: true })).toHaveValue(/^month/);
  await shows({ sales: 7 });
  await page.getByRole("heading", { name: "poster" }).click();
  await page.keyboard.press("Control+v");
  await shows({ sales: 42 });
  const { path } = await studio.download(() => studio.button("Save PNG").click());
  const exported = contentsOf(decodePng(readFileSync(path)));
  expect(exported).toEqual({ sales: 42, hasFont: true, front: RED, back: EMPTY });

  const look = { version: 1, design: "plain", inputs: { count: 77 } };
  await dropFiles(studio.preview, { "mine.json": JSON.stringify(look) });
  await expect(page).toHaveURL(/#\/plain$/);
  await studio.showsFrame(0);
  await expect.poll(() => studio.mark()).toBe(77);
  await dropFiles(studio.preview, { "a.png": solidPng("red") });
  await expect(studio.alerts).toContainText("This design has no input for a picture");

  const tone = execFileSync("ffmpeg", "-v error -f lavfi -i sine=d=0.5 -f wav -".split(" "));
  await dropFiles(studio.preview, { tone });
  await expect(page.getByText('"tone" is the soundtrack.')).toBeVisible();
  await expect(studio.timeline).toHaveAttribute("aria-valuemax", "29");
});

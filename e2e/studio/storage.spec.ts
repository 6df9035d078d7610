import type { Page } from "playwright/test";
import { canvasDesign } from "../support/designs.ts";
import { expect, test } from "../support/fixtures.ts";
import { expectCorner, expectMark, pngUpload } from "./helpers.ts";

const CARD = canvasDesign({
  inputs: `count: { type: "number", default: 2, max: 100 }, photo: { type: "image" }`,
  body: `
    if (inputs.photo) ctx.drawImage(await createImageBitmap(inputs.photo), 0, 0);
    mark(ctx, inputs.count, 1);
    done();`,
});

/** Gives the one stored entry, after putting `replacement` in its place if there is one. */
function storedEntry(page: Page, replacement?: unknown) {
  return page.evaluate(async (entry) => {
    const result = <Value>(request: IDBRequest<Value>) =>
      new Promise<Value>((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await result(indexedDB.open("framewright"));
    const looks = () => database.transaction("looks", "readwrite").objectStore("looks");
    const [key] = await result(looks().getAllKeys());
    if (entry !== undefined) await result(looks().put(entry, key));
    return result<unknown>(looks().get(key!));
  }, replacement);
}

test.beforeEach(({ project }) => project.design("card", CARD));

test("valid values, uploads and the seed survive an immediate reload", async ({
  project,
  studio,
  page,
}) => {
  project.design("other", CARD);
  await studio.open("card");
  await page.getByLabel("Seed").fill("harbour");
  await page.getByLabel("Count").fill("7");
  await page.reload();
  await expect(page.getByLabel("Count")).toHaveValue("7");

  await page.getByLabel("Photo").setInputFiles(pngUpload("red.png", "#ff0000"));
  await page.getByLabel("Count").fill("8");
  await page.getByLabel("Count").fill("800");
  await page.reload();
  await expect(page.getByLabel("Count")).toHaveValue("8");
  await expect(page.getByLabel("Seed")).toHaveValue("harbour");
  await expect(page.getByText("red.png", { exact: true })).toBeVisible();
  await studio.showsFrame(0);
  await expectCorner(studio).toEqual([255, 0, 0]);

  await page.getByRole("link", { name: "other" }).click();
  await expect(page.getByLabel("Count")).toHaveValue("2");
});

test("corrupt, outdated and newer entries do not stop a design", async ({ studio, page }) => {
  async function reopenWith(entry: unknown) {
    await storedEntry(page, entry);
    await page.reload();
    await studio.showsFrame(0);
    await expectMark(studio, 1).toBe(2);
  }
  await studio.open("card");
  await page.getByLabel("Count").fill("7");
  await expect
    .poll(() => storedEntry(page))
    .toEqual({ version: 2, design: "card", seed: "1", inputs: { count: 7 } });

  await reopenWith("{ not a look");
  await reopenWith({ version: 1, design: "card", inputs: { count: "seven", photo: 3, gone: 1 } });
  await expect(page.getByText("The value of Count no longer fits")).toBeVisible();
  await expect(studio.alerts).toHaveCount(0);

  const newer = { version: 3, design: "card", inputs: { count: 9 } };
  await reopenWith(newer);
  await expect(studio.alerts).toContainText("newer");
  await page.getByLabel("Count").fill("5");
  await expectMark(studio, 1).toBe(5);
  expect(await storedEntry(page)).toEqual(newer);
});

test("with storage denied, the studio works and says so", async ({ studio, page }) => {
  await page.addInitScript(() => {
    if (window !== window.top) return;
    for (const name of ["indexedDB", "localStorage"]) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException("Denied.", "SecurityError");
        },
      });
    }
  });
  await studio.open("card");
  await page.getByLabel("Count").fill("7");
  await expectMark(studio, 1).toBe(7);
  await expect(studio.alerts).toContainText("not storing");
});

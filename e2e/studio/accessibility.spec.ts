import type { Page } from "playwright/test";
import { counterDesign } from "../support/designs.ts";
import { violations } from "./axe.ts";
import { expect, test } from "../support/fixtures.ts";
import { diamondOf } from "./helpers.ts";

const EVERY_CONTROL = counterDesign({
  settings: "timeline: true",
  top: "export const presets = { Large: { size: 9 } };",
  inputs: `
    title: { type: "text", description: "On top." },
    notes: { type: "text", multiline: true },
    size: { type: "number", default: 1, min: 0, max: 10, slider: true },
    layout: { type: "text", options: ["Left", "Right"] },
    outline: { type: "boolean", editable: false },
    ink: { type: "color", model: "rgba" },
    tints: { type: "palette", options: ["viridis", "magma"] },
    photo: { type: "image" },
    face: { type: "font" }`,
  draw: `if (inputs.title) throw new Error("Too long. ".repeat(300));`,
});

const TABLE = { name: "a.csv", mimeType: "text/csv", buffer: Buffer.from("notes,odd\na,b\n") };
const OVERLAY = 'dialog, [role="dialog"]';

const SCREENS = {
  "a laptop": { viewport: { width: 1024, height: 700 } },
  "a phone": { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true },
};

/** The themes share all but their colours. */
async function expectSound(page: Page, state: string, within = "html") {
  await page.emulateMedia({ colorScheme: "dark" });
  expect(await violations(page, within), state).toEqual([]);
  await page.emulateMedia({ colorScheme: "light" });
  expect(await violations(page, within, ["color-contrast"]), state).toEqual([]);
  const overflowPx = await page.locator(within).evaluate((it) => it.scrollWidth - it.clientWidth);
  expect(overflowPx, state).toBe(0);
}

for (const [name, screen] of Object.entries(SCREENS)) {
  test.describe(name, () => {
    test.use(screen);
    test("axe finds nothing, and nothing is cut off", async ({ project, studio, page }) => {
      const dialog = page.getByRole("dialog");
      const press = "hasTouch" in screen ? "tap" : "click";
      async function visit(opener: string, reachState?: () => Promise<unknown>) {
        await studio.button(opener)[press]();
        await expect(dialog).toBeVisible();
        await reachState?.();
        await expectSound(page, opener, OVERLAY);
        await page.keyboard.press("Escape");
      }
      project.design("a-card-with-a-long-name", EVERY_CONTROL);
      await studio.open("a-card-with-a-long-name");
      await studio.seek(5);
      await page.keyboard.press("i");
      await diamondOf(page, "Ink")[press]();
      await page.getByRole("option", { name: "Frame 5:" })[press]();

      for (const opener of ["Easing", "Open the picker for Ink", "Tints", "Keyboard shortcuts"]) {
        await visit(opener);
      }
      await visit("Variations", () => dialog.locator("img").first().waitFor());
      await visit("Looks", async () => {
        await studio.button("Save look")[press]();
        await dialog.locator("img").waitFor();
      });
      await visit("Export", async () => {
        await page.getByRole("radio", { name: "PNG" }).check();
        await expectSound(page, "The export form", OVERLAY);
        await studio.button("Download")[press]();
        await studio.button("Another file").waitFor();
      });

      await page.getByLabel("Table").locator('[type="file"]').setInputFiles(TABLE);
      await expect(studio.button("Export every row")).toBeEnabled();
      await page.getByLabel("Size").fill("50");
      await page.getByLabel("Title").fill("fails");
      await expect(studio.alerts).toHaveCount(3);
      await expectSound(page, "The studio");
      // Dialogs and popovers are no wider there.
      if (press === "tap") return;
      await page.setViewportSize({ width: 1440, height: 900 });
      await expectSound(page, "The studio at 1440 px");
    });
  });
}

test("the theme can differ from the system's, and is remembered", async ({ studio, page }) => {
  await page.emulateMedia({ colorScheme: "light" });
  await page.goto(studio.url);
  await studio.button("Switch theme").click();
  await page.reload();
  await expect(page.locator("html")).toHaveCSS("background-color", "rgb(19, 19, 21)");
  expect(await violations(page), "An empty project").toEqual([]);
});

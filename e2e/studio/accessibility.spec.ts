import { AxeBuilder } from "@axe-core/playwright";
import type { Page } from "playwright/test";
import { counterDesign } from "../support/designs.ts";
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
    ink: { type: "color" },
    photo: { type: "image" },
    face: { type: "font" }`,
});

async function violations(page: Page) {
  // What is inside the preview is the design's own.
  const results = await new AxeBuilder({ page }).exclude("iframe").setLegacyMode().analyze();
  return results.violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}

for (const colorScheme of ["dark", "light"] as const) {
  test(`axe finds nothing in the ${colorScheme} theme`, async ({ project, studio, page }) => {
    project.design("card", EVERY_CONTROL);
    await page.emulateMedia({ colorScheme });
    await studio.open("card");
    await studio.seek(5);
    await page.keyboard.press("i");
    await diamondOf(page, "Ink").click();
    await page.getByRole("option", { name: "Frame 5:" }).click();
    await page.getByLabel("Size").fill("50");
    await expect(studio.alerts.first()).toBeVisible();
    expect(await violations(page)).toEqual([]);

    // The dialogs are split between the themes, which share all but their colours.
    const openers = colorScheme === "dark" ? ["Export", "Easing"] : ["Looks", "Variations"];
    for (const opener of openers) {
      await studio.button(opener).click();
      if (opener === "Looks") await studio.button("Save look").click();
      const dialog = page.getByRole("dialog");
      await expect(colorScheme === "dark" ? dialog : dialog.locator("img").first()).toBeVisible();
      expect(await violations(page), opener).toEqual([]);
      await page.keyboard.press("Escape");
    }
  });
}

test("the theme can differ from the system's, and is remembered", async ({ studio, page }) => {
  await page.emulateMedia({ colorScheme: "light" });
  await page.goto(studio.url);
  await studio.button("Switch theme").click();
  await page.reload();
  await expect(page.locator("html")).toHaveCSS("background-color", "rgb(19, 19, 21)");
});

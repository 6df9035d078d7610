import { canvasDesign } from "../support/designs.ts";
import { expect, test } from "../support/renderer.ts";
import { pixelAt } from "../support/media.ts";
import { refusalOf } from "../support/render-flags.ts";
import { violations } from "./axe.ts";
import { expectCorner } from "./helpers.ts";

const CARD = canvasDesign({
  inputs: `inks: { type: "palette", default: ["red", "blue"], steps: 3 }`,
  body: "inputs.inks.forEach((ink, i) => { ctx.fillStyle = ink; ctx.fillRect(i * 8, 0, 8, 8); }); done();",
});

test("a palette is picked from swatches, reversed or typed", async ({ project, studio, page }) => {
  project.design("card", CARD);
  await studio.open("card");
  await expectCorner(studio).toEqual([255, 0, 0]);

  await page.getByLabel("Inks").click();
  await page.getByRole("option", { name: "YlGnBu" }).click();
  await expectCorner(studio).toEqual([0xed, 0xf8, 0xb1]);
  await page.keyboard.press("ArrowRight");
  await expectCorner(studio).toEqual([0xe0, 0xf3, 0xdb]);
  await studio.button("Reverse").click();
  await expectCorner(studio).toEqual([0x43, 0xa2, 0xca]);

  const field = page.getByLabel("Name or colours");
  await field.fill("lime, blu");
  await expect(field).toHaveAccessibleDescription(/"blu" is not a CSS colour/);
  expect(await violations(page, "[role=dialog]")).toEqual([]);
  await field.fill("lime, blue");
  await expectCorner(studio).toEqual([0, 255, 0]);
  await page.keyboard.press("Escape");
  await expect(page.getByLabel("Inks")).toHaveText("Custom");
});

test("--input takes a palette, and names the nearest", async ({ renderer }) => {
  const design = renderer.add(CARD);
  const picture = await renderer.png(design, { inputs: { inks: "ylgnbu reversed" } });
  expect(pixelAt(picture, 2, 2)).toEqual([0x2c, 0x7f, 0xb8, 255]);
  expect(await refusalOf(renderer.png(design, { inputs: { inks: "virdis" } }))).toEqual({
    isWrongCall: true,
    text: expect.stringContaining('Did you mean "viridis"?'),
  });
});

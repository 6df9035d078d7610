import { canvasDesign } from "../support/designs.ts";
import { expect, test } from "../support/fixtures.ts";
import { solidPng } from "../support/media.ts";
import { dragBy, expectCorner, expectMark, FONT_FILE, pngUpload } from "./helpers.ts";

test("text, numbers, booleans and options reach the picture", async ({ project, studio, page }) => {
  const inputs = `
    title: { type: "text", default: "abc", label: "<b>Title</b>", description: "<i>On top</i>" },
    notes: { type: "text", multiline: true },
    width: { type: "number", default: 50, min: 0, max: 100, slider: true },
    outline: { type: "boolean", default: false },
    weight: { type: "number", options: { Light: 300, Bold: 700 } }`;
  const body = `
    mark(ctx, inputs.title.length + 100 * inputs.notes.split("\\n").length);
    mark(ctx, inputs.width, 1);
    mark(ctx, inputs.outline === true, 2);
    mark(ctx, inputs.weight + 1, 3);
    done();`;
  project.design("card", canvasDesign({ inputs, body }));
  await studio.open("card");

  await expect(page.getByLabel("<b>Title</b>")).toHaveAccessibleDescription("<i>On top</i>");
  await page.getByLabel("Title").fill("hello");
  await page.getByLabel("Notes").fill("one\ntwo");
  await expectMark(studio).toBe(205);
  await page.getByLabel("Outline").check();
  await expectMark(studio, 2).toBe(1);
  await page.getByLabel("Weight").selectOption({ label: "Bold" });
  await expectMark(studio, 3).toBe(701);

  await page.getByLabel("Width").fill("20");
  await expectMark(studio, 1).toBe(20);
  await page.keyboard.press("Shift+ArrowUp");
  await expectMark(studio, 1).toBe(30);
  await dragBy(page.getByText("Width", { exact: true }), 40);
  await expectMark(studio, 1).toBe(50);
  await expect(page.getByLabel("Width")).not.toBeFocused();
  await dragBy(page.getByRole("slider", { name: "Width" }), 100);
  await expectMark(studio, 1).toBe(100);
  await page.keyboard.press("ArrowLeft");
  await expect(page.getByLabel("Width")).toHaveValue("99");
});

test("a colour is typed or picked", async ({ project, studio, page }) => {
  const inputs = `ink: { type: "color", model: "rgba", default: "#0000ff" }`;
  const body = "ctx.fillStyle = inputs.ink; ctx.fillRect(0, 0, 8, 8); done();";
  project.design("card", canvasDesign({ inputs, body }));
  await studio.open("card");

  const field = page.getByLabel("Ink");
  await field.fill("lime");
  await expectCorner(studio).toEqual([0, 255, 0]);
  await expect(field).toHaveValue("lime");

  await studio.button("Open the picker for Ink").click();
  await page.getByRole("slider", { name: "Hue" }).press("Home");
  await expectCorner(studio).toEqual([255, 0, 0]);
  await page.getByRole("slider", { name: "Alpha" }).press("ArrowLeft");
  await page.keyboard.press("Escape");
  await expect(field).toHaveValue("rgba(255, 0, 0, 0.99)");
  await expect(studio.button("Open the picker for Ink")).toBeFocused();
});

test("images and fonts are chosen, dropped and removed", async ({ project, studio, page }) => {
  const inputs = `
    photo: { type: "image" }, logos: { type: "image", multiple: true }, face: { type: "font" }`;
  const body = `
    if (inputs.photo) ctx.drawImage(await createImageBitmap(inputs.photo), 0, 0);
    mark(ctx, inputs.logos.length, 1);
    mark(ctx, [...document.fonts].some(({ family }) => family.includes(inputs.face)), 2);
    done();`;
  project.design("card", canvasDesign({ inputs, body }));
  await studio.open("card");

  await page.getByLabel("Photo").setInputFiles(pngUpload("red.png", "#ff0000"));
  await expectCorner(studio).toEqual([255, 0, 0]);
  await expect(page.locator("aside img")).toHaveJSProperty("naturalWidth", 8);

  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const dragged = new DataTransfer();
      dragged.items.add(new File([new Uint8Array(bytes)], "blue.png", { type: "image/png" }));
      return dragged;
    },
    [...solidPng("#0000ff")],
  );
  await page.getByLabel("Photo").dispatchEvent("drop", { dataTransfer });
  await expectCorner(studio).toEqual([0, 0, 255]);
  await studio.button("Remove blue.png from Photo").click();
  await expectCorner(studio).toEqual([0, 0, 0]);

  const logos = ["a.png", "b.png"].map((name) => pngUpload(name, "#ffffff"));
  await page.getByLabel("Logos").setInputFiles(logos);
  await page.getByLabel("Logos").dispatchEvent("drop", { dataTransfer });
  await expectMark(studio, 1).toBe(3);
  await studio.button("Remove a.png, number 1, from Logos").click();
  await expectMark(studio, 1).toBe(2);
  await expect(page.getByText("a.png")).toBeHidden();

  await page.getByLabel("Face").setInputFiles(FONT_FILE);
  await expectMark(studio, 2).toBe(1);

  await page.getByLabel("Photo").setInputFiles(FONT_FILE);
  await expect(studio.alerts).toContainText("not an image");
});

test("a refused value is explained, and the picture stays", async ({ project, studio, page }) => {
  const inputs = `
    locked: { type: "boolean", default: false },
    count: {
      type: "number", default: 2, min: 0, max: 10,
      validation: (count) => (count % 2 ? "Must be even." : null),
      editable: ({ locked }) => !locked,
    }`;
  project.design("card", canvasDesign({ inputs, body: "mark(ctx, inputs.count); done();" }));
  await studio.open("card");
  const count = page.getByLabel("Count");

  await count.fill("4");
  await expectMark(studio).toBe(4);
  const refusals = { 12: "from 0 to 10", 5: "Must be even.", many: "Must be a number" };
  for (const [typed, message] of Object.entries(refusals)) {
    await count.fill(typed);
    await expect(studio.alerts).toContainText(message);
    await expect(count).toHaveAttribute("aria-invalid", "true");
    expect(await studio.mark()).toBe(4);
  }
  await count.fill("6");
  await expectMark(studio).toBe(6);
  await expect(studio.alerts).toHaveCount(0);

  await page.getByLabel("Locked").check();
  await expect(count).toBeDisabled();
});

test("presets, resets and the seed", async ({ project, studio, page }) => {
  project.design(
    "card",
    canvasDesign({
      top: "export const presets = { Wide: { across: 9 }, Tall: { down: 8 } };",
      inputs: `across: { type: "number", default: 1 }, down: { type: "number", default: 2 }`,
      body: "mark(ctx, inputs.across * 10 + inputs.down); mark(ctx, Math.random() * 1e6, 1); done();",
    }),
  );
  await studio.open("card");

  await page.getByLabel("Preset").selectOption("Wide");
  await expectMark(studio).toBe(92);
  await page.getByLabel("Preset").selectOption("Tall");
  await expectMark(studio).toBe(18);
  await page.getByLabel("Across").fill("3");
  await page.getByRole("button", { name: "Back to default" }).last().click();
  await expectMark(studio).toBe(32);
  await expect(page.getByLabel("Preset")).toHaveValue("");
  await studio.button("Reset all").click();
  await expectMark(studio).toBe(12);

  const first = await studio.mark(1);
  await studio.button("Shuffle").click();
  await expectMark(studio, 1).not.toBe(first);
  await page.getByLabel("Seed").fill("1");
  await expectMark(studio, 1).toBe(first);
});

import type { Page } from "playwright/test";
import { canvasDesign, counterDesign, readMark } from "../support/designs.ts";
import { expect, test } from "../support/fixtures.ts";
import { decodeFrames } from "../support/media.ts";
import { boxOf, diamondOf, dragBy, expectMark, expectPlayhead } from "./helpers.ts";

const LEVEL = `level: { type: "number", default: 10, min: 0, max: 500 }`;
const CARD = canvasDesign({
  inputs: `${LEVEL}, width: { type: "number", default: 320 }, tall: { type: "boolean" }`,
  settings: "frameRate: 10",
  body: `if (inputs.tall) getCanvas(320, 96); mark(ctx, inputs.level); done();`,
});

function expectKeys(page: Page, ...titles: string[]) {
  const keys = page.getByRole("listbox").getByRole("option");
  const read = () => keys.evaluateAll((all) => all.map((key) => key.getAttribute("title")));
  return expect.poll(read, { intervals: [25] }).toEqual(titles.map((title) => `Frame ${title}`));
}

async function setLength(page: Page, text: string) {
  await page.getByLabel("Length").fill(text);
  await page.keyboard.press("Enter");
}

test("a still becomes an animation, whose keys can be edited, undone and exported", async ({
  project,
  studio,
  page,
}) => {
  const level = page.getByLabel("Level");
  const key = (frame: number) => page.getByRole("option", { name: `Frame ${frame}:` });
  project.design("card", CARD);
  await studio.open("card");
  await diamondOf(page, "Level").click();
  await expect(studio.timeline).toHaveAttribute("aria-valuemax", "19");
  await studio.seek(10);
  await level.fill("110");
  await expectKeys(page, "0: 10", "10: 110");
  await studio.seek(5);
  await expect(level).toHaveValue("60");
  await expectMark(studio).toBe(60);

  await test.step("easing", async () => {
    await key(0).click();
    await studio.seek(2);
    await studio.button("Easing").click();
    await studio.button("Hold").click();
    await expectMark(studio).toBe(10);
    await studio.button("Linear").click();
    await expectMark(studio).toBe(30);
    await dragBy(page.getByRole("slider", { name: "Start handle" }), 0, -48);
    await expect(page.getByLabel("Bézier numbers")).toHaveValue("0, 0.5, 1, 1");
    await expectMark(studio).toBeGreaterThan(40);
    await page.keyboard.press("Control+z");
    await expectMark(studio).toBe(30);
    const numbers = page.getByLabel("Bézier numbers");
    await numbers.fill("cubic-bezier(0, .9, 1, 1)");
    await expectMark(studio).toBeGreaterThan(40);
    await expect(numbers).toHaveValue("cubic-bezier(0, .9, 1, 1)");
    await page.keyboard.press("Control+z");
    await expect(numbers).toHaveValue("0, 0, 1, 1");
    await numbers.fill("2, 0, 1, 1");
    await expect(studio.alerts).toContainText("The first and the third go from 0 to 1");
    await studio.button("Hold").click();
    await expectMark(studio).toBe(10);
    await page.keyboard.press("Escape");
    await studio.button("Undo").click();
    await expectMark(studio).toBe(30);
  });

  await test.step("a drag is one step, and spares the keys that it passes", async () => {
    const framePx = (await boxOf(studio.timeline)).width / 20;
    await dragBy(key(0), framePx * 13.3);
    await expectKeys(page, "10: 110", "13: 10");
    await page.keyboard.press("Control+z");
    await expectKeys(page, "0: 10", "10: 110");
    await page.keyboard.press("Control+Shift+z");
    await expectKeys(page, "10: 110", "13: 10");
    await page.keyboard.press("Control+z");
  });

  await test.step("select, copy, paste, nudge and delete", async () => {
    const lane = page.getByRole("listbox");
    await dragBy(lane, 0);
    await page.keyboard.press("Control+a");
    await page.keyboard.press("Control+c");
    await studio.seek(4);
    await page.keyboard.press("Control+v");
    await page.keyboard.press(".");
    await expectKeys(page, "0: 10", "5: 10", "10: 110", "15: 110");
    await page.keyboard.press("k");
    await expectPlayhead(studio, 5);
    const { x, y, width } = await boxOf(lane);
    await page.mouse.move(x + width * 0.9, y + 4);
    await page.mouse.down();
    await page.mouse.move(x + width * 0.7, y + 16, { steps: 2 });
    await page.mouse.up();
    await key(5).click({ modifiers: ["Shift"] });
    await page.keyboard.press("Delete");
    await expectKeys(page, "0: 10", "10: 110");
    await page.mouse.dblclick(x + width * 0.15, y + 8);
    await expectKeys(page, "0: 10", "3: 40", "10: 110");
  });

  await test.step("a wrong key is named and left out of the picture", async () => {
    await level.fill("900");
    await expect(studio.alerts).toContainText("The key at frame 3: Must be from 0 to 500");
    await expectMark(studio).toBe(40);
    await diamondOf(page, "Level").click();
    await expect(studio.alerts).toHaveCount(0);
  });

  await setLength(page, "long");
  await expect(studio.alerts).toContainText("The length must be from 1");
  await setLength(page, "10");
  await expect(studio.alerts).toHaveCount(0);
  await expectKeys(page, "0: 10", "10, past the end: 110");
  await setLength(page, "1.2s");
  await expect(studio.timeline).toHaveAttribute("aria-valuemax", "11");
  await page.reload();
  await expectKeys(page, "0: 10", "10: 110");
  const video = decodeFrames((await studio.record()).path).map((frame) => readMark(frame));
  expect(video).toEqual([10, 20, 30, 40, 50, 60, 70, 80, 90, 100, 110, 110]);

  await studio.seek(7);
  await studio.button("Remove the keys of Level").click();
  await expect(page.getByText("Still image")).toBeVisible();
  await expect(level).toHaveValue("80");
});

test("inputs that size the picture take no keys, and idle keys get a warning", async ({
  project,
  studio,
  page,
}) => {
  project.design("card", CARD);
  const setUp = "const { level } = inputs; let sum = 0;";
  project.design(
    "drift",
    counterDesign({ inputs: LEVEL, setUp, draw: "mark(ctx, sum += level, 1);" }),
  );
  await studio.open("card");
  for (const label of ["Width", "Tall"]) {
    await diamondOf(page, label).click();
    await expect(studio.alerts).toContainText(`${label} changes the picture's size`);
    await expect(page.getByText("Still image")).toBeVisible();
  }

  await page.getByRole("link", { name: "drift" }).click();
  await expect(studio.button("Show timeline")).toBeVisible();
  await diamondOf(page, "Level").click();
  await studio.seek(3);
  await expect(studio.alerts).toContainText("The keys of Level change nothing");
  await expectMark(studio, 1).toBe(40);
  await studio.button("Dismiss").click();
  await expect(studio.alerts).toHaveCount(0);
});

test("an animation without keys can be cut short, but not made longer", async ({
  project,
  studio,
  page,
}) => {
  project.design("loop", counterDesign({ frames: 8, settings: "timeline: true" }));
  await studio.open("loop");
  await setLength(page, "3");
  expect(decodeFrames((await studio.record()).path)).toHaveLength(3);
  await setLength(page, "200");
  await expect(page.getByText("≤ 8")).toBeVisible();
});

test("a new track comes into sight in a low window", async ({ project, studio, page }) => {
  const labels = ["A", "B", "C", "D", "E", "F"];
  const inputs = labels.map((label) => `${label}: { type: "number", default: 1 }`).join();
  project.design("card", canvasDesign({ inputs, body: "done();" }));
  await page.setViewportSize({ width: 1280, height: 600 });
  await studio.open("card");
  for (const label of [...labels.slice(1), "A"]) {
    await diamondOf(page, label).click();
    await expect(page.getByRole("listbox", { name: `Keys of ${label}` })).toBeInViewport({
      ratio: 0.9,
    });
  }
});

test("undo takes back a drag, a run of typing, a preset and a seed, one at a time", async ({
  project,
  studio,
  page,
}) => {
  const top = "export const presets = { High: { level: 400 } };";
  project.design(
    "card",
    canvasDesign({ top, inputs: LEVEL, body: "mark(ctx, inputs.level); done();" }),
  );
  await studio.open("card");
  await dragBy(page.getByText("Level", { exact: true }), 40);
  await page.getByLabel("Level").selectText();
  await page.keyboard.type("123");
  await page.getByLabel("Preset").selectOption("High");
  await studio.button("Shuffle").click();
  await studio.preview.click();
  await page.keyboard.press("Control+z");
  await expect(page.getByLabel("Seed")).toHaveValue("1");
  for (const level of [123, 50, 10]) {
    await page.keyboard.press("Control+z");
    await expectMark(studio).toBe(level);
  }
  await expect(studio.button("Undo")).toBeDisabled();
  await studio.button("Redo").click();
  await expectMark(studio).toBe(50);
});

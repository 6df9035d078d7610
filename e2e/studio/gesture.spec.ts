import type { Locator } from "playwright/test";
import { counterDesign, readMark } from "../support/designs.ts";
import { expect, test } from "../support/fixtures.ts";
import { decodeFrames } from "../support/media.ts";
import type { Studio } from "../support/studio.ts";
import { boxOf, centreOf, expectMark } from "./helpers.ts";

const slider = (value: number) =>
  `{ type: "number", default: ${value}, min: 0, max: 1000, slider: true }`;

/** Holds the pointer down, and takes it to the next place as each frame is shown. */
async function perform(
  studio: Studio,
  places: { x: number; y: number }[],
  midway?: () => Promise<unknown>,
) {
  const { page } = studio;
  const shown = page.locator("[data-shown-frame]");
  await page.mouse.move(places[0]!.x, places[0]!.y);
  await page.mouse.down();
  for (const { x, y } of places) {
    await page.mouse.move(x, y);
    await shown.evaluate(
      (element) =>
        new Promise((resolve) =>
          new MutationObserver(resolve).observe(element, { attributeFilter: ["data-shown-frame"] }),
        ),
    );
  }
  await midway?.();
  await page.mouse.up();
}

async function across(locator: Locator, from: number, to: number) {
  const { x, y, width, height } = await boxOf(locator);
  const share = (step: number) => from + ((to - from) * step) / 10;
  return Array.from({ length: 11 }, (_, step) => ({
    x: x + 6 + (width - 12) * share(step),
    y: y + height / 2,
  }));
}

test("a slider that is dragged while it plays becomes keys, in one step", async ({
  project,
  studio,
  page,
}) => {
  const design = counterDesign({
    frames: "Infinity",
    settings: `frameRate: 20, timeline: { mode: "replay", frames: 2000 }`,
    inputs: `level: ${slider(100)}, start: ${slider(0)}`,
    setUp: "const { start } = inputs;",
    draw: "mark(ctx, inputs.level, 1); mark(ctx, start, 2);",
  });
  const keys = page.getByRole("listbox").getByRole("option");
  const level = page.getByRole("slider", { name: "Level" });
  project.design("card", design);
  await studio.open("card");

  await perform(studio, await across(level, 0, 1), async () => {
    await expectMark(studio, 1).toBe(1000);
    await expect(keys).toHaveCount(0);
  });
  await expect(keys.first()).toHaveAttribute("title", /: 0$/);
  await expect(keys.last()).toHaveAttribute("title", /: 1000$/);
  await expect(studio.button("Pause")).toBeVisible();
  await page.keyboard.press("Control+z");
  await expect(keys).toHaveCount(0);
  await expectMark(studio, 1).toBe(100);
  await expect(studio.button("Undo")).toBeDisabled();

  await test.step("the keys can be given up for the last value", async () => {
    await perform(studio, await across(level, 0.5, 0));
    await studio.button("Just set the value").click();
    await expect(keys).toHaveCount(0);
    await expectMark(studio, 1).toBe(0);
  });

  await test.step("an input that is read only in the set-up just takes the value", async () => {
    await perform(studio, await across(page.getByRole("slider", { name: "Start" }), 0, 1));
    await expectMark(studio, 2).toBe(1000);
    await expect(keys).toHaveCount(0);
  });

  await test.step("so does any, with the switch off", async () => {
    await studio.button("Turn drags into keys").click();
    const places = await across(level, 0.5, 1);
    await page.mouse.move(places[0]!.x, places[0]!.y);
    await page.mouse.down();
    await expect(studio.button("Undo")).toBeEnabled();
    await expectMark(studio, 1).toBeGreaterThan(400);
    await page.mouse.move(places[10]!.x, places[10]!.y);
    await page.mouse.up();
    await expectMark(studio, 1).toBe(1000);
    await expect(keys).toHaveCount(0);
  });
});

test("a sketch that is written for the mouse is performed, and exported", async ({
  project,
  studio,
  page,
}) => {
  project.design(
    "trail",
    `import engine from "framewright/p5";
export const settings = { engine, frameRate: 20 };
export const handler = ({ sketch, frame }) => {
  sketch.setup = () => void sketch.createCanvas(320, 64);
  sketch.draw = () => {
    sketch.noStroke();
    for (let bit = 0; bit < 20; bit++) {
      sketch.fill((Math.round(sketch.mouseX) >> bit) & 1 ? 255 : 0).rect(bit * 16, 0, 16, 16);
    }
    frame();
  };
};`,
  );
  await studio.open("trail");
  const picture = await boxOf(studio.preview);
  const { x, y } = await centreOf(page.locator("[data-handle]"));
  const places = Array.from({ length: 11 }, (_, step) => ({
    x: x + 0.04 * step * picture.width,
    y,
  }));
  await perform(studio, places, async () => {
    await expectMark(studio).toBe(288);
    expect(await boxOf(studio.preview)).toEqual(picture);
  });
  await studio.button("End after the drag").click();
  const marks = decodeFrames((await studio.record()).path).map((frame) => readMark(frame));
  expect(marks[0]).toBeLessThan(180);
  expect(marks.at(-1)).toBe(288);
  expect(new Set(marks).size).toBeGreaterThan(8);
  expect(marks).toEqual(marks.toSorted((a, b) => a - b));
});

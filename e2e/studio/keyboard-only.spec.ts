import { counterDesign, readMark } from "../support/designs.ts";
import { decodeFrames } from "../support/media.ts";
import { expect, test } from "../support/fixtures.ts";
import { expectMark } from "./helpers.ts";

const CARD = counterDesign({
  frames: 12,
  inputs: `level: { type: "number", default: 10 }`,
  draw: "mark(ctx, inputs.level, 1);",
});

test("a look is keyed, saved and exported with no pointer, and the focus is never lost", async ({
  project,
  studio,
  page,
}) => {
  const { keyboard } = page;
  const focused = page.locator(":focus-visible");
  const expectFocus = (name: string) => expect(focused).toHaveAccessibleName(name);
  /** Each stop on the way is named, so this also fixes the order. */
  async function tab(key: "Tab" | "Shift+Tab", ...names: string[]) {
    for (const name of names) {
      await keyboard.press(key);
      await expectFocus(name);
    }
  }
  async function press(key: string, thenFocused: string) {
    await keyboard.press(key);
    await expectFocus(thenFocused);
  }
  project.design("card", CARD);
  await studio.open("card");
  await press("/", "Search designs");
  await tab("Tab", "card", "Keyboard shortcuts", "Switch theme", "Safe areas");
  await tab("Tab", "Zoom out", "Zoom in", "Fit");
  await tab(
    "Tab",
    "100%",
    "Board",
    "Restart",
    "Pause",
    "Loop",
    "Turn drags into keys",
    "Frame",
    "Show timeline",
  );
  await press("Enter", "Timeline");

  await keyboard.press("Home");
  await press("p", "Level");
  await tab("Tab", "Follow: Level", "Add keyframe for Level");
  await press("Enter", "Remove keyframe for Level");
  await press("Shift+ArrowRight", "Add keyframe for Level");
  await tab("Shift+Tab", "Follow: Level", "Level");
  await keyboard.type("110\n");
  await press("t", "Timeline");
  await tab(
    "Tab",
    "Level",
    "Remove the keys of Level",
    "Previous key of Level",
    "Next key of Level",
    "Keys of Level",
  );
  await keyboard.press("Home");
  await keyboard.press("ArrowRight");
  await tab("Tab", "Easing");
  await press("Enter", "Easing");
  await expect(page.getByRole("dialog")).toBeFocused();
  await tab("Shift+Tab", "Bézier numbers", "End handle");
  await keyboard.press("Shift+ArrowRight");
  await expect(page.getByLabel("Bézier numbers")).toHaveValue("0.42, 0, 0.68, 1");
  await tab("Tab", "Bézier numbers", "Linear");
  await keyboard.press("Enter");
  await keyboard.press("Escape");
  await expect(studio.button("Easing")).toBeFocused();

  await test.step("a control that is disabled keeps the focus, and one that goes hands it on", async () => {
    await tab("Tab", "Copy keys", "Delete keys");
    await press("Enter", "Delete keys");
    await tab(
      "Shift+Tab",
      "Keys of Level",
      "Next key of Level",
      "Previous key of Level",
      "Remove the keys of Level",
    );
    await press("Enter", "Set in point");
    await keyboard.press("Control+z");
    await keyboard.press("Control+z");
    await expectMark(studio, 1).toBe(10);
  });

  await tab("Tab", "Set out point", "Stretch ruler", "Undo", "Redo", "Looks");
  await press("Enter", "Name of the look");
  await keyboard.type("Rise");
  await press("Enter", "Name of the look");
  await expect(page.getByTitle("Open Rise")).toBeVisible();
  await tab("Tab", "Save look", "Open Rise");
  await press("Enter", "Looks");

  await press("Control+e", "Download");
  const { path } = await studio.download(() => keyboard.press("Enter"));
  const levels = decodeFrames(path).map((frame) => readMark(frame, 1));
  expect(levels).toEqual([10, 20, 30, 40, 50, 60, 70, 80, 90, 100, 110, 110]);
  await expectFocus("Another file");
  await press("Escape", "Looks");
});

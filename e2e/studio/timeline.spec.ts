import { counterDesign } from "../support/designs.ts";
import { expect, test } from "../support/fixtures.ts";
import { probe } from "../support/media.ts";
import { boxOf, dragBy, expectPlayhead } from "./helpers.ts";

const HUNDRED = counterDesign({ frames: 100, settings: "timeline: true, frameRate: 25" });

test("the picture follows a drag along the ruler", async ({ project, studio, page }) => {
  project.design("count", HUNDRED);
  await studio.open("count");
  await expect(studio.timeline).toHaveAttribute("aria-valuemax", "99");
  await expect(studio.timeline.getByText("2 s", { exact: true })).toBeVisible();
  await expect(studio.timeline.getByText("50", { exact: true })).toBeVisible();

  const { x, y, width } = await boxOf(studio.timeline);
  await page.mouse.move(x + width * 0.255, y + 20);
  await page.mouse.down();
  await studio.showsFrame(25);
  await expect(studio.button("Play")).toBeVisible();
  await page.mouse.move(x + width * 0.705, y - 300);
  await studio.showsFrame(70);
  expect(await studio.mark()).toBe(70);
  await expect(studio.frameField).toHaveValue("70");
  await page.mouse.move(x + width + 10, y);
  await page.mouse.up();
  await expectPlayhead(studio, 99);

  await studio.frameField.fill("-5");
  await studio.frameField.press("Enter");
  await expect(studio.frameField).toHaveValue("0");
});

test("a ruler of 216,000 frames zooms to single frames", async ({ project, studio, page }) => {
  const settings = "timeline: { frames: 216000 }";
  project.design("hour", counterDesign({ frames: "Infinity", settings }));
  await studio.open("hour");
  await studio.seek(100_000);
  const label = (text: string) => studio.timeline.getByText(text, { exact: true });
  expect(await studio.timeline.locator("*").count()).toBeLessThan(80);

  for (let presses = 0; presses < 15; presses++) await page.keyboard.press("]");
  const { x, y } = await boxOf(label("100002"));
  await page.mouse.click(x, y);
  await studio.showsFrame(100_002);

  await page.mouse.wheel(1400, 0);
  await expect(label("100009")).toBeVisible();
  await page.keyboard.press("Home");
  await expect(label("3")).toBeVisible();
  await page.mouse.wheel(0, 200);
  await expect(label("10")).toBeVisible();
  await studio.button("Whole ruler").click();
  await expect(label("200000")).toBeVisible();
});

test("a range is set, moved, exported on request and cleared", async ({
  project,
  studio,
  page,
}) => {
  project.design("count", HUNDRED);
  await studio.open("count");
  await expect(studio.timeline).toHaveAttribute("aria-valuemax", "99");
  await studio.seek(10);
  await page.keyboard.press("i");
  await studio.seek(19);
  await page.keyboard.press("o");
  await expect(page.getByText("10 to 19 · 10 frames")).toBeVisible();

  const { width } = await boxOf(studio.timeline);
  await dragBy(page.getByRole("slider", { name: "Out point" }), width / 20);
  await page.getByRole("slider", { name: "In point" }).press("ArrowRight");
  await expect(page.getByText("11 to 24 · 14 frames")).toBeVisible();
  await expectPlayhead(studio, 19);

  await studio.button("Export").click();
  await expect(page.getByRole("radio", { name: "Whole design" })).toBeChecked();
  await page.getByRole("radio", { name: "In/out range" }).check();
  const { path } = await studio.download(() => studio.button("Download").click());
  expect(probe(path).packets).toHaveLength(14);

  await studio.button("Close").click();
  await page.keyboard.press("x");
  await expect(studio.button("Clear range")).toBeDisabled();
});

test("Show timeline gives a ruler with a band of cached frames", async ({
  project,
  studio,
  page,
}) => {
  project.design("count", counterDesign());
  await studio.open("count");
  await expect(studio.frameField).not.toBeEditable();
  await expect(studio.timeline).toBeHidden();

  await studio.button("Show timeline").click();
  await expect(page.getByText("Replay mode")).toBeVisible();
  await expect(page.getByTestId("cached").first()).toBeVisible();
  await expect(studio.frameField).toBeEditable();
});

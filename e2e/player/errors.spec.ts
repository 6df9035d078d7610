import { counterDesign } from "../support/designs.ts";
import { expect, test } from "../support/fixtures.ts";

const GOOD = { frames: 50, settings: "timeline: true" };

function lineOf(source: string, text: string) {
  return source.split("\n").findIndex((line) => line.includes(text)) + 1;
}

test("each kind of error shows its file and line over the last picture, until it is fixed", async ({
  project,
  studio,
}) => {
  project.design("art", counterDesign(GOOD));
  await studio.open("art");
  await studio.seek(20);
  const faults = [
    { setUp: "const = fault;", says: "" },
    { top: "fault.atImport();", says: "fault is not defined" },
    { setUp: `throw new Error("fault in set-up");`, says: "fault in set-up" },
    { setUp: `Promise.reject(new Error("fault rejected"));`, says: "fault rejected" },
    { draw: `if (n === 20) throw new Error("fault in a frame");`, says: "at frame 20" },
  ];
  for (const [index, { says, ...fault }] of faults.entries()) {
    const source = counterDesign({ ...GOOD, ...fault });
    project.design("art", source);
    await expect(studio.alerts).toContainText(`functions/art/index.js:${lineOf(source, "fault")}:`);
    await expect(studio.alerts).toContainText(says);
    expect([await studio.mark(), await studio.mark(1)]).toEqual([20, index]);

    project.design("art", counterDesign({ ...GOOD, draw: `mark(ctx, ${index + 1}, 1);` }));
    await expect(studio.alerts).toHaveCount(0);
    await expect.poll(() => studio.mark(1)).toBe(index + 1);
  }
});

test("an endless loop gets a notice with Stop, and the studio lives on", async ({
  project,
  studio,
  page,
}) => {
  project.design("hang", counterDesign({ ...GOOD, draw: "while (n === 3);" }));
  project.design("other", counterDesign({ ...GOOD, draw: "mark(ctx, 9, 1);" }));
  await studio.goto("hang");
  await expect(studio.alerts).toContainText("not responding");
  await studio.button("Stop").click();
  await expect(page.locator("iframe")).toHaveCount(0);

  project.design("hang", counterDesign({ ...GOOD, draw: "mark(ctx, 5, 1);" }));
  await expect.poll(() => studio.mark(1)).toBe(5);
  await page.getByRole("link", { name: "other" }).click();
  await expect.poll(() => studio.mark(1).catch(() => null)).toBe(9);
});

test("an edit or a new value keeps the inputs, the seed and the playhead", async ({
  project,
  studio,
  page,
}) => {
  const version = (number: number) =>
    counterDesign({
      frames: 100,
      settings: "timeline: true",
      inputs: `count: { type: "number", default: 1 }`,
      draw: `mark(ctx, inputs.count, 1); mark(ctx, Math.random() * 1e6, 2); mark(ctx, ${number}, 3);`,
    });
  project.design("art", version(1));
  await studio.open("art");
  await studio.seek(80);
  const unseeded = await studio.mark(2);
  await page.getByLabel("Seed", { exact: true }).fill("moss");
  await expect.poll(() => studio.mark(2)).not.toBe(unseeded);
  await page.getByLabel("Count", { exact: true }).fill("42");
  await expect.poll(() => studio.mark(1)).toBe(42);
  const random = await studio.mark(2);

  project.design("art", version(2));
  await expect.poll(() => studio.mark(3)).toBe(2);
  expect([await studio.mark(), await studio.mark(1), await studio.mark(2)]).toEqual([
    80,
    42,
    random,
  ]);
});

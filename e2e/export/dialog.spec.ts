import { statSync } from "node:fs";
import type { Page } from "playwright/test";
import { packLook } from "../../src/design/look/look-link.ts";
import { canvasDesign, counterDesign, readMark } from "../support/designs.ts";
import { expect, test } from "../support/fixtures.ts";
import { decodeFrames, decodePng, probe } from "../support/media.ts";
import { readZip } from "../support/zip.ts";
import { expectPatches, patchesDesign } from "./patches.ts";

function exportFiles(page: Page) {
  return page.evaluate(async () => {
    const root = await navigator.storage.getDirectory();
    const folder = await root.getDirectoryHandle("framewright-exports", { create: true });
    return (await Array.fromAsync(folder.keys())).length;
  });
}

test.describe("on a 2× display", () => {
  test.use({ deviceScaleFactor: 2 });

  test("the dialog exports with the chosen options, and plays the file", async ({
    project,
    studio,
    page,
  }) => {
    project.design("patches", patchesDesign(10, 10));
    await studio.open("patches");
    await studio.button("Export").click();
    const dialog = page.getByRole("dialog");
    await expect(dialog.getByRole("radio", { name: "SVG" })).toBeEnabled();

    await dialog.getByRole("radio", { name: "MP4" }).check();
    await expect(dialog.getByRole("option", { name: /Transparent.*MP4 has no/ })).toBeDisabled();
    await dialog.getByLabel("Solid colour").fill("#002ebb");
    const { path, name } = await studio.download(() => studio.button("Download").click());
    expect(name).toBe("patches-seed-1.mp4");
    expect(probe(path).stream).toMatchObject({ codec_name: "h264", width: 402 });
    expectPatches(decodeFrames(path)[0]!, "#002EBB");
    await expect(dialog).toContainText("the picture's edge is repeated");
    const video = dialog.locator("video");
    await expect
      .poll(() => video.evaluate((shown: HTMLVideoElement) => shown.played.length))
      .toBe(1);

    await studio.button("Another file").click();
    await dialog.getByRole("radio", { name: "WebM" }).check();
    await dialog.getByLabel("Codec").selectOption("av1");
    await dialog.getByLabel("Scale").selectOption("2");
    const second = await studio.download(() => studio.button("Download").click());
    expect(second.name).toBe("patches-seed-1-2x.webm");
    expect(probe(second.path).stream).toMatchObject({ codec_name: "av1", width: 802, height: 602 });
  });
});

test("Every preset makes one ZIP, and names a preset that fails", async ({
  project,
  studio,
  page,
}) => {
  project.design(
    "card",
    canvasDesign({
      top: `export const presets = { "Story/tall": { height: 90 }, Default: { height: 30 }, broken: { height: 13 } };`,
      inputs: `height: { type: "number", default: 20 }, count: { type: "number", default: 1 }`,
      body: `if (inputs.height === 13) throw new Error("unlucky");
      getCanvas(320, inputs.height); mark(ctx, inputs.count); done();`,
    }),
  );
  await studio.open("card");
  await page.getByLabel("Count", { exact: true }).fill("77");
  await studio.button("Export").click();
  await expect(page.getByRole("radio", { name: "GIF" })).toHaveAccessibleDescription(
    "Needs an animation",
  );
  await page.getByRole("checkbox", { name: "Every preset" }).check();
  const { path, name } = await studio.download(() => studio.button("Download").click());
  expect(name).toBe("card-seed-1-presets.zip");
  const files = [...readZip(path)].map(([file, png]) => [
    file,
    decodePng(png).height,
    readMark(decodePng(png)),
  ]);
  expect(files).toEqual([
    ["default.png", 20, 77],
    ["Story_tall.png", 90, 77],
    ["Default-2.png", 30, 77],
  ]);
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText(
    /broken.png is left out.*unlucky/,
  );
});

test("Every preset follows the keys of the inputs that a preset leaves alone", async ({
  project,
  studio,
  page,
}) => {
  project.design(
    "card",
    canvasDesign({
      top: "export const presets = { Big: { size: 9 } };",
      inputs: 'size: { type: "number", default: 1 }, count: { type: "number", default: 1 }',
      body: "mark(ctx, inputs.size); mark(ctx, inputs.count, 1); done();",
    }),
  );
  const keys = [0, 4].map((frame) => ({ frame, value: frame }));
  const look = { design: "card", inputs: {}, frames: 5, keyframes: { size: keys, count: keys } };
  await page.goto(`${studio.url}#/card?look=${await packLook(look)}&frame=3`);
  await studio.showsFrame(3);
  await studio.button("Export").click();
  await page.getByRole("radio", { name: "PNG", exact: true }).check();
  await page.getByRole("checkbox", { name: "Every preset" }).check();
  const { path } = await studio.download(() => studio.button("Download").click());
  const marks = [...readZip(path).values()].map((png) =>
    [0, 1].map((row) => readMark(decodePng(png), row)),
  );
  expect(marks).toEqual([
    [3, 3],
    [9, 3],
  ]);
});

test("without WebCodecs, Record goes through webm-writer and MP4 is disabled", async ({
  project,
  studio,
  page,
}) => {
  project.design("patches", patchesDesign(30, 29.97));
  await page.addInitScript(() => {
    for (const name of ["VideoEncoder", "VideoFrame"]) Reflect.deleteProperty(window, name);
  });
  await studio.open("patches");
  const { path } = await studio.record();
  const frames = decodeFrames(path);
  expect(probe(path).stream).toMatchObject({ codec_name: "vp8", width: 401, height: 301 });
  expect(probe(path).seconds).toBeCloseTo(30 / 29.97, 2);
  expect(frames.map((frame) => readMark(frame))).toEqual([...Array(30).keys()]);
  expectPatches(frames[29]!);
  await expect(page.getByText("has no WebCodecs")).toBeVisible();
  await studio.button("Export").click();
  await expect(page.getByRole("radio", { name: "MP4" })).toHaveAccessibleDescription(
    "Not in this browser",
  );
});

test("an export needs no timer or animation frame, which a hidden page would throttle", async ({
  project,
  studio,
  page,
}) => {
  project.design("counter", counterDesign({ frames: 12, settings: "timeline: true" }));
  await studio.open("counter");
  await studio.seek(3);
  await expect(studio.timeline).toHaveAttribute("aria-valuemax", "11");
  const visible = await studio.record();
  await page.evaluate(() => {
    Object.assign(window, { setTimeout: () => 0, requestAnimationFrame: () => 0 });
  });
  const hidden = await studio.download(() => studio.button("Record").dispatchEvent("click"));
  expect(decodeFrames(hidden.path)).toEqual(decodeFrames(visible.path));
  await studio.showsFrame(3);
});

test("a long export goes to disk, asks before the tab closes, and leaves nothing when cancelled", async ({
  project,
  studio,
  page,
}) => {
  project.design(
    "noise",
    counterDesign({
      frames: "inputs.frames",
      inputs: `frames: { type: "number", default: 3000 }`,
      setUp: `getCanvas(640, 640);
      const noise = ctx.createImageData(640, 620);
      noise.data.forEach((_, at) => (noise.data[at] = Math.random() * 256));
      ctx.putImageData(noise, 0, 20);`,
    }),
  );
  await studio.open("noise");
  await studio.button("Pause").click();
  const start = async () => {
    await studio.button("Export").click();
    await page.getByRole("radio", { name: "ZIP" }).check();
    await studio.button("Download").click();
  };
  await start();
  await expect.poll(() => exportFiles(page)).toBeGreaterThan(0);
  await expect(page.getByRole("dialog")).toContainText(/\d+ of 3,000.*left/);
  const question = page.waitForEvent("dialog");
  await page.close({ runBeforeUnload: true });
  expect((await question).type()).toBe("beforeunload");
  await (await question).dismiss();
  await expect(studio.button("Cancel")).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(studio.button("Download")).toBeFocused();
  await expect.poll(() => exportFiles(page)).toBe(0);

  await studio.button("Close").click();
  await page.getByLabel("Frames", { exact: true }).fill("14");
  const { path } = await studio.download(start);
  expect(statSync(path).size).toBeGreaterThan(17 * 2 ** 20);
  const files = [...readZip(path).values()];
  expect([files.length, readMark(decodePng(files[0]!)), readMark(decodePng(files[13]!))]).toEqual([
    14, 0, 13,
  ]);
  await page.reload();
  await expect.poll(() => exportFiles(page)).toBe(0);
});

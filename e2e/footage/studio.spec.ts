import { writeFileSync } from "node:fs";
import { startFirefox } from "../browsers/firefox.ts";
import { expect, test } from "../browsers/fixtures.ts";
import { startWebKit } from "../browsers/webkit.ts";
import { decodeFrames, decodePng, pixelAt } from "../support/media.ts";
import {
  ALPHAS,
  colorError,
  countTo,
  H264,
  HEIGHT,
  makeClip,
  PATCHES,
  shownIn,
  tagged,
  VP9,
} from "./clips.ts";
import { CLIP_INPUT, sheetDesign } from "./designs.ts";
import { addFootage } from "./fixtures.ts";

test("a video input shows its poster and length, scrubs, refuses a bad file, and undoes", async ({
  project,
  studio,
  page,
}) => {
  addFootage(project);
  project.design(
    "clip",
    sheetDesign({
      frames: 30,
      inputs: CLIP_INPUT,
      settings: "timeline: true",
      draw: "show(inputs.clip);",
    }),
  );
  const buffer = makeClip(project.path("slow.webm"), VP9, { frames: 25, rate: 10 });
  const shows = (index: number) =>
    expect.poll(async () => shownIn(await studio.picture())).toBe(index);
  await studio.open("clip");
  const field = page.getByLabel("Clip", { exact: true });
  const tile = field.locator("..");
  await expect(tile).toContainText("clip.mp41 s");
  await expect(tile.locator("img")).toBeVisible();
  for (const frame of [25, 3, 21]) {
    await studio.seek(frame);
    await shows(frame);
  }

  await field.setInputFiles({ name: "slow.webm", mimeType: "video/webm", buffer });
  await shows(7);
  await expect(tile).toContainText("slow.webm2.5 s");
  await field.setInputFiles({
    name: "cut.webm",
    mimeType: "video/webm",
    buffer: buffer.subarray(0, 900),
  });
  await expect(page.getByText('"cut.webm" is cut off')).toBeVisible();
  await shows(7);

  await page.reload();
  await expect(tile).toContainText("slow.webm2.5 s");
  await studio.seek(21);
  await page.getByRole("button", { name: "Remove slow.webm" }).click();
  await shows(21);
  await page.keyboard.press("ControlOrMeta+z");
  await shows(7);
});

for (const [name, start] of Object.entries({ Firefox: startFirefox, WebKit: startWebKit })) {
  test(`in ${name}, footage scrubs and exports, with its colours and alpha`, async ({
    project,
    studioIn,
  }) => {
    addFootage(project);
    const files = {
      "709.mp4": `${tagged("bt709", "tv")} ${H264} -bf 2`,
      "601.mp4": `${tagged("smpte170m", "pc")} ${H264}`,
      "alpha.webm": `${VP9} -pix_fmt yuva420p`,
    };
    for (const [file, options] of Object.entries(files))
      makeClip(project.path(`static/${file}`), options, { frames: 8 });
    const design = sheetDesign({
      rows: 8,
      frames: 8,
      settings: "timeline: true",
      setUp: `const videos = await Promise.all(${JSON.stringify(Object.keys(files))}.map((file) => open("/static/" + file)));
        for (const video of videos) video.play();
        const gif = Object.assign(new Image(), { src: "/static/loop.webp" });
        await gif.decode();`,
      draw: `[...videos, gif].forEach((source, at) => ctx.drawImage(source, 0, at * ${HEIGHT}));`,
    });
    project.design("footage", design);
    const studio = await studioIn(() => start());
    await studio.open("footage");
    await studio.lastFrame.toBe(7);
    await studio.scrub([7, 2, 5], 8);

    const still = decodePng(await studio.download("png", "Export", "PNG", "Download"));
    expect(countTo(4, (at) => shownIn(still, 2 * at))).toEqual([5, 5, 5, 1]);
    // Firefox misses the four levels, and the designer must be told.
    const shiftsColors = name === "Firefox";
    await studio
      .expect('document.body.textContent.includes("shifts the colours")')
      .toBe(shiftsColors);
    for (const at of countTo(3))
      expect
        .soft(colorError(still, 2 * at + 1), Object.keys(files)[at])
        .toBeLessThanOrEqual(shiftsColors ? 25 : 4);
    for (const [at, alpha] of ALPHAS.entries())
      expect
        .soft(
          Math.abs(pixelAt(still, (PATCHES.length + at) * 32 + 16, 2 * HEIGHT + 24)[3]! - alpha),
        )
        .toBeLessThanOrEqual(4);

    writeFileSync(project.path("out.webm"), await studio.download("webm", "Record"));
    const frames = decodeFrames(project.path("out.webm"));
    expect(frames.map((frame) => countTo(3, (at) => shownIn(frame, 2 * at)))).toEqual(
      countTo(8).map((n) => [n, n, n]),
    );
  });
}

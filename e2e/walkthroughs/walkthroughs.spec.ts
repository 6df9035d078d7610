// Follows the tutorial and each guide. Videos are made smaller or shorter than the pages say, for speed.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Browser } from "playwright/test";
import { PAGES } from "../../src/testing/manual.ts";
import { serveFiles } from "../publish/file-server.ts";
import { startServe } from "../serve/server.ts";
import { audioStreams, decodeSound, peakOf } from "../sound/files.ts";
import { runCli } from "../support/cli.ts";
import { decodeFrames, decodePng, pixelAt, probe, psnr } from "../support/media.ts";
import type { Picture } from "../support/media.ts";
import { EXAMPLES, REPOSITORY } from "../support/project.ts";
import { pdfBoxes, pdfFonts, pdfText } from "../support/vectors.ts";
import { codeOn, commandsOn, expect, test, TUTORIAL } from "./reader.ts";
import type { Reader } from "./reader.ts";
import { followTutorial } from "./tutorial.ts";

const SMALL = ["--scale", "0.1"];

// In order, so that they share one project.
test.describe.configure({ mode: "default" });
test.use({ viewport: { width: 1024, height: 700 } });

function meanRed({ data }: Picture) {
  return data.reduce((sum, byte, at) => (at % 4 ? sum : sum + byte), 0) / (data.length / 4);
}

test("the tutorial ends in a video that moves to its sound", async ({ page, reader }) => {
  const { name, version } = JSON.parse(readFileSync(join(REPOSITORY, "package.json"), "utf8"));
  expect(codeOn(TUTORIAL, "sh")).toContain(`./${name}-${version}.tgz `);

  const video = await followTutorial(page, reader, async (step, studio) => {
    if (step === "sound") {
      await page.keyboard.press("o");
      await studio.seek(31);
      await page.keyboard.press("i");
    } else if (step === "export") {
      await expect(page.getByRole("dialog")).toContainText("240 frames");
      await page.getByLabel("Scale").selectOption({ index: 0 });
      await page.getByRole("radio", { name: "In/out range" }).check();
    }
  });
  const { stream, seconds } = probe(video);
  expect(stream).toMatchObject({ codec_name: "h264", width: 270, height: 338, nb_frames: "30" });
  expect(seconds).toBeCloseTo(1, 1);
  expect(audioStreams(video)).toMatchObject([{ codec_name: "aac", channels: 2 }]);
  // The drum falls on frame 45, the fifteenth of this range, and the rings are thickest there.
  const [sound] = decodeSound(video);
  expect(peakOf(sound, 0.47, 0.52)).toBeGreaterThan(3 * peakOf(sound, 0.41, 0.45));
  const [before, on] = decodeFrames(video, [12, 14]).map(meanRed);
  expect(on).toBeGreaterThan(1.2 * before!);

  const story = await reader.render(...commandsOn(TUTORIAL, "render")[0]!, ...SMALL, "--range=0:6");
  expect(probe(story).stream).toMatchObject({ width: 108, height: 192 });
  expect(peakOf(decodeSound(story)[0])).toBeGreaterThan(0.3);
});

type Check = (guide: string, reader: Reader, browser: Browser) => Promise<void>;

const GUIDES: Record<string, Check> = {
  async loop(guide, reader) {
    const frames = decodeFrames(await reader.render(...commandsOn(guide, "render")[0]!, ...SMALL));
    expect([frames.length, frames[0]!.width, frames[0]!.height]).toEqual([90, 108, 192]);
    const step = psnr(frames[0]!, frames[1]!);
    expect(step).toBeLessThan(30);
    expect(Math.abs(psnr(frames[89]!, frames[0]!) - step)).toBeLessThan(2);
  },
  async footage(guide, reader) {
    cpSync(join(EXAMPLES, "static/footage/sea.webm"), reader.path("sea.webm"));
    const args = [...commandsOn(guide, "render")[0]!, ...SMALL, "--range=27:29"];
    const [picture] = decodeFrames(await reader.render(...args));
    const [red, , blue] = pixelAt(picture!, 96, 55);
    expect(red! - blue!, "the sunset").toBeGreaterThan(80);
    const blues = Array.from({ length: 60 }, (_, x) => pixelAt(picture!, 10 + x, 90)[2]!);
    expect(Math.max(...blues), "the title").toBeGreaterThan(170);
  },
  async music(guide, reader) {
    const video = await reader.render(
      ...commandsOn(guide, "render")[0]!,
      ...SMALL,
      "--range=13:19",
    );
    expect(peakOf(decodeSound(video)[0])).toBeGreaterThan(0.3);
    const [before, on] = decodeFrames(video, [0, 3]).map(meanRed);
    expect(on).toBeGreaterThan(1.2 * before!);
  },
  async poster(guide, reader) {
    const pdf = await reader.render(...commandsOn(guide, "render")[0]!);
    const [left, bottom, right, top] = pdfBoxes(pdf).trim;
    expect([right - left, top - bottom].map(Math.round)).toEqual([297, 420]);
    expect(pdfFonts(pdf)).toEqual([]);
  },
  async badges(guide, reader) {
    const [toPdf, toPictures] = commandsOn(guide, "render");
    const names = codeOn(guide, "csv").match(/(?<=\n)[^,]+/g)!;
    expect(pdfText(await reader.render(...toPdf!))).toEqual(
      names.map((name) => expect.stringContaining(name)),
    );
    await reader.render(...toPictures!, "--dpi=30");
    expect(readdirSync(reader.path("badges"))).toEqual(names.map((name) => `${name}.png`).sort());
  },
  async "link-previews"(guide, reader) {
    const server = await startServe(reader.folder, commandsOn(guide, "serve")[0]);
    try {
      const answer = await server.get(/:4900([^"]+)/.exec(codeOn(guide, "html"))![1]!);
      expect([answer.status, answer.headers.get("Framewright-Notices")]).toEqual([200, null]);
      const card = decodePng(Buffer.from(await answer.arrayBuffer()));
      expect([card.width, card.height]).toEqual([1200, 630]);
      expect(pixelAt(card, 1056, 138), "the moon").toEqual([0xff, 0xc8, 0x3d, 255]);
    } finally {
      await server.stop();
    }
  },
  async "web-page"(guide, reader, browser) {
    const built = await runCli(["build", ...commandsOn(guide, "build")[0]!], {
      cwd: reader.folder,
    });
    expect(built.status, built.stderr).toBe(0);
    const site = await serveFiles(reader.path("site"), "/");
    const page = await browser.newPage({ reducedMotion: "reduce" });
    try {
      await page.goto(site.url);
      const canvas = page
        .frameLocator("iframe")
        .frameLocator("[title='Design preview']")
        .locator("canvas")
        .last();
      const picture = () => canvas.evaluate((shown: HTMLCanvasElement) => shown.toDataURL());
      await expect(page.locator("framewright-player")).toHaveJSProperty("frames", 90);
      const first = await picture();
      await page.getByLabel("Your name").fill("Zoë");
      await expect.poll(picture).not.toBe(first);
    } finally {
      await page.close();
      site.stop();
    }
  },
};

for (const guide of PAGES.filter((path) => path.startsWith("docs/guides/"))) {
  test(`${guide} can be followed`, async ({ reader, browser }) => {
    const check = GUIDES[/([\w-]+)\.md$/.exec(guide)![1]!];
    expect(check, "Each guide needs a check here").toBeDefined();
    reader.saveFiles(guide);
    await check!(guide, reader, browser);
  });
}

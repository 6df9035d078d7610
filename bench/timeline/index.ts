import { execFileSync } from "node:child_process";
import type { Browser, Page } from "playwright";
import { startDev } from "../../e2e/support/cli.ts";
import { canvasDesign } from "../../e2e/support/designs.ts";
import { TestProject } from "../../e2e/support/project.ts";
import { atLeast, atMost } from "../support/row.ts";
import type { Row } from "../support/row.ts";
import { median } from "../support/statistics.ts";
import { studioVisitor, sceneDesign, seek, timeToPicture } from "../support/studio-page.ts";

const PLAY_MS = 3000;
const SEEKS = 15;
const SONG_SECONDS = 180;
const MISSING = '[data-testid="filmstrip"] [data-ready="false"]';

function untilStripIsDrawn(page: Page): Promise<unknown> {
  return page.waitForFunction((missing) => !document.querySelector(missing), MISSING);
}

/** Gives the filmstrip all its work again, and waits until it is at it. */
async function outdateStrip(page: Page, ink: string): Promise<void> {
  await page.getByLabel("Ink", { exact: true }).fill(ink);
  await page.locator(MISSING).first().waitFor();
  await page.locator('[data-testid="filmstrip"] [data-ready="true"]').first().waitFor();
}

async function countShownFrames(page: Page): Promise<number> {
  await page.getByRole("button", { name: "Play", exact: true }).click();
  const count = await page.evaluate(async (waitMs) => {
    let shown = 0;
    const observer = new MutationObserver((changes) => (shown += changes.length));
    observer.observe(document.querySelector("[data-shown-frame]")!, {
      attributeFilter: ["data-shown-frame"],
    });
    await new Promise((resolve) => setTimeout(resolve, waitMs));
    observer.disconnect();
    return shown;
  }, PLAY_MS);
  await page.getByRole("button", { name: "Pause", exact: true }).click();
  return count;
}

async function medianStepMs(page: Page): Promise<number> {
  await seek(page, 0);
  await page.getByRole("slider", { name: "Timeline" }).focus();
  const times: number[] = [];
  for (let step = 0; step < SEEKS; step++) {
    times.push(await timeToPicture(page, "keydown", () => page.keyboard.press("ArrowRight")));
  }
  return median(times);
}

async function filmstripRows(page: Page): Promise<Row[]> {
  await seek(page, 0);
  await untilStripIsDrawn(page);
  const [framesAlone, stepAlone] = [await countShownFrames(page), await medianStepMs(page)];
  await outdateStrip(page, "#112233");
  const frames = await countShownFrames(page);
  await untilStripIsDrawn(page);
  await outdateStrip(page, "#332211");
  const step = await medianStepMs(page);
  return [
    atLeast(
      "Frames played while the filmstrip is drawn, to those after",
      frames / framesAlone,
      0.97,
      "×",
    ),
    atMost(
      "A step to its picture while the filmstrip is drawn, to one after",
      step / stepAlone,
      1.25,
      "×",
    ),
  ];
}

async function songRow(page: Page, song: string): Promise<Row> {
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    page.getByRole("button", { name: "Add sound" }).click(),
  ]);
  const startMs = performance.now();
  await chooser.setFiles(song);
  await page.waitForFunction(
    (frames) =>
      document.querySelector('[data-testid="waveform"]') &&
      Number(document.getElementById("ruler")?.getAttribute("aria-valuemax")) >= frames - 1,
    SONG_SECONDS * 30,
  );
  const seconds = (performance.now() - startMs) / 1000;
  return atMost(
    "A three-minute MP3 on a still, to its waveform and its whole ruler",
    seconds,
    2,
    " s",
  );
}

/** What the filmstrip costs the preview, and how soon a song can be worked with in the studio. */
export default async function benchTimeline(browser: Browser): Promise<Row[]> {
  const project = new TestProject();
  const song = project.path("song.mp3");
  const source = `anoisesrc=d=${SONG_SECONDS}:c=pink:r=44100:seed=1,tremolo=f=2:d=1`;
  execFileSync("ffmpeg", [
    "-v",
    "error",
    "-f",
    "lavfi",
    "-i",
    source,
    "-ac",
    "2",
    "-compression_level",
    "9",
    song,
  ]);
  project.design("scene", sceneDesign("frameRate: 30, timeline: { frames: 240 }"));
  project.design(
    "still",
    canvasDesign({ settings: "frameRate: 30", body: "mark(ctx, 1); done();" }),
  );
  const { url, stop } = await startDev(project.root);
  const measure = studioVisitor(browser, url);
  try {
    return [
      ...(await measure("scene", filmstripRows)),
      await measure("still", (page) => songRow(page, song)),
    ];
  } finally {
    await stop();
    project.remove();
  }
}

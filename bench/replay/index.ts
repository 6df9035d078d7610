import type { Browser, Page } from "playwright";
import { startDev } from "../../e2e/support/cli.ts";
import { TestProject } from "../../e2e/support/project.ts";
import { treeMegabytes } from "../support/process-memory.ts";
import { atMost } from "../support/row.ts";
import type { Row } from "../support/row.ts";
import { median, percentile } from "../support/statistics.ts";
import {
  DRAW_SCENE,
  openStudio,
  sceneDesign,
  seek,
  timeToPicture,
  untilFrame,
  untilPlayed,
} from "../support/studio-page.ts";

const TARGETS = [1000, 950, 900, 850, 800, 750, 700];
/** About as many 1080p frames as the cache holds. */
const CACHED_FRAMES = 64;
const CAP_MEGABYTES = 512;

/** A translucent fill, so that the browser cannot skip the frames before it. */
function withTrails(source: string): string {
  return source.replace('"#f4f4f4"', '"#f4f4f440"');
}

function timeSeek(page: Page, frame: number): Promise<number> {
  return timeToPicture(page, "input", () =>
    page.getByLabel("Frame", { exact: true }).fill(String(frame)),
  );
}

/** The design's own drawing: a plain loop in a plain page, read back once at its end. */
async function timeDrawing(browser: Browser, lastFrame: number): Promise<number> {
  const page = await browser.newPage();
  const ms = await page.evaluate(`(() => { ${withTrails(DRAW_SCENE)}
    const ctx = Object.assign(document.createElement("canvas"), { width: 1920, height: 1080 }).getContext("2d");
    const startMs = performance.now();
    for (let n = 0; n <= ${lastFrame}; n++) draw(ctx, n);
    ctx.getImageData(0, 0, 1, 1);
    return performance.now() - startMs; })()`);
  await page.close();
  return ms as number;
}

async function playThrough(page: Page, frame: number): Promise<number> {
  await page.getByRole("button", { name: "Play" }).click();
  await untilPlayed(page, frame);
  await page.getByRole("button", { name: "Pause" }).click();
  return treeMegabytes();
}

/** Replay mode on a stateful 1080p canvas design. */
export default async function benchReplay(browser: Browser): Promise<Row[]> {
  const project = new TestProject();
  project.design("trails", withTrails(sceneDesign(`timeline: { mode: "replay", frames: 2000 }`)));
  const { url, stop } = await startDev(project.root);
  try {
    const page = await openStudio(browser, `${url}#/trails`);
    await seek(page, 0);
    await page.getByRole("button", { name: "Restart" }).click();
    await untilFrame(page, 0);
    const ratios: number[] = [];
    for (const frame of TARGETS) {
      ratios.push(((await timeSeek(page, frame)) - 200) / (await timeDrawing(browser, frame)));
    }
    await seek(page, 0);
    const full = await playThrough(page, CACHED_FRAMES + 10);
    const later = await playThrough(page, CACHED_FRAMES * 10);
    const last = Number(await page.getByLabel("Frame", { exact: true }).inputValue());
    const cached: number[] = [];
    for (let step = 0; step < 60; step++)
      cached.push(await timeSeek(page, last - 1 - ((step * 17) % 50)));
    await page.close();
    return [
      atMost("A cached frame to the picture, 95th percentile", percentile(cached, 0.95), 33, " ms"),
      atMost(
        "Replay to an unseen frame, less 200 ms, against the design's own drawing",
        median(ratios),
        1.2,
        "×",
      ),
      atMost(
        `Memory at ten times the frames that fill the ${CAP_MEGABYTES} MB cache (${Math.round(later)} MB in all)`,
        later / full,
        1.1,
        "×",
      ),
    ];
  } finally {
    await stop();
    project.remove();
  }
}

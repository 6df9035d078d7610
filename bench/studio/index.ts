import { spawn } from "node:child_process";
import { once } from "node:events";
import type { Browser, Page } from "playwright";
import { startDev } from "../../e2e/support/cli.ts";
import { REPOSITORY, TestProject } from "../../e2e/support/project.ts";
import { atMost } from "../support/row.ts";
import type { Row } from "../support/row.ts";
import { median, percentile } from "../support/statistics.ts";
import {
  studioVisitor,
  sceneDesign,
  seek,
  timesToPicture,
  untilFrame,
  untilPlayed,
} from "../support/studio-page.ts";
import type { PictureTimes } from "../support/studio-page.ts";

const STARTS = 5;
const MOVES = 100;
const RATES = [12, 24, 29.97, 60];
const PLAY_SECONDS = 5;

/** From the start of a command to the first picture, in a browser that is open. The median of five. */
async function timeStart(browser: Browser, command: string, args: string[]): Promise<number> {
  const seconds: number[] = [];
  while (seconds.length < STARTS) {
    const page = await browser.newPage();
    const startMs = performance.now();
    const child = spawn(command, [...args, "--port", "0"], { cwd: REPOSITORY, detached: true });
    try {
      const [printed] = await once(child.stdout, "data");
      await page.goto(/http\S+/.exec(String(printed))![0]);
      // A locator would look only every half second by then.
      await page.waitForFunction(() => document.querySelector("[data-shown-frame]") !== null);
      seconds.push((performance.now() - startMs) / 1000);
    } finally {
      process.kill(-child.pid!);
      await page.close();
    }
  }
  return median(seconds);
}

async function measureStarts(browser: Browser, project: TestProject): Promise<Row[]> {
  const dev = await timeStart(browser, process.execPath, [
    "bin/framewright.js",
    "dev",
    project.root,
  ]);
  const npm = await timeStart(browser, "npm", ["start", "--silent", "--"]);
  return [
    atMost("`dev` to the first picture", dev, 1, " s"),
    {
      measure: "`npm start` to the first picture, with the examples",
      figure: `${npm.toFixed(2)} s`,
    },
  ];
}

/** Drags back and forth around a frame, with the ruler zoomed in on it. */
async function timeDrag(page: Page, frame: number): Promise<PictureTimes[]> {
  await seek(page, frame);
  const ruler = page.getByRole("slider", { name: "Timeline" });
  await ruler.focus();
  for (let presses = 0; presses < 15; presses++) await page.keyboard.press("]");
  const { x, y, width } = (await ruler.boundingBox())!;
  await page.mouse.move(x + width * 0.1, y + 20);
  await page.mouse.down();
  await untilFrame(page, Number(await ruler.getAttribute("aria-valuenow")));
  const times: PictureTimes[] = [];
  for (let move = 0; move < MOVES; move++) {
    const share = [0.9, 0.3, 0.7, 0.1][move % 4]!;
    times.push(
      await timesToPicture(page, "pointermove", () => page.mouse.move(x + width * share, y + 20)),
    );
  }
  await page.mouse.up();
  return times;
}

/** To the first display frame after the preview's canvas is drawn on. */
async function timeInputs(page: Page): Promise<number[]> {
  const canvas = page
    .getByTitle("Design preview")
    .contentFrame()
    .locator("framewright-display > canvas");
  const times: number[] = [];
  for (let change = 0; change < MOVES / 2; change++) {
    const drawn = await canvas.evaluateHandle((shown: HTMLCanvasElement) => ({
      done: new Promise<void>((resolve) => {
        const context = shown.getContext("2d")!;
        context.drawImage = (...args: unknown[]) => {
          Reflect.deleteProperty(context, "drawImage");
          (context.drawImage as (...all: unknown[]) => void)(...args);
          parent.postMessage("drawn", "*");
          resolve();
        };
      }),
    }));
    const timing = await page.evaluateHandle(() => ({
      elapsedMs: new Promise<number>((resolve) => {
        let startMs = 0;
        addEventListener("input", ({ timeStamp }) => (startMs = timeStamp), {
          once: true,
          capture: true,
        });
        addEventListener(
          "message",
          () => requestAnimationFrame(() => resolve(performance.now() - startMs)),
          { once: true },
        );
      }),
    }));
    await page
      .getByLabel("Ink", { exact: true })
      .fill(`#${(0x203040 + change * 0x040201).toString(16)}`);
    await drawn.evaluate(({ done }) => done);
    times.push(await timing.evaluate(({ elapsedMs }) => elapsedMs));
  }
  return times;
}

/** The share of the wanted frames that were shown. */
async function playedShare(page: Page, frameRate: number): Promise<number> {
  await untilPlayed(page, frameRate);
  return page.evaluate(
    async ([seconds, rate]) => {
      const shown = (): number =>
        Number(document.querySelector<HTMLElement>("[data-shown-frame]")!.dataset.shownFrame);
      const [first, startMs] = [shown(), performance.now()];
      await new Promise((resolve) => setTimeout(resolve, seconds * 1000));
      return (shown() - first) / (((performance.now() - startMs) / 1000) * rate);
    },
    [PLAY_SECONDS, frameRate] as const,
  );
}

async function longestTaskMs(page: Page): Promise<number> {
  const tasks = await page.evaluateHandle(() => {
    const lengths = [0];
    const observer = new PerformanceObserver((list) =>
      lengths.push(...list.getEntries().map(({ duration }) => duration)),
    );
    observer.observe({ type: "longtask" });
    return lengths;
  });
  await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "Record" }).click(),
  ]);
  return Math.max(...(await tasks.jsonValue()));
}

/** How fast the studio starts, scrubs, follows an input and plays, on a 1080p canvas design. */
export default async function benchStudio(browser: Browser): Promise<Row[]> {
  const project = new TestProject();
  project.design("long", sceneDesign("timeline: { frames: 216000 }"));
  project.design("short", sceneDesign(`timeline: { mode: "replay", frames: 240 }`));
  for (const [index, rate] of RATES.entries())
    project.design(`rate-${index}`, sceneDesign(`frameRate: ${rate}`));
  const rows = await measureStarts(browser, project);
  const { url, stop } = await startDev(project.root);
  const measure = studioVisitor(browser, url);
  try {
    for (const frame of [10, 100_000]) {
      const moves = await measure("long", (page) => timeDrag(page, frame));
      const times = moves.map(({ shownMs }) => shownMs);
      const drawn = moves.map(({ drawnMs }) => drawnMs);
      const title = `Pointer move to picture at frame ${frame}, 95th percentile (median ${median(times).toFixed(1)} ms)`;
      rows.push(atMost(title, percentile(times, 0.95), 17, " ms"), {
        measure: "The same without the wait for a display frame",
        figure: `${percentile(drawn, 0.95).toFixed(1)} ms (median ${median(drawn).toFixed(1)})`,
      });
    }
    const inputs = await measure("long", (page) => seek(page, 80).then(() => timeInputs(page)));
    rows.push(
      atMost("Input change to picture, 95th percentile", percentile(inputs, 0.95), 50, " ms"),
    );
    for (const [index, rate] of RATES.entries()) {
      const share = await measure(`rate-${index}`, (page) => playedShare(page, rate));
      rows.push({ measure: `Playback at ${rate} fps`, figure: `${(share * rate).toFixed(1)} fps` });
    }
    const longest = await measure("short", longestTaskMs);
    rows.push(
      atMost(
        "Longest task of the studio during an export (0 is none above 50 ms)",
        longest,
        100,
        " ms",
      ),
    );
    return rows;
  } finally {
    await stop();
    project.remove();
  }
}

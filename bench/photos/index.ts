import type { Browser } from "playwright";
import { runCli, startDev } from "../../e2e/support/cli.ts";
import type { TestProject } from "../../e2e/support/project.ts";
import { openProject } from "../../src/node/index.ts";
import { frameMs } from "../support/frame-time.ts";
import { atMost } from "../support/row.ts";
import type { Row } from "../support/row.ts";
import { median, percentile, timeMs } from "../support/statistics.ts";
import { seek, studioVisitor, timeToPicture } from "../support/studio-page.ts";
import { addGridPhotos, photoProject } from "./project.ts";
import { GRID_PHOTOS, SCENES } from "./scenes.ts";

const SCRUBS = 60;
const ROUNDS = 3;
const FRAMES = 48;

const TITLES = {
  svg: "The same as SVG",
  html: "The same as HTML",
  "moving-type": "HTML whose type moves too",
  framed: "HTML with the photo in a rounded frame",
  glass: "HTML with frosted glass",
  grid: `HTML with a grid of ${GRID_PHOTOS} photos`,
};

async function timeExports(project: TestProject): Promise<Row[]> {
  const times = new Map(Object.keys(SCENES).map((name) => [name, [] as number[]]));
  const opened = await openProject(project.root, { concurrency: 1 });
  try {
    for (let round = 0; round < ROUNDS; round++)
      for (const [name, own] of times) own.push(await frameMs(opened, name, FRAMES, "webm"));
  } finally {
    await opened.close();
  }
  const msOf = (name: string): number => median(times.get(name)!);
  return [
    {
      measure: "A photo under type, from a canvas",
      figure: `${msOf("canvas").toFixed(1)} ms a frame`,
    },
    ...Object.entries(TITLES).map(([name, title]) => {
      const measure = `${title} (${msOf(name).toFixed(1)} ms a frame)`;
      const ratio = msOf(name) / msOf("canvas");
      const hasTarget = name === "svg" || name === "html";
      return hasTarget
        ? atMost(measure, ratio, 1.3, "×")
        : { measure, figure: `${ratio.toFixed(2)}×` };
    }),
  ];
}

async function timeStudio(browser: Browser, project: TestProject): Promise<Row[]> {
  const { url, stop } = await startDev(project.root);
  const visit = studioVisitor(browser, url);
  try {
    const { scrubs, studioMs } = await visit("html", async (page) => {
      const field = page.getByLabel("Frame", { exact: true });
      const times: number[] = [];
      await seek(page, 1);
      for (let scrub = 1; scrub <= SCRUBS; scrub++)
        times.push(await timeToPicture(page, "input", () => field.fill(`${(scrub * 97) % 240}`)));
      const record = page.getByRole("button", { name: /^Record/ }).first();
      const download = (): Promise<unknown> =>
        Promise.all([page.waitForEvent("download", { timeout: 120_000 }), record.click()]);
      return { scrubs: times, studioMs: await timeMs(download) };
    });
    const renderMs = await timeMs(async () => {
      const { status, stderr } = await runCli(["render", "html", "--out", "out.webm"], {
        cwd: project.root,
      });
      if (status !== 0) throw new Error(stderr);
    });
    return [
      atMost(
        `A scrub of the HTML scene, 95th percentile (median ${median(scrubs).toFixed(1)} ms)`,
        percentile(scrubs, 0.95),
        33,
        " ms",
      ),
      atMost(
        `Its 240 frames from the studio, beside render (${(renderMs / 1000).toFixed(1)} s)`,
        studioMs / renderMs,
        1.15,
        "×",
      ),
    ];
  } finally {
    await stop();
  }
}

/** Scenes with photos and web fonts, beside the same picture from a canvas. */
export default async function benchPhotos(browser: Browser): Promise<Row[]> {
  const project = photoProject();
  try {
    project.design("html", SCENES.html);
    // Before the other designs are there, whose pictures the studio would be drawing for its list.
    const inStudio = await timeStudio(browser, project);
    addGridPhotos(project);
    for (const [name, source] of Object.entries(SCENES)) project.design(name, source);
    return [...(await timeExports(project)), ...inStudio];
  } finally {
    project.remove();
  }
}

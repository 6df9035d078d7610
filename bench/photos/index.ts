import { execFileSync } from "node:child_process";
import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Browser } from "playwright";
import { startDev } from "../../e2e/support/cli.ts";
import { EXAMPLES, TestProject } from "../../e2e/support/project.ts";
import { openProject } from "../../src/node/index.ts";
import { frameMs } from "../support/frame-time.ts";
import { atMost } from "../support/row.ts";
import type { Row } from "../support/row.ts";
import { percentile } from "../support/statistics.ts";
import { openStudio, seek, timeToPicture } from "../support/studio-page.ts";
import { FONTS_CSS, GRID_PHOTOS, SCENES } from "./scenes.ts";

const SCRUBS = 40;

/** The examples' cat, enlarged and given grain, so that it weighs what a camera's file does. */
function makePhoto(path: string, width: number, height: number): void {
  const filter = `scale=${width}:${height},noise=alls=7:allf=u`;
  execFileSync("ffmpeg", [
    "-v",
    "error",
    "-i",
    join(EXAMPLES, "static/pictures/cat.jpg"),
    "-vf",
    filter,
    "-pix_fmt",
    "yuvj420p",
    "-q:v",
    "1",
    "-qmin",
    "1",
    path,
  ]);
}

async function timeExports(project: TestProject): Promise<Row[]> {
  const opened = await openProject(project.root, { concurrency: 1 });
  try {
    const canvas = await frameMs(opened, "canvas", 60);
    const rows: Row[] = [
      { measure: "A photo under type, from a canvas", figure: `${canvas.toFixed(1)} ms a frame` },
    ];
    for (const [name, title] of Object.entries({ svg: "SVG", html: "HTML" }))
      rows.push(
        atMost(
          `The same as ${title}, beside the canvas`,
          (await frameMs(opened, name, 60)) / canvas,
          1.3,
          "×",
        ),
      );
    const others = {
      "moving-type": "with type that moves too",
      glass: "with frosted glass",
      grid: `a grid of ${GRID_PHOTOS} photos of 3 megapixels`,
    };
    for (const [name, title] of Object.entries(others))
      rows.push({
        measure: `HTML, ${title}, beside the canvas`,
        figure: `${((await frameMs(opened, name, 15)) / canvas).toFixed(2)}×`,
      });
    return rows;
  } finally {
    await opened.close();
  }
}

async function timeScrub(browser: Browser, project: TestProject): Promise<Row> {
  const { url, stop } = await startDev(project.root);
  try {
    const page = await openStudio(browser, `${url}#/html`);
    const field = page.getByLabel("Frame", { exact: true });
    const times: number[] = [];
    await seek(page, 1);
    for (let scrub = 1; scrub <= SCRUBS; scrub++)
      times.push(await timeToPicture(page, "input", () => field.fill(`${(scrub * 97) % 240}`)));
    return atMost(
      "A scrub of the HTML photo scene, 95th percentile",
      percentile(times, 0.95),
      33,
      " ms",
    );
  } finally {
    await stop();
  }
}

export default async function benchPhotos(browser: Browser): Promise<Row[]> {
  const project = new TestProject();
  const font = (name: string): Buffer => readFileSync(join(EXAMPLES, "static/fonts", name));
  const photo = (number: number): string => project.path(`static/photo-${number}.jpg`);
  try {
    project.write({
      "fonts.css": FONTS_CSS,
      "static/anton.woff2": font("anton.woff2"),
      "static/serif.woff2": font("instrument-serif.woff2"),
    });
    makePhoto(photo(0), 4000, 3000);
    makePhoto(photo(1), 2000, 1500);
    for (let number = 2; number <= GRID_PHOTOS; number++) copyFileSync(photo(1), photo(number));
    project.design("html", SCENES.html);
    // Before the other designs are there, whose pictures the studio would be drawing for its list.
    const scrub = await timeScrub(browser, project);
    for (const [name, source] of Object.entries(SCENES)) project.design(name, source);
    return [...(await timeExports(project)), scrub];
  } finally {
    project.remove();
  }
}

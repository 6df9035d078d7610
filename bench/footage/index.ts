import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import type { Browser } from "playwright";
import { startDev } from "../../e2e/support/cli.ts";
import { TestProject } from "../../e2e/support/project.ts";
import { openProject } from "../../src/node/index.ts";
import { frameMs } from "../support/frame-time.ts";
import { peakMegabytes } from "../support/process-memory.ts";
import { atMost } from "../support/row.ts";
import type { Row } from "../support/row.ts";
import { median, percentile } from "../support/statistics.ts";
import { openStudio, seek, timeToPicture } from "../support/studio-page.ts";

const FRAMES = 60;
/** The last frames of their groups, where a seek has the most to decode. */
const SOUGHT_FRAMES = [419, 59, 539, 179, 299];
const STEPS = 20;

const design = (
  engine: string,
  handler: string,
): string => `import engine from "framewright/${engine}";
${engine === "react" ? 'import { useDrawLoop } from "framewright/react"; import { useEffect } from "react";' : ""}
export const inputs = { clip: { type: "video", muted: true, default: "/static/20s.mp4" } };
export const settings = { engine, frameRate: 30, timeline: { frames: 18000 } };
export const handler = ${handler};`;

const CANVAS = `({ inputs, getCanvas, drawLoop, frame }) => {
  const ctx = getCanvas(WIDTH, HEIGHT).getContext("2d");
  const still = BACKDROP;
  drawLoop((n) => {
    ctx.drawImage(still ?? inputs.clip, 0, 0, WIDTH, HEIGHT);
    ctx.font = "bold 120px sans-serif";
    ctx.fillText("Frame " + n, 100, 1000);
    frame();
  });
}`;

const MARKUP = `({ inputs, drawLoop, frame }) => {
  const n = useDrawLoop(drawLoop);
  useEffect(() => frame());
  return <div style={{ position: "relative", width: 1920, height: 1080, background: "#888" }}>
    BACKDROP
    <h1 style={{ position: "absolute", left: 100, bottom: 0, font: "bold 120px sans-serif" }}>Frame {n}</h1>
  </div>;
}`;

function canvasDesign(backdrop: string, width = 1920, height = 1080): string {
  const handler = CANVAS.replaceAll("WIDTH", `${width}`).replaceAll("HEIGHT", `${height}`);
  return design("canvas", handler.replace("BACKDROP", backdrop));
}

/** H.264 with B-frames and groups of 2 s. One group is encoded, and then repeated. */
function makeClip(path: string, size: string, seconds: number): void {
  const ffmpeg = (args: string, ...rest: string[]): unknown =>
    execFileSync("ffmpeg", ["-v", "error", "-y", ...args.split(" "), ...rest]);
  const group = `${path}.group.mp4`;
  ffmpeg(
    `-f lavfi -i testsrc2=s=${size}:r=30:d=2 -c:v libx264 -preset veryfast -g 60 -pix_fmt yuv420p`,
    group,
  );
  ffmpeg(`-stream_loop ${seconds / 2 - 1} -i`, group, "-c", "copy", path);
}

async function timeExports(project: TestProject): Promise<Row[]> {
  const opened = await openProject(project.root, { concurrency: 1 });
  try {
    const [still, canvas] = [
      await frameMs(opened, "still", FRAMES),
      await frameMs(opened, "canvas", FRAMES),
    ];
    const [plain, markup] = [
      await frameMs(opened, "plain", FRAMES / 2),
      await frameMs(opened, "markup", FRAMES / 2),
    ];
    return [
      atMost(
        `1080p footage on a canvas, over a still of it (${still.toFixed(1)} ms a frame)`,
        canvas - still,
        15,
        " ms",
      ),
      atMost(
        `1080p footage in markup, over a flat colour (${plain.toFixed(1)} ms a frame)`,
        markup - plain,
        15,
        " ms",
      ),
    ];
  } finally {
    await opened.close();
  }
}

async function timeScrubs(browser: Browser, project: TestProject): Promise<Row[]> {
  const { url, stop } = await startDev(project.root);
  try {
    const page = await openStudio(browser, `${url}#/canvas`);
    const field = page.getByLabel("Frame", { exact: true });
    const [seeks, steps]: [number[], number[]] = [[], []];
    await seek(page, 1);
    for (const frame of SOUGHT_FRAMES)
      seeks.push(await timeToPicture(page, "input", () => field.fill(`${frame}`)));
    for (let step = 1; step <= STEPS; step++)
      steps.push(
        await timeToPicture(page, "input", () => field.fill(`${SOUGHT_FRAMES.at(-1)! + step}`)),
      );
    return [
      atMost("A scrub to the end of a 2 s group, median", median(seeks), 250, " ms"),
      atMost("The next frame, median", median(steps), 33, " ms"),
      {
        measure: "The next frame, 90th percentile",
        figure: `${percentile(steps, 0.9).toFixed(2)} ms`,
      },
    ];
  } finally {
    await stop();
  }
}

/** Of an export of the last frame, which replays all before it. Each has a new browser. */
async function peakOf(project: TestProject, minutes: number): Promise<number> {
  const opened = await openProject(project.root, { concurrency: 1 });
  const inputs = { clip: project.path(`static/${minutes}min.mp4`) };
  try {
    return await peakMegabytes(() =>
      opened.render("replayed", { format: "png", inputs, frame: minutes * 120 - 1 }),
    );
  } finally {
    await opened.close();
  }
}

export default async function benchFootage(browser: Browser): Promise<Row[]> {
  const project = new TestProject();
  try {
    mkdirSync(project.path("static"));
    makeClip(project.path("static/20s.mp4"), "1920x1080", 20);
    for (const minutes of [1, 10])
      makeClip(project.path(`static/${minutes}min.mp4`), "160x90", minutes * 60);
    project.design("canvas", canvasDesign("null"));
    project.design(
      "still",
      canvasDesign(
        `new OffscreenCanvas(1920, 1080); still.getContext("2d").drawImage(inputs.clip, 0, 0)`,
      ),
    );
    project.design(
      "markup",
      design(
        "react",
        MARKUP.replace(
          "BACKDROP",
          `<video src={inputs.clip.src} autoPlay muted style={{ display: "block" }} />`,
        ),
      ),
    );
    project.design("plain", design("react", MARKUP.replace("BACKDROP", "")));
    project.design(
      "replayed",
      canvasDesign("null", 160, 90).replace(
        "frameRate: 30, timeline: {",
        'frameRate: 2, timeline: { mode: "replay",',
      ),
    );
    const rows = [...(await timeExports(project)), ...(await timeScrubs(browser, project))];
    // Its memory would be counted with the export's.
    await browser.close();
    const [short, long] = [await peakOf(project, 1), await peakOf(project, 10)];
    return [
      ...rows,
      atMost(
        `Peak memory, ten minutes of footage over one (${Math.round(long)} MB)`,
        long / short,
        1.2,
        "×",
      ),
    ];
  } finally {
    project.remove();
  }
}

import { cpSync } from "node:fs";
import type { Browser } from "playwright";
import { CLICKS, clicksIn, decodeSound, makeFiles, signal } from "../../e2e/sound/files.ts";
import { TestProject } from "../../e2e/support/project.ts";
import { openProject } from "../../src/node/index.ts";
import type { Project } from "../../src/node/index.ts";
import { SCENES } from "../export/scenes.ts";
import { peakMegabytes } from "../support/process-memory.ts";
import { atMost } from "../support/row.ts";
import type { Row } from "../support/row.ts";
import { median, timeMs } from "../support/statistics.ts";

const PAIRS = 7;

const METER = `import engine from "framewright/canvas";
export const inputs = { song: { type: "audio" } };
export const settings = { engine, frameRate: 1, timeline: true };
export const handler = ({ inputs: { song }, getCanvas, drawLoop, frame, done }) => {
  const ctx = getCanvas(64, 64).getContext("2d");
  drawLoop((n) => {
    if (n >= Math.floor(song.duration)) return done();
    ctx.clearRect(0, 0, 64, 64);
    song.spectrum(n, 32).forEach((level, band) => ctx.fillRect(band * 2, 0, 2, level * 64));
    frame();
  });
};`;

/** Stereo MP3s at 44.1 kHz, so that they are resampled: clicks over noise. */
function makeSongs(folder: string): void {
  const channels = [`${CLICKS}+0.1*random(0)-0.05`, "0.1*random(1)-0.05"];
  makeFiles(folder, signal(channels, 10, 44_100), { "bar.wav": "" });
  const songs = [1, 3, 10].map((minutes) => [
    `${minutes}.mp3`,
    `-t ${minutes * 60} -compression_level 9`,
  ]);
  makeFiles(folder, ["-stream_loop", "59", "-i", `${folder}/bar.wav`], Object.fromEntries(songs));
}

/** In a new browser, so that one run's memory is not the next one's. */
async function withProject<Value>(
  root: string,
  work: (api: Project) => Promise<Value>,
): Promise<Value> {
  const api = await openProject(root, { concurrency: 1 });
  return work(api).finally(() => api.close());
}

/** One export differs from the next by more than the target, so they go in pairs, each first in turn. */
async function addedTime(api: Project, format: "webm" | "mp4", sound: string): Promise<Row> {
  const silent = (): Promise<number> => timeMs(() => api.render("bench-canvas", { format }));
  const heard = (): Promise<number> => timeMs(() => api.render("bench-canvas", { format, sound }));
  await heard();
  const ratios: number[] = [];
  for (let pair = 0; pair < PAIRS; pair++) {
    const silentFirstMs = pair % 2 ? null : await silent();
    ratios.push((await heard()) / (silentFirstMs ?? (await silent())));
  }
  return atMost(`.${format} at 1080p, with a soundtrack`, median(ratios), 1.05, "×");
}

async function timeToScrub(api: Project, folder: string): Promise<Row> {
  const times: number[] = [];
  for (let round = 0; round < 3; round++) {
    const options = {
      format: "png",
      frame: 170,
      seek: "direct",
      inputs: { song: `${folder}/3.mp3` },
    } as const;
    times.push(await timeMs(() => api.render("meter", options)));
  }
  return atMost("A three-minute MP3: read, analysed and drawn from", median(times) / 1000, 2, " s");
}

function exportMemory(root: string, minutes: number): Promise<number> {
  const options = { out: `${root}/${minutes}.webm`, inputs: { song: `${root}/${minutes}.mp3` } };
  return withProject(root, (api) => peakMegabytes(() => api.render("meter", options)));
}

/** What a soundtrack adds to an export, how soon a song is ready, and memory and drift at ten minutes. */
export default async function benchSound(browser: Browser): Promise<Row[]> {
  // Its memory would be counted with the export's.
  await browser.close();
  const project = new TestProject();
  const { root } = project;
  try {
    cpSync(SCENES, root, { recursive: true });
    project.design("meter", METER);
    makeSongs(root);
    const rows = await withProject(root, async (api) => [
      await addedTime(api, "webm", `${root}/3.mp3`),
      await addedTime(api, "mp4", `${root}/3.mp3`),
      await timeToScrub(api, root),
    ]);
    const [short, long] = [await exportMemory(root, 1), await exportMemory(root, 10)];
    const lastClick = clicksIn(decodeSound(`${root}/10.webm`)[0]).at(-1)!;
    return [
      ...rows,
      atMost(
        `Ten minutes of sound against one: peak memory (${Math.round(long)} MB)`,
        long / short,
        1.2,
        "×",
      ),
      atMost(
        "Sound against picture, after ten minutes",
        Math.abs(lastClick - 599.7) * 1000,
        10,
        " ms",
      ),
    ];
  } finally {
    project.remove();
  }
}

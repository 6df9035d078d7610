import { execFile } from "node:child_process";
import { mkdtemp, rm, stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import type { Browser } from "playwright";
import { peakMegabytes, treeMegabytes } from "../support/process-memory.ts";
import type { Row } from "../support/row.ts";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const DESIGN = { name: "instanced-field", sidePx: 1080 };
const SIDES_PX = { tiny: 108, largestUntiled: 5760, poster: 16_000 };
const MOST_TIMES_UNTILED = 1.3;
const MOST_MEGABYTES = 1000;

interface Cost {
  seconds: number;
  megabytes: number;
  fileBytes: number;
}

async function render(folder: string, sidePx: number): Promise<Cost> {
  const out = join(folder, "still.png");
  const flags = ["--project", "examples", "--scale", String(sidePx / DESIGN.sidePx), "--out", out];
  const command = ["bin/framewright.js", "render", DESIGN.name, ...flags];
  const startMs = performance.now();
  const megabytes = await peakMegabytes(() =>
    promisify(execFile)(process.execPath, command, { cwd: ROOT }),
  );
  const seconds = (performance.now() - startMs) / 1000;
  return { seconds, megabytes, fileBytes: (await stat(out)).size };
}

/** `framewright render` of a poster in tiles, beside the largest still that needs none. */
export default async function benchTiles(browser: Browser): Promise<Row[]> {
  // The command has a browser of its own, and this one would count as its memory.
  await browser.close();
  const ownMegabytes = treeMegabytes();
  const folder = await mkdtemp(join(tmpdir(), "framewright-tiles-"));
  try {
    const startUp = await render(folder, SIDES_PX.tiny);
    const whole = await render(folder, SIDES_PX.largestUntiled);
    const tiled = await render(folder, SIDES_PX.poster);
    const nsPerPixel = ({ seconds }: Cost, sidePx: number): number =>
      ((seconds - startUp.seconds) * 1e9) / sidePx ** 2;
    const wholeNs = nsPerPixel(whole, SIDES_PX.largestUntiled);
    const tiledNs = nsPerPixel(tiled, SIDES_PX.poster);
    const describe = ({ megabytes, seconds, fileBytes }: Cost): string =>
      `${Math.round(megabytes - ownMegabytes)} MB (${seconds.toFixed(1)} s, a file of ${(fileBytes / 1e6).toFixed(1)} MB)`;
    return [
      {
        measure: "Tiled 16,000 px still: time per pixel against an untiled one of 5,760 px",
        figure: `${(tiledNs / wholeNs).toFixed(2)}× (${tiledNs.toFixed(0)} ns against ${wholeNs.toFixed(0)} ns)`,
        target: `at most ${MOST_TIMES_UNTILED}×`,
        met: tiledNs <= wholeNs * MOST_TIMES_UNTILED,
      },
      {
        measure: "Tiled 16,000 px still: peak memory",
        figure: describe(tiled),
        target: "under 1 GB",
        met: tiled.megabytes - ownMegabytes < MOST_MEGABYTES,
      },
      { measure: "Untiled 5,760 px still: peak memory", figure: describe(whole) },
      { measure: "108 px still: peak memory", figure: describe(startUp) },
    ];
  } finally {
    await rm(folder, { recursive: true });
  }
}

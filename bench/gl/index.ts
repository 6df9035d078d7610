import type { Browser } from "playwright";
import { bundlePage, inIsolatedPage } from "../support/isolated-page.ts";
import type { Row } from "../support/row.ts";
import type { Race, race } from "./page.ts";

declare const glBench: { race: typeof race };

const MOST_TIMES_RAW = 1.2;

const RACES: (Race & { title: string })[] = [
  { title: "2,000 draws", scene: "draws", warmUpFrames: 40, frames: 81 },
  { title: "50,000 instances, matrices updated", scene: "instances", warmUpFrames: 15, frames: 61 },
];

/** CPU time to issue a frame with the toolkit, beside hand-written WebGL and three.js. */
export default async function benchGl(browser: Browser): Promise<Row[]> {
  const script = await bundlePage(new URL("page.ts", import.meta.url), "glBench");
  const rows: Row[] = [];
  for (const { title, ...options } of RACES) {
    const { raw, toolkit, three } = await inIsolatedPage(browser, script, (page) =>
      page.evaluate((race) => glBench.race(race), options),
    );
    const against = (otherMs: number): string =>
      `${(toolkit / otherMs).toFixed(2)}× (${toolkit.toFixed(2)} ms against ${otherMs.toFixed(2)} ms)`;
    rows.push(
      {
        measure: `GL, ${title}: CPU time against raw WebGL`,
        figure: against(raw),
        target: `at most ${MOST_TIMES_RAW}×`,
        met: toolkit <= raw * MOST_TIMES_RAW,
      },
      {
        measure: `GL, ${title}: CPU time against three.js`,
        figure: against(three),
        target: "below 1×",
        met: toolkit < three,
      },
    );
  }
  return rows;
}

import type { Browser } from "playwright";
import { bundlePage, inIsolatedPage } from "../support/isolated-page.ts";
import type { Row } from "../support/row.ts";
import { median } from "../support/statistics.ts";
import type { Medians, Race, race } from "./page.ts";

declare const glBench: { race: typeof race };

const MOST_TIMES_RAW = 1.1;
/** Each new page compiles and lays out its objects differently, which moves a ratio by a tenth. */
const PAGES = 5;

const RACES: (Race & { title: string })[] = [
  { title: "2,000 draws", scene: "draws", warmUpFrames: 100, frames: 81 },
  { title: "50,000 instances, matrices updated", scene: "instances", warmUpFrames: 15, frames: 41 },
];

/** CPU time to issue a frame with the toolkit, beside hand-written WebGL and three.js. */
export default async function benchGl(browser: Browser): Promise<Row[]> {
  const script = await bundlePage(new URL("page.ts", import.meta.url), "glBench");
  const rows: Row[] = [];
  for (const { title, ...options } of RACES) {
    const pages: Medians[] = [];
    for (let page = 0; page < PAGES; page++) {
      pages.push(
        await inIsolatedPage(browser, script, (opened) =>
          opened.evaluate((race) => glBench.race(race), options),
        ),
      );
    }
    const toolkitMs = median(pages.map(({ toolkit }) => toolkit));
    const against = (other: keyof Medians): { ratio: number; figure: string } => {
      const ratios = pages.map((medians) => medians.toolkit / medians[other]);
      const ratio = median(ratios);
      const spread = `${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)}`;
      return { ratio, figure: `${ratio.toFixed(2)}× (${spread}), at ${toolkitMs.toFixed(2)} ms` };
    };
    const raw = against("raw");
    const three = against("three");
    rows.push(
      {
        measure: `GL, ${title}: CPU time against raw WebGL`,
        figure: raw.figure,
        target: `at most ${MOST_TIMES_RAW}×`,
        met: raw.ratio <= MOST_TIMES_RAW,
      },
      {
        measure: `GL, ${title}: CPU time against three.js`,
        figure: three.figure,
        target: "below 1×",
        met: three.ratio < 1,
      },
    );
  }
  return rows;
}

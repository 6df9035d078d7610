import type { Browser } from "playwright";
import { bundlePage, inIsolatedPage } from "../support/isolated-page.ts";
import type { Row } from "../support/row.ts";
import type { Medians, race } from "./page.ts";

declare const spritesBench: { race: typeof race };

const [FEW, MANY] = [10_000, 100_000];
const MOST_GROWTH = 12;

function ratio(ms: number, otherMs: number): string {
  return `${(ms / otherMs).toFixed(2)}× (${ms.toFixed(2)} ms against ${otherMs.toFixed(2)} ms)`;
}

function rowsFor(count: number, { toolkit, sprites, particles }: Medians): Row[] {
  const title = `${count.toLocaleString("en")} sprites: CPU time against PixiJS`;
  return [
    {
      measure: `${title} sprites`,
      figure: ratio(toolkit, sprites),
      target: "at most 1×",
      met: toolkit <= sprites,
    },
    { measure: `${title} particles, on one texture`, figure: ratio(toolkit, particles) },
  ];
}

/** CPU time to move sprites and issue a frame with the 2D batch, beside PixiJS. */
export default async function benchSprites(browser: Browser): Promise<Row[]> {
  const script = await bundlePage(new URL("page.ts", import.meta.url), "spritesBench");
  const run = (count: number): Promise<Medians> =>
    inIsolatedPage(browser, script, (page) =>
      page.evaluate((n) => spritesBench.race(n, { warmUpFrames: 30, frames: 61 }), count),
    );
  const [few, many] = [await run(FEW), await run(MANY)];
  return [
    ...rowsFor(FEW, few),
    ...rowsFor(MANY, many),
    {
      measure: "Ten times the sprites: growth of CPU time",
      figure: ratio(many.toolkit, few.toolkit),
      target: `at most ${MOST_GROWTH}×`,
      met: many.toolkit <= few.toolkit * MOST_GROWTH,
    },
  ];
}

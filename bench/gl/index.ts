import { fileURLToPath } from "node:url";
import type { Browser } from "playwright";
import { build, type Rolldown } from "vite";
import type { Row } from "../support/row.ts";
import type { Medians, Race, race } from "./page.ts";

declare const glBench: { race: typeof race };

const MOST_TIMES_RAW = 1.2;
// Answered by the route below: nothing goes to the network.
const PAGE_URL = "http://localhost/gl-bench";

const RACES: (Race & { title: string })[] = [
  { title: "2,000 draws", scene: "draws", warmUpFrames: 40, frames: 81 },
  { title: "50,000 instances, matrices updated", scene: "instances", warmUpFrames: 15, frames: 61 },
];

async function bundlePage(): Promise<string> {
  const entry = fileURLToPath(new URL("page.ts", import.meta.url));
  const [bundle] = (await build({
    configFile: false,
    logLevel: "error",
    build: { write: false, lib: { entry, name: "glBench", formats: ["iife"] } },
  })) as Rolldown.RolldownOutput[];
  return bundle!.output[0].code;
}

async function run(browser: Browser, script: string, options: Race): Promise<Medians> {
  const page = await browser.newPage();
  try {
    // Isolation gives performance.now() steps of 5 µs, not 100.
    const headers = {
      "Cross-Origin-Opener-Policy": "same-origin",
      "Cross-Origin-Embedder-Policy": "require-corp",
    };
    await page.route("**/*", (route) =>
      route.fulfill({ headers, contentType: "text/html", body: "" }),
    );
    await page.goto(PAGE_URL);
    await page.addScriptTag({ content: script });
    return await page.evaluate((race) => glBench.race(race), options);
  } finally {
    await page.close();
  }
}

/** CPU time to issue a frame with the toolkit, beside hand-written WebGL and three.js. */
export default async function benchGl(browser: Browser): Promise<Row[]> {
  const script = await bundlePage();
  const rows: Row[] = [];
  for (const { title, ...options } of RACES) {
    const { raw, toolkit, three } = await run(browser, script, options);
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

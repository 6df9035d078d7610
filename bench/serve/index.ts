import { cpSync } from "node:fs";
import { Agent, get } from "node:http";
import { join } from "node:path";
import { startServe } from "../../e2e/serve/server.ts";
import { EXAMPLES, TestProject } from "../../e2e/support/project.ts";
import { treeMegabytes } from "../support/process-memory.ts";
import type { Row } from "../support/row.ts";
import { median } from "../support/statistics.ts";

const AT_ONCE = 4;
const REQUESTS = { timed: 101, early: 1000, late: 10_000 };
const SAMPLE_EVERY = 50;

const CARD = `import engine from "framewright/react";
import { useEffect } from "react";
import "./font.css";
export const inputs = { headline: { type: "text", default: "" } };
export const settings = { engine };
export const handler = ({ inputs, done }) => {
  useEffect(() => done(), []);
  return <div style={{ width: 1200, height: 630, padding: 80, boxSizing: "border-box", background: "#15101f", color: "#fff4e2", font: "110px Card" }}>
    <div style={{ width: 96, height: 96, borderRadius: 48, background: "#f5482b" }} />
    <p>{inputs.headline}</p>
  </div>;
};`;

export default async function measure(): Promise<Row[]> {
  const project = new TestProject();
  for (const part of ["shared", "static/fonts", "functions/social-card"])
    cpSync(join(EXAMPLES, part), project.path(part), { recursive: true });
  project.design("card", CARD, {
    "font.css": "@font-face { font-family: Card; src: url(/static/fonts/anton.woff2); }",
  });
  const server = await startServe(project.root);
  const agent = new Agent({ keepAlive: true });
  let count = 0;
  /** Resolves with its milliseconds. Each title is new unless one is given. */
  const ask = (title = `Notes on type, part ${++count}`, design = "card"): Promise<number> =>
    new Promise((resolve, reject) => {
      const startMs = performance.now();
      const query = new URLSearchParams({ headline: title });
      get(`${server.url}/render/${design}.png?${String(query)}`, { agent }, (response) => {
        if (response.statusCode !== 200) reject(new Error(server.output.stdout.slice(-500)));
        response.resume().on("end", () => resolve(performance.now() - startMs));
      }).on("error", reject);
    });
  const timeEach = async (title?: string, design?: string): Promise<number> => {
    const times: number[] = [];
    while (times.length < REQUESTS.timed) times.push(await ask(title, design));
    return median(times);
  };
  /** Goes on to this many requests in all, and gives the peak memory of the last 500. */
  const peakUpTo = async (total: number): Promise<number> => {
    let peak = 0;
    const caller = async (): Promise<void> => {
      for (let last = count + 1; last <= total; last = count + 1) {
        await ask();
        if (last > total - 500 && last % SAMPLE_EVERY === 0) peak = Math.max(peak, treeMegabytes());
      }
    };
    await Promise.all(Array.from({ length: AT_ONCE }, caller));
    return peak;
  };

  try {
    const [freshMs, cachedMs] = [await timeEach(), await timeEach("Cached")];
    const [startMs, before] = [performance.now(), count];
    const early = await peakUpTo(REQUESTS.early);
    const rate = ((count - before) * 1000) / (performance.now() - startMs);
    const late = await peakUpTo(REQUESTS.late);
    const exampleMs = await timeEach(undefined, "social-card");
    return [
      {
        measure: "A 1200 × 630 card over HTTP, warm and not cached, median",
        figure: `${freshMs.toFixed(0)} ms`,
        target: "under 100 ms",
        met: freshMs < 100,
      },
      {
        measure: `Such cards, ${AT_ONCE} callers at once`,
        figure: `${rate.toFixed(1)} a second`,
        target: "25 or more",
        met: rate >= 25,
      },
      { measure: "The social-card example, likewise", figure: `${exampleMs.toFixed(0)} ms` },
      {
        measure: "A cached card, median",
        figure: `${cachedMs.toFixed(1)} ms`,
        target: "under 5 ms",
        met: cachedMs < 5,
      },
      {
        measure: `Peak memory at ${REQUESTS.late} requests against ${REQUESTS.early}`,
        figure: `${(late / early).toFixed(2)} × (${late.toFixed(0)} MB, ${early.toFixed(0)} MB)`,
        target: "flat: under 1.1 ×",
        met: late / early < 1.1,
      },
    ];
  } finally {
    agent.destroy();
    await server.stop();
    project.remove();
  }
}

import { gzipSync } from "node:zlib";
import type { Browser } from "playwright";
import { startDev } from "../../e2e/support/cli.ts";
import { TestProject } from "../../e2e/support/project.ts";
import { packLook } from "../../src/design/look/look-link.ts";
import type { Row } from "../support/row.ts";
import { percentile } from "../support/statistics.ts";
import { openStudio, timeToPicture, untilFrame } from "../support/studio-page.ts";
import { DESIGNS, FRAMES, spreadKeys } from "./designs.ts";

const MOST_DRAG_MS = 33;
/** "No slower", with room for the noise between two runs of the same thing. */
const MOST_TIMES_FEW_KEYS = 1.15;
const MOST_FIRST_LOAD_KB = 250;
const ROUNDS = 3;
const MOVES = 70;
const VIEWPORT = { width: 1440, height: 900 };

async function drag(browser: Browser, address: string): Promise<number[]> {
  const page = await openStudio(browser, address);
  const ruler = page.getByRole("slider", { name: "Timeline" });
  const { x, y, width } = (await ruler.boundingBox())!;
  const moveTo = (frame: number): Promise<void> =>
    page.mouse.move(x + ((frame + 0.5) / FRAMES) * width, y + 20);
  await moveTo(10);
  await page.mouse.down();
  await untilFrame(page, 10);
  const times: number[] = [];
  for (let move = 1; move <= MOVES; move++) {
    times.push(await timeToPicture(page, "pointermove", () => moveTo(10 + move * 3)));
  }
  await page.close();
  return times;
}

async function measureDrags(browser: Browser, url: string): Promise<Row[]> {
  const keyed = async (design: string, count: number): Promise<string> => {
    const look = { design, inputs: {}, frames: FRAMES, keyframes: spreadKeys(count) };
    return `${url}#/${design}?look=${await packLook(look)}&frame=0`;
  };
  const addresses = [
    `${url}#/coded`,
    await keyed("still", 4),
    await keyed("still", 500),
    await keyed("p5", 4),
  ];
  const times = addresses.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, address] of addresses.entries()) {
      times[index]!.push(...(await drag(browser, address)));
    }
  }
  const [coded = 0, few = 0, many = 0, p5 = 0] = times.map((all) => percentile(all, 0.95));
  const figure = (index: number): string =>
    `${percentile(times[index]!, 0.95).toFixed(1)} ms (median ${percentile(times[index]!, 0.5).toFixed(1)})`;
  return [
    { measure: "Playhead drag to picture, 95th percentile: coded animation", figure: figure(0) },
    {
      measure: "The same: still with 4 keys",
      figure: `${figure(1)}, ${(few / coded).toFixed(2)} × coded`,
      target: `under ${MOST_DRAG_MS} ms`,
      met: few < MOST_DRAG_MS,
    },
    {
      measure: "The same: still with 500 keys",
      figure: `${figure(2)}, ${(many / few).toFixed(2)} × 4 keys`,
      target: `at most ${MOST_TIMES_FEW_KEYS} ×`,
      met: many / few <= MOST_TIMES_FEW_KEYS,
    },
    {
      measure: "The same: p5 still with 4 keys",
      figure: `${figure(3)}, ${(p5 / coded).toFixed(2)} × coded`,
      target: `under ${MOST_DRAG_MS} ms`,
      met: p5 < MOST_DRAG_MS,
    },
  ];
}

async function measureFirstLoad(browser: Browser, url: string): Promise<Row> {
  const page = await browser.newPage({ viewport: VIEWPORT });
  const scripts: Promise<Buffer>[] = [];
  page.on("response", (response) => {
    if (new URL(response.url()).pathname.endsWith(".js")) scripts.push(response.body());
  });
  await page.goto(`${url}#/coded`);
  await untilFrame(page);
  const bodies = await Promise.all(scripts);
  await page.close();
  const kilobytes = bodies.reduce((sum, body) => sum + gzipSync(body).length / 1000, 0);
  return {
    measure: "The studio's first load: gzipped JavaScript",
    figure: `${kilobytes.toFixed(0)} kB`,
    target: `under ${MOST_FIRST_LOAD_KB} kB`,
    met: kilobytes < MOST_FIRST_LOAD_KB,
  };
}

export default async function benchmark(browser: Browser): Promise<Row[]> {
  const project = new TestProject();
  for (const [name, source] of Object.entries(DESIGNS)) project.design(name, source);
  const { url, stop } = await startDev(project.root);
  try {
    return [...(await measureDrags(browser, url)), await measureFirstLoad(browser, url)];
  } finally {
    await stop();
    project.remove();
  }
}

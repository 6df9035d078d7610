import { gzipSync } from "node:zlib";
import type { Browser, Page } from "playwright";
import { startDev } from "../../e2e/support/cli.ts";
import { TestProject } from "../../e2e/support/project.ts";
import { packLook } from "../../src/design/look-link.ts";
import type { Row } from "../support/row.ts";
import { DESIGNS, FRAMES, spreadKeys } from "./designs.ts";

const MOST_DRAG_MS = 50;
/** "No slower", with room for the noise between two runs of the same thing. */
const MOST_TIMES_FEW_KEYS = 1.15;
const MOST_FIRST_LOAD_KB = 300;
const ROUNDS = 3;
const MOVES = 70;
const VIEWPORT = { width: 1440, height: 900 };

async function open(page: Page, address: string): Promise<void> {
  await page.goto(address);
  await page.locator("[data-shown-frame]").waitFor({ state: "attached" });
}

/** From the next pointer event to the first display frame after a new picture is in the preview. */
function timeNextMove(page: Page): Promise<{ result: () => Promise<number> }> {
  return page
    .evaluateHandle(() => ({
      elapsedMs: new Promise<number>((resolve) => {
        let movedAtMs = 0;
        addEventListener("pointermove", (event) => (movedAtMs = event.timeStamp), { once: true });
        const observer = new MutationObserver(() => {
          observer.disconnect();
          requestAnimationFrame(() => resolve(performance.now() - movedAtMs));
        });
        observer.observe(document.querySelector("[data-shown-frame]")!, {
          attributeFilter: ["data-shown-frame"],
        });
      }),
    }))
    .then((handle) => ({ result: () => handle.evaluate(({ elapsedMs }) => elapsedMs) }));
}

async function drag(browser: Browser, address: string): Promise<number[]> {
  const page = await browser.newPage({ viewport: VIEWPORT });
  await open(page, address);
  const ruler = page.getByRole("slider", { name: "Timeline" });
  const { x, y, width } = (await ruler.boundingBox())!;
  const moveTo = (frame: number): Promise<void> =>
    page.mouse.move(x + ((frame + 0.5) / FRAMES) * width, y + 20);
  await moveTo(10);
  await page.mouse.down();
  await page.locator('[data-shown-frame="10"]').waitFor({ state: "attached" });
  const times: number[] = [];
  for (let move = 1; move <= MOVES; move++) {
    const timing = await timeNextMove(page);
    await moveTo(10 + move * 3);
    times.push(await timing.result());
  }
  await page.close();
  return times;
}

function percentile(times: number[], share: number): number {
  return times.toSorted((a, b) => a - b)[Math.ceil(times.length * share) - 1]!;
}

async function measureDrags(browser: Browser, url: string): Promise<Row[]> {
  const keyed = async (count: number): Promise<string> => {
    const look = { design: "still", inputs: {}, frames: FRAMES, keyframes: spreadKeys(count) };
    return `${url}#/still?look=${await packLook(look)}&frame=0`;
  };
  const addresses = [`${url}#/coded`, await keyed(4), await keyed(500)];
  const times = addresses.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, address] of addresses.entries()) {
      times[index]!.push(...(await drag(browser, address)));
    }
  }
  const [coded, few, many] = times.map((all) => percentile(all, 0.95)) as [number, number, number];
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
  ];
}

async function measureFirstLoad(browser: Browser, url: string): Promise<Row> {
  const page = await browser.newPage({ viewport: VIEWPORT });
  const scripts: Promise<Buffer>[] = [];
  page.on("response", (response) => {
    if (new URL(response.url()).pathname.endsWith(".js")) scripts.push(response.body());
  });
  await open(page, `${url}#/coded`);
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

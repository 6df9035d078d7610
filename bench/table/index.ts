import type { Browser, Page } from "playwright";
import { startDev } from "../../e2e/support/cli.ts";
import { TestProject } from "../../e2e/support/project.ts";
import { atMost } from "../support/row.ts";
import type { Row } from "../support/row.ts";
import { openStudio } from "../support/studio-page.ts";

const ROWS = { few: 100, many: 10_000 };
const MOST_STALL_MS = 100;
const WHEEL_TURNS = 60;
const EDITS = 12;

const DESIGN = `import engine from "framewright/canvas";
export const inputs = { data: { type: "table" } };
export const settings = { engine };
export const handler = ({ inputs: { data }, getCanvas, done }) => {
  const ctx = getCanvas(1920, 1080).getContext("2d");
  for (const { x, y } of data) ctx.fillRect(x % 1920, y % 1080, 4, 4);
  done();
};`;

function csvOf(rows: number): Buffer {
  const lines = Array.from(
    { length: rows },
    (_, n) => `Place ${n},${(n * 37) % 1920},${(n * 91) % 1080},${(n / 7).toFixed(2)},2027-05-14`,
  );
  return Buffer.from(["name,x,y,share,day", ...lines].join("\n"));
}

/** The longest time between two of the studio's animation frames, while `act` runs and for a moment after. */
async function longestStallMs(page: Page, act: () => Promise<void>): Promise<number> {
  const watch = await page.evaluateHandle(() => {
    const seen = { longestMs: 0, lastMs: performance.now(), frames: 0 };
    const tick = (): void => {
      seen.longestMs = Math.max(seen.longestMs, performance.now() - seen.lastMs);
      seen.lastMs = performance.now();
      seen.frames++;
      requestAnimationFrame(tick);
    };
    tick();
    return seen;
  });
  await act();
  const until = (await watch.evaluate(({ frames }) => frames)) + 30;
  await page.waitForFunction(([seen, last]) => seen.frames > last, [watch, until] as const);
  return watch.evaluate(({ longestMs }) => longestMs);
}

async function measure(browser: Browser, url: string, rows: number): Promise<[number, number]> {
  const page = await openStudio(browser, `${url}#/dots`);
  await page.getByLabel("Data").setInputFiles({ name: "a.csv", mimeType: "", buffer: csvOf(rows) });
  await page.getByRole("button", { name: "Enlarge Data" }).click();
  await page.getByRole("gridcell", { name: "37", exact: true }).click();
  await longestStallMs(page, () => Promise.resolve());
  const scrolling = await longestStallMs(page, async () => {
    for (let turn = 0; turn < WHEEL_TURNS; turn++)
      await page.mouse.wheel(0, turn < 40 ? 120 : 9000);
  });
  const editing = await longestStallMs(page, async () => {
    for (let edit = 0; edit < EDITS; edit++) await page.keyboard.type(`${edit}5\n`, { delay: 40 });
    await page.keyboard.press("ControlOrMeta+z");
  });
  await page.close();
  return [scrolling, editing];
}

export default async function benchmark(browser: Browser): Promise<Row[]> {
  const project = new TestProject();
  project.design("dots", DESIGN);
  const { url, stop } = await startDev(project.root);
  try {
    const [few, many] = [
      await measure(browser, url, ROWS.few),
      await measure(browser, url, ROWS.many),
    ];
    return ["scrolling", "editing"].map((act, index) => {
      const row = atMost(
        `A table of 10,000 rows, ${act}: longest stall`,
        many[index]!,
        MOST_STALL_MS,
        " ms",
      );
      return {
        ...row,
        figure: `${row.figure}, ${(many[index]! / few[index]!).toFixed(2)} × ${ROWS.few} rows`,
      };
    });
  } finally {
    await stop();
    project.remove();
  }
}

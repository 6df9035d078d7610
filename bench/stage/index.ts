import type { Browser, Page } from "playwright";
import { startDev } from "../../e2e/support/cli.ts";
import { TestProject } from "../../e2e/support/project.ts";
import type { Row } from "../support/row.ts";
import { median, percentile } from "../support/statistics.ts";
import { untilFrame } from "../support/studio-page.ts";
import { DESIGNS, PRESET_COUNT } from "./designs.ts";

const MOST_DRAG_MS = 33;
const MOST_BOARD_MS = 500;
const MOVES = 100;
const EDITS = 8;

/** A still's frame number never changes, so this tells of each picture by the sandbox's reply. */
function announcePictures(): void {
  window.MessageChannel = class extends MessageChannel {
    constructor() {
      super();
      this.port1.addEventListener("message", ({ data }) => {
        if (data?.value?.status === "frame") dispatchEvent(new Event("picture"));
      });
    }
  };
}

/** From the first `event` of `act` to the first display frame after this many pictures are on show. */
async function timeToPictures(
  page: Page,
  [event, count]: [string, number],
  act: () => Promise<unknown>,
): Promise<number> {
  const timing = await page.evaluateHandle(
    ([type, wanted]) => ({
      elapsedMs: new Promise<number>((resolve, reject) => {
        setTimeout(() => reject(new Error("The pictures did not come.")), 20_000);
        let [startMs, shown] = [0, 0];
        const once = { once: true, capture: true };
        // A move is told twice, with one time stamp, and its picture may come between the two.
        for (const told of type === "pointermove" ? ["pointerrawupdate", type] : [type])
          addEventListener(told, ({ timeStamp }) => (startMs ||= timeStamp), once);
        addEventListener("picture", function onPicture() {
          if (startMs === 0 || ++shown < wanted) return;
          removeEventListener("picture", onPicture);
          requestAnimationFrame(() => resolve(performance.now() - startMs));
        });
      }),
    }),
    [event, count] as const,
  );
  await act();
  return timing.evaluate(({ elapsedMs }) => elapsedMs);
}

async function timeDrag(page: Page): Promise<number[]> {
  const handle = page.getByTestId("stage").getByRole("slider", { name: "Sun" });
  const { x, y, width } = (await handle.boundingBox())!;
  const moveTo = (step: number): Promise<void> =>
    page.mouse.move(x + width / 2 + step * 5, y + width / 2 + step * 2);
  await moveTo(0);
  await page.mouse.down();
  // It turns snapping off, which would hold the handle still for some moves.
  await page.keyboard.down("Control");
  const times: number[] = [];
  for (let step = 1; step <= MOVES; step++) {
    times.push(await timeToPictures(page, ["pointermove", 1], () => moveTo(step)));
  }
  await page.mouse.up();
  await page.keyboard.up("Control");
  return times;
}

async function timeEdits(page: Page, pictures: number): Promise<number> {
  const title = page.getByLabel("Title", { exact: true });
  const times: number[] = [];
  for (let edit = 0; edit < EDITS; edit++) {
    times.push(await timeToPictures(page, ["input", pictures], () => title.press("x")));
  }
  return median(times);
}

async function measure(browser: Browser, url: string, design: string): Promise<Row[]> {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.addInitScript(announcePictures);
  await page.goto(`${url}#/${design}`);
  await untilFrame(page);
  const drag = await timeDrag(page);
  const stageMs = await timeEdits(page, 1);
  await page.getByRole("button", { name: "Board", exact: true }).click();
  await page.locator("[data-board-frame]").nth(PRESET_COUNT).waitFor({ state: "attached" });
  await page.locator('ul[aria-busy="false"]').waitFor();
  // The presets, the default, and the preview behind the board.
  const boardMs = await timeEdits(page, PRESET_COUNT + 2);
  await page.close();
  const dragMs = percentile(drag, 0.95);
  return [
    {
      measure: `Handle drag to picture, 95th percentile: ${design}, 1080p`,
      figure: `${dragMs.toFixed(1)} ms (median ${median(drag).toFixed(1)})`,
      target: `under ${MOST_DRAG_MS} ms`,
      met: dragMs < MOST_DRAG_MS,
    },
    {
      measure: `Edit to a settled board of ${PRESET_COUNT} presets, median: ${design}`,
      figure: `${boardMs.toFixed(0)} ms, ${(boardMs / stageMs).toFixed(1)} × the stage alone`,
      target: `under ${MOST_BOARD_MS} ms`,
      met: boardMs < MOST_BOARD_MS,
    },
  ];
}

export default async function benchmark(browser: Browser): Promise<Row[]> {
  const rows: Row[] = [];
  for (const [design, source] of Object.entries(DESIGNS)) {
    // A project of its own, so that no other design's cover is drawn meanwhile.
    const project = new TestProject();
    project.design(design, source);
    const { url, stop } = await startDev(project.root);
    try {
      rows.push(...(await measure(browser, url, design)));
    } finally {
      await stop();
      project.remove();
    }
  }
  return rows;
}

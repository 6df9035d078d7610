import type { Browser, Page } from "playwright";

/** The 1080p scene of bench-canvas. `draw(ctx, n, ink)` draws frame n. */
export const DRAW_SCENE = `function draw(ctx, n, ink = "#e94225") {
  ctx.fillStyle = "#f4f4f4";
  ctx.fillRect(0, 0, 1920, 1080);
  for (let i = 0; i < 60; i++) {
    ctx.fillStyle = [ink, "#002ebb", "#00a651"][i % 3];
    ctx.beginPath();
    const [x, y] = [Math.cos(n / 30 + i) * i * 12, Math.sin(n / 30 + i) * i * 7];
    ctx.arc(960 + x, 540 + y, 20 + (i % 7) * 8, 0, 2 * Math.PI);
    ctx.fill();
  }
  ctx.fillStyle = "#101010";
  ctx.font = "bold 120px sans-serif";
  ctx.fillText("Frame " + Math.round(n), 100, 1000);
}`;

/** An animation of the scene with these settings, which are source text. */
export function sceneDesign(settings: string): string {
  return `import engine from "framewright/canvas";
export const inputs = { ink: { type: "color", default: "#e94225" } };
export const settings = { engine, ${settings} };
export const handler = ({ inputs, getCanvas, drawLoop, frame }) => {
  const ctx = getCanvas(1920, 1080).getContext("2d");
  drawLoop((n) => {
    draw(ctx, n, inputs.ink);
    frame();
  });
};
${DRAW_SCENE}`;
}

export async function untilFrame(page: Page, frame?: number): Promise<void> {
  const selector = frame === undefined ? "[data-shown-frame]" : `[data-shown-frame="${frame}"]`;
  await page.locator(selector).waitFor({ state: "attached", timeout: 120_000 });
}

/** Waits for playback to reach the frame or pass it. */
export async function untilPlayed(page: Page, frame: number): Promise<void> {
  await page.waitForFunction(
    (last) =>
      Number(document.querySelector<HTMLElement>("[data-shown-frame]")!.dataset.shownFrame) >= last,
    frame,
    { timeout: 120_000, polling: 100 },
  );
}

export async function openStudio(browser: Browser, address: string): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.goto(address);
  await untilFrame(page);
  return page;
}

export async function seek(page: Page, frame: number): Promise<void> {
  await page.getByLabel("Frame", { exact: true }).fill(String(frame));
  await untilFrame(page, frame);
}

export interface PictureTimes {
  /** Until the next frame is in the preview. */
  drawnMs: number;
  /** Until the first display frame after that. */
  shownMs: number;
}

/** From the first `event` of `act`. */
export async function timesToPicture(
  page: Page,
  event: string,
  act: () => Promise<unknown>,
): Promise<PictureTimes> {
  const timing = await page.evaluateHandle(
    (type) => ({
      times: new Promise<PictureTimes>((resolve, reject) => {
        setTimeout(() => reject(new Error("No new frame came.")), 10_000);
        let startMs = 0;
        addEventListener(type, ({ timeStamp }) => (startMs = timeStamp), {
          once: true,
          capture: true,
        });
        new MutationObserver((_, observer) => {
          const drawnAtMs = performance.now();
          observer.disconnect();
          requestAnimationFrame(() =>
            resolve({ drawnMs: drawnAtMs - startMs, shownMs: performance.now() - startMs }),
          );
        }).observe(document.querySelector("[data-shown-frame]")!, {
          attributeFilter: ["data-shown-frame"],
        });
      }),
    }),
    event,
  );
  await act();
  return timing.evaluate(({ times }) => times);
}

/** From the first `event` of `act` to the first display frame after the next frame is in the preview. */
export async function timeToPicture(...what: Parameters<typeof timesToPicture>): Promise<number> {
  return (await timesToPicture(...what)).shownMs;
}

type Visit = <Value>(design: string, work: (page: Page) => Promise<Value>) => Promise<Value>;

/** Gives a function that opens a design in a new page, does `work` there, and closes the page. */
export function studioVisitor(browser: Browser, url: string): Visit {
  return async (design, work) => {
    const page = await openStudio(browser, `${url}#/${design}`);
    return work(page).finally(() => page.close());
  };
}

import { chromium } from "playwright";
import type { Browser } from "playwright";
import { ProjectFolder } from "../../src/node/project/project.ts";
import { BROWSER_FLAGS } from "../../src/node/render/find-browser.ts";
import { WHOLE_BROWSER } from "../support/browsers.ts";
import { startDevServer } from "../../src/node/server/dev-server.ts";
import { canvasDesign, counterDesign, readMark } from "../support/designs.ts";
import { psnr } from "../support/media.ts";
import { expect, Renderer, test } from "../support/renderer.ts";
import { Studio } from "../support/studio.ts";
import { marksOf, times } from "./dom-designs.ts";

/** 2D canvases live on the GPU, as on a laptop. */
const GPU_FLAGS = [
  "--use-gl=angle",
  "--use-angle=swiftshader",
  "--ignore-gpu-blocklist",
  "--enable-gpu-rasterization",
  "--enable-gpu",
  "--disable-gpu-process-crash-limit",
  "--disable-domain-blocking-for-3d-apis",
];

test.describe.configure({ mode: "default" });
let browser: Browser;
let renderer: Renderer;

test.beforeAll(async () => {
  const args = [...BROWSER_FLAGS, ...GPU_FLAGS];
  browser = await chromium.launch({ executablePath: WHOLE_BROWSER, args });
  renderer = await Renderer.open(browser);
});
test.afterAll(() => renderer.close().then(() => browser.close()));

async function resetGpu() {
  const session = await browser.newBrowserCDPSession();
  const gpuProcess = async () => {
    const { processInfo } = await session.send("SystemInfo.getProcessInfo");
    return processInfo.find(({ type }) => type === "GPU")?.id;
  };
  const before = await gpuProcess();
  await session.send("Browser.crashGpuProcess");
  await expect.poll(async () => (await gpuProcess()) ?? before).not.toBe(before);
}

const SHAPES = `ctx.reset(); ctx.rotate(0.1); ctx.arc(60, 20, 17.3, 0, 5); ctx.fill(); ctx.stroke();`;

test("reading a canvas's pixels does not change how it is drawn", async () => {
  const page = await browser.newPage();
  const plainPictures = await page.evaluate(`{
    const ctx = document.createElement("canvas").getContext("2d");
    new Set([0, 1, 2, 3, 4].map(() => { ${SHAPES} return ctx.getImageData(0, 0, 99, 64).data.join(); })).size;
  }`);
  await page.close();
  expect(plainPictures, "the pictures of a plain page").toBeGreaterThan(1);

  const design = renderer.add(
    canvasDesign({
      settings: "timeline: true",
      body: `drawLoop((n) => { ${SHAPES} ctx.getImageData(0, 0, 1, 1); n < 6 ? frame() : done(); });`,
    }),
  );
  for (const scale of [1, 2]) {
    const first = await renderer.png(design, { scale });
    expect(psnr(first, await renderer.png(design, { frame: 5, scale }))).toBe(Infinity);
  }
  expect((await renderer.check(design)).purity).toEqual({ impureFrame: null });
});

/** Each is drawn once, in set-up, and copied into every frame. */
const CANVASES = {
  "a 2D canvas on the GPU": {
    setUp: `const own = new OffscreenCanvas(320, 64).getContext("2d", { willReadFrequently: false });
      mark(own, 1234, 1);`,
    draw: "ctx.clearRect(0, 16, 320, 16); ctx.drawImage(own.canvas, 0, 0);",
  },
  "a WebGL context": {
    setUp: `const gl = new OffscreenCanvas(320, 64).getContext("webgl2");
      gl.enable(gl.SCISSOR_TEST);
      gl.clearColor(1, 1, 1, 1);
      for (let bit = 0; bit < 20; bit++) {
        gl.scissor(bit * 16, 32, 16, 16);
        if ((1234 >> bit) & 1) gl.clear(gl.COLOR_BUFFER_BIT);
      }`,
    draw: "mark(ctx, 0, 1); ctx.drawImage(gl.canvas, 0, 0);",
  },
};

for (const [name, { setUp, draw }] of Object.entries(CANVASES)) {
  test(`a GPU reset in mid-render changes no frame of ${name}`, async () => {
    const context = browser.contexts()[0]!;
    let runs = 0;
    await context.route("**/frame-five", async (route) => {
      if (++runs === 1) await resetGpu();
      await route.fulfill({ headers: { "access-control-allow-origin": "*" } });
    });
    const design = counterDesign({
      frames: 10,
      setUp,
      // The request blocks, so the frame is drawn before any event can tell of the reset.
      draw: `if (n === 5) {
        const request = new XMLHttpRequest();
        request.open("GET", "/frame-five", false);
        request.send();
      }
      ${draw}`,
    });
    const frames = await renderer.video(renderer.add(design), { range: { start: 0, end: 10 } });
    await context.unroute("**/frame-five");
    expect(marksOf(frames, 2)).toEqual(times(10, (n) => [n, 1234]));
    expect(runs).toBe(2);
  });
}

test("after a GPU reset the preview shows its frames again", async () => {
  const design = renderer.add(counterDesign({ settings: "timeline: true" }));
  const project = await ProjectFolder.open(renderer.project.root);
  const server = await startDevServer(project, { host: "127.0.0.1", port: 0 });
  const studio = new Studio(await browser.newPage(), `http://127.0.0.1:${server.port}/`);
  try {
    await studio.open(design);
    for (const frame of [3, 5]) await studio.seek(frame);
    await resetGpu();
    await expect.poll(() => studio.mark()).toBe(5);
    await studio.seek(3);
    await expect.poll(() => studio.mark()).toBe(3);
    await expect(studio.alerts).toHaveCount(0);
  } finally {
    await studio.page.close();
    await server.close();
  }
});

test("a context that a design gives up starts no run, unless its canvas is the picture", async () => {
  const LOSE = 'getContext("webgl").getExtension("WEBGL_lose_context").loseContext();';
  const trial = counterDesign({ setUp: `document.createElement("canvas").${LOSE}` });
  expect(readMark(await renderer.png(renderer.add(trial), { frame: 3 }))).toBe(3);

  const body = `const own = document.createElement("canvas"); own.${LOSE} done(own);`;
  await expect(renderer.png(renderer.add(canvasDesign({ body })))).rejects.toThrow(
    "keeps taking the design's canvas away",
  );
});

test("WebGL contexts end with their run, so they never run out", async () => {
  const design = renderer.add(
    canvasDesign({
      inputs: 'level: { type: "number", default: 0 }',
      // What is put on a built-in outlives the run.
      body: `(Math.contexts ??= []).push(new OffscreenCanvas(8, 8).getContext("webgl"));
        mark(ctx, Math.contexts.filter((gl) => !gl.isContextLost()).length);
        mark(ctx, Math.contexts.length + 0 * inputs.level, 1);
        done();`,
    }),
  );
  const keyframes = { level: [0, 19].map((frame) => ({ frame, value: frame })) };
  const marks = marksOf(await renderer.video(design, { look: { keyframes } }), 2);
  expect(marks.map(([live]) => live)).toEqual(times(20, () => 1));
  expect(marks.at(-1)![1]).toBeGreaterThanOrEqual(20);
});

test("a browser with no ctx.filter says so", async () => {
  const design = (filter: string) =>
    renderer.add(canvasDesign({ body: `ctx.filter = "${filter}"; mark(ctx, 5); done();` }));
  await renderer.png(design("blur(2px)"));
  expect(renderer.notices).toEqual([]);

  await browser.contexts()[0]!.addInitScript(() => {
    for (const { prototype } of [CanvasRenderingContext2D, OffscreenCanvasRenderingContext2D]) {
      Reflect.deleteProperty(prototype, "filter");
    }
  });
  await renderer.png(design("none"));
  expect(renderer.notices).toEqual([]);
  expect(readMark(await renderer.png(design("blur(2px)")))).toBe(5);
  expect(renderer.notices).toEqual([expect.stringContaining("has no ctx.filter")]);
});

import { chromium } from "playwright";
import { findBrowser } from "../../src/node/render/find-browser.ts";
import { HEADLESS_FLAGS } from "../../src/node/render/headless-flags.ts";
import { readMark } from "../support/designs.ts";
import { expect, Renderer, test } from "../support/renderer.ts";
import { markShader, webglDesign } from "./designs.ts";

/** Once for each place, asks the test for a reset, and goes on only when the GPU is gone. */
const RESET = `const reset = (place, context) => {
  if ((Object.resets ??= new Set()).has(place)) return;
  Object.resets.add(place);
  const pixel = new Uint8Array(4);
  context.clearColor(1, 1, 1, 1);
  context.clear(context.COLOR_BUFFER_BIT);
  console.log("reset the GPU at " + place);
  do context.readPixels(0, 0, 1, 1, context.RGBA, context.UNSIGNED_BYTE, pixel.fill(0));
  while (pixel[0] === 255);
};`;

test("an export comes through real resets of the GPU, wherever they fall", async () => {
  const browser = await chromium.launch({
    executablePath: await findBrowser(),
    args: HEADLESS_FLAGS,
  });
  const session = await browser.newBrowserCDPSession();
  const renderer = await Renderer.open(browser);
  const places = new Set<string>();
  browser.contexts()[0]!.on("console", (message) => {
    const place = /^reset the GPU at (.*)/.exec(message.text())?.[1];
    if (!place) return;
    places.add(place);
    void session.send("Browser.crashGpuProcess");
  });
  const design = webglDesign({
    top: RESET,
    body: `let drawn = 0;
      reset("device", document.createElement("canvas").getContext("webgl2"));
      const device = getDevice(320, 32);
      reset("shader", device.gl);
      const model = shader(\`${markShader("frameCount", "drawn", "uniform int drawn;")}\`);
      drawLoop((n) => {
        if (n === 2) reset("draw", device.gl);
        if (n === 3) reset("framebuffer", device.gl);
        new gl.Framebuffer(device).dispose();
        model.setUniforms({ drawn: ++drawn }).draw();
        if (n === 4) reset("handover", device.gl);
        if (n < 8) frame(); else done();
      });`,
  });
  try {
    const frames = await renderer.video(renderer.add(design));
    expect(frames.map((frame) => [readMark(frame), readMark(frame, 1)])).toEqual(
      [0, 1, 2, 3, 4, 5, 6, 7].map((n) => [n, n + 1]),
    );
    expect(places.size).toBe(5);
  } finally {
    await renderer.close();
    await browser.close();
  }
});

test("a browser that gives no new context is named as the cause", async ({ renderer }) => {
  const body = `getDevice().gl.getExtension("WEBGL_lose_context").loseContext();
    HTMLCanvasElement.prototype.getContext = () => null;
    done();`;
  await expect(renderer.png(renderer.add(webglDesign({ body })))).rejects.toThrow("GPU was reset");
});

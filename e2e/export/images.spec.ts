import { canvasDesign, counterDesign, readMark } from "../support/designs.ts";
import { decodeFrames, decodePng, pixelAt, probe, psnr } from "../support/media.ts";
import { expect, test } from "../support/renderer.ts";
import { readZip } from "../support/zip.ts";
import { expectColor, expectPatches, patchesDesign } from "./patches.ts";

test("stills have the right frame and colours, and keep alpha or take a background", async ({
  renderer,
}) => {
  const design = renderer.add(patchesDesign(10, 10));
  for (const [format, codec] of [
    ["png", "png"],
    ["jpg", "mjpeg"],
    ["webp", "webp"],
  ] as const) {
    const path = await renderer.file(design, format, { frame: 7, background: "gold" });
    expect(probe(path).stream).toMatchObject({ codec_name: codec, width: 401, height: 301 });
    const [picture] = decodeFrames(path);
    expect(readMark(picture!)).toBe(7);
    expectPatches(picture!, "#FFD700");
    const [plain] = decodeFrames(await renderer.file(design, format, { frame: 7 }));
    if (format === "jpg") expectPatches(plain!);
    else expect(pixelAt(plain!, 352, 96)[3]).toBe(0);
  }
});

test("a ZIP holds a PNG for each frame of the range, named by its number", async ({ renderer }) => {
  const design = renderer.add(patchesDesign(20, 10));
  const files = readZip(await renderer.file(design, "zip", { range: { start: 8, end: 11 } }));
  expect([...files.keys()]).toEqual(["frame-000008.png", "frame-000009.png", "frame-000010.png"]);
  const frames = [...files.values()].map(decodePng);
  expect(frames.map((frame) => readMark(frame))).toEqual([8, 9, 10]);
  expect(frames[1]).toEqual(await renderer.png(design, { frame: 9 }));
});

test("a ZIP shows the smallest change to a picture that has stood still", async ({ renderer }) => {
  const reds = [9, 9, 9, 9, 9, 10, 9, 9, 9, 9];
  const design = renderer.add(
    canvasDesign({
      body: `const reds = ${JSON.stringify(reds)};
      drawLoop((n) => {
        ctx.fillStyle = "rgb(" + reds[n] + " 0 0)";
        ctx.fillRect(319, 63, 1, 1);
        n < reds.length ? frame() : done();
      });`,
    }),
  );
  const frames = [...readZip(await renderer.file(design, "zip")).values()].map(decodePng);
  expect(frames.map((frame) => pixelAt(frame, 319, 63)[0])).toEqual(reds);
});

function gifSeconds(path: string) {
  return probe(path).packets.reduce((sum, { seconds }) => sum + seconds, 0);
}

test("a GIF keeps its length at any rate, and its flat colours exactly", async ({ renderer }) => {
  const path = await renderer.file(renderer.add(patchesDesign(90, 30)), "gif");
  const frames = decodeFrames(path);
  expect(gifSeconds(path)).toBeCloseTo(3, 5);
  expect(frames.map((frame) => readMark(frame))).toEqual([...Array(90).keys()]);
  expectPatches(frames[89]!);
  expect(renderer.notices).toEqual([]);

  const fast = await renderer.file(renderer.add(counterDesign({ frames: 60 })), "gif");
  expect(gifSeconds(fast)).toBeCloseTo(1, 5);
  expect(probe(fast).packets.map(({ seconds }) => seconds)).toEqual(Array(50).fill(0.02));
  expect(renderer.notices).toEqual([expect.stringContaining("frames were dropped")]);
});

test("a GIF of many colours stays close, and one with alpha leaves no trail", async ({
  renderer,
}) => {
  const design = renderer.add(
    counterDesign({
      frames: 3,
      settings: "frameRate: 25",
      setUp: "getCanvas(320, 200);",
      draw: `ctx.reset();
      const wheel = (ctx.fillStyle = ctx.createConicGradient(n, 160, 100));
      ["#F2B441", "#D8336B", "#233B9E", "#F2B441"].forEach((color, index) => wheel.addColorStop(index / 3, color));
      ctx.fillRect(0, 40, 320, 160);
      ctx.fillStyle = "#00A651";
      ctx.fillRect(n * 40, 0, 40, 40);`,
    }),
  );
  const last = decodeFrames(await renderer.file(design, "gif"))[2]!;
  expect(psnr(last, await renderer.png(design, { frame: 2, background: "white" }))).toBeGreaterThan(
    36,
  );
  expectColor(last, 100, 20, "#00A651", 0);
  const clear = decodeFrames(await renderer.file(design, "gif", { background: null }))[2]!;
  expect([20, 60, 100].map((x) => pixelAt(clear, x, 20)[3])).toEqual([0, 0, 255]);
});

/** `unit` makes the design itself that much larger, which is what a scale should equal. */
const SCENE = canvasDesign({
  inputs: `unit: { type: "number", default: 1 }`,
  body: `const { unit } = inputs;
  const layerOf = (side, draw) => {
    const layer = new OffscreenCanvas(side * unit, side * unit).getContext("2d");
    layer.scale(unit, unit);
    draw(layer);
    return layer.canvas;
  };
  const dot = layerOf(20, (layer) => { layer.arc(10, 10, 7, 0, 7); layer.fill(); });
  const canvas = getCanvas(160 * unit, 100 * unit);
  ctx.fillStyle = "#fff";
  ctx.fillRect(0, 0, canvas.width, canvas.height);
  ctx.setTransform(unit, 0, 0, unit, 0, 0);
  ctx.fillStyle = ctx.createPattern(dot, "repeat");
  ctx.fillStyle.setTransform(new DOMMatrix().scale(1 / unit));
  ctx.fillRect(0, 80, 160, 20);
  ctx.drawImage(dot, 0, 0, 10 * unit, 20 * unit, 140, 0, 10, 20);
  ctx.fillStyle = "#E94225";
  ctx.font = "bold 24px sans-serif";
  ctx.fillText("Sharp", 5, 25);
  ctx.save();
  Object.assign(ctx, { shadowColor: "#002EBB", shadowBlur: 6 * unit, shadowOffsetX: 8 * unit });
  ctx.fillRect(10, 40, 25, 25);
  ctx.restore();
  ctx.filter = \`blur(\${3 * unit}px)\`;
  ctx.fillRect(70, 40, 25, 25);
  ctx.filter = "none";
  ctx.putImageData(ctx.getImageData(15 * unit, 45 * unit, 10 * unit, 10 * unit), 120 * unit, 45 * unit);
  done();`,
});

test("at a scale, all that a canvas design draws is drawn at the output size", async ({
  renderer,
}) => {
  const design = renderer.add(SCENE);
  const scaled = await renderer.png(design, { scale: 4 });
  expect(renderer.notices).toEqual([]);
  expect([scaled.width, scaled.height]).toEqual([640, 400]);
  expect(psnr(scaled, await renderer.png(design, { inputs: { unit: "4" } }))).toBeGreaterThan(42);
  expect(await renderer.png(design, { scale: 0.5 })).toMatchObject({ width: 80, height: 50 });
  await expect(renderer.png(design, { scale: 200 })).rejects.toThrow(
    "32000 × 20000 px; the limit is 16,384",
  );
});

test("at a scale, elements and a canvas among them are drawn at the output size", async ({
  renderer,
}) => {
  const design = renderer.add(`import engine from "framewright/react";
  import { useEffect, useRef } from "react";
  export const inputs = { unit: { type: "number", default: 1 } };
  export const settings = { engine };
  export const handler = ({ inputs: { unit }, done }) => {
    const ref = useRef();
    useEffect(() => {
      const ctx = ref.current.getContext("2d");
      ctx.arc(25 * unit, 25 * unit, 20 * unit, 0, 7);
      ctx.fill();
      done();
    }, []);
    return <div style={{ display: "flex", alignItems: "start", width: 120 * unit, height: 60 * unit, background: "#fff" }}>
      <canvas ref={ref} width={50 * unit} height={50 * unit} />
      <div style={{ width: 50 * unit, height: 50 * unit, borderRadius: "50%", background: "#E94225" }} />
    </div>;
  };`);
  const scaled = await renderer.png(design, { scale: 4 });
  expect(psnr(scaled, await renderer.png(design, { inputs: { unit: "4" } }))).toBeGreaterThan(42);
  expect(await renderer.svg(design, { scale: 2 })).toMatch(
    /^(<\?.*\?>\s*)?<svg[^>]* width="240" height="120"/,
  );
});

test("a design's own default WebGL canvas is not black, and is enlarged with a notice", async ({
  renderer,
}) => {
  const design = renderer.add(
    canvasDesign({
      body: `const gl = Object.assign(document.createElement("canvas"), { width: 64, height: 64 }).getContext("webgl");
      drawLoop((n) => {
        gl.clearColor(n, 1 - n, 0, 1);
        gl.clear(gl.COLOR_BUFFER_BIT);
        n < 2 ? frame(gl.canvas) : done();
      });`,
    }),
  );
  const frames = await renderer.video(design, { scale: 2 });
  expectColor(frames[0]!, 100, 100, "#00FF00");
  expectColor(frames[1]!, 100, 100, "#FF0000");
  expect(renderer.notices).toEqual([expect.stringContaining("pixels were enlarged")]);
});

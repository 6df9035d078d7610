import { canvasDesign, readMark } from "../support/designs.ts";
import { pixelAt, solidPng } from "../support/media.ts";
import type { Picture } from "../support/media.ts";
import { expect, test } from "../support/renderer.ts";
import { refusalOf } from "../support/render-flags.ts";
import { ENGINES, framesOf, levelDesign, track } from "./designs.ts";

const LEVEL = `level: { type: "number", default: 1 }`;
const RAMP = { keyframes: { level: track([0, 10], [5, 60]) } };
const LEVELS = [10, 20, 30, 40, 50, 60, 60, 60];
const SUMS = [10, 30, 60, 100, 150, 210, 270, 330];
const FRAMES = [...LEVELS.keys()];

function marks(pictures: Picture[], row: number) {
  return pictures.map((picture) => readMark(picture, row));
}

for (const engine of ENGINES) {
  test(`${engine}: a still, a pure and a stateful design all follow keys`, async ({ renderer }) => {
    const still = renderer.add(levelDesign(engine, "still"));
    const moved = await framesOf(renderer, still, { look: { ...RAMP, frames: 8 } });
    expect(marks(moved, 1)).toEqual(LEVELS);

    for (const [shape, expected] of [
      ["pure", LEVELS],
      ["stateful", SUMS],
    ] as const) {
      const video = await framesOf(renderer, renderer.add(levelDesign(engine, shape)), {
        look: RAMP,
      });
      expect([marks(video, 0), marks(video, 1)], shape).toEqual([FRAMES, expected]);
      expect(renderer.notices).toEqual([]);
    }
  });
}

test("each frame of a still starts from a blank canvas, with the context that it asks for", async ({
  renderer,
}) => {
  const body = `ctx.translate(inputs.level, 0); ctx.fillRect(0, 0, 8, 8); ctx.fillStyle = "red"; done();`;
  const design = renderer.add(canvasDesign({ inputs: LEVEL, body }));
  const frames = await framesOf(renderer, design, { look: RAMP });
  const [last] = await framesOf(renderer, design, { look: RAMP, range: { start: 5, end: 6 } });
  expect(pixelAt(last!, 64, 4)).toEqual([0, 0, 0, 255]);
  expect(Buffer.from(frames[5]!.data).equals(last!.data)).toBe(true);

  const choosing = renderer.add(`import engine from "framewright/canvas";
    export const inputs = { ${LEVEL} };
    export const settings = { engine };
    export const handler = ({ inputs: { level }, getCanvas, done }) => {
      const canvas = getCanvas(8, 8);
      if (level === 40) canvas.getContext("webgl").clear(0);
      else canvas.getContext("2d", { alpha: level !== 20 }).clearRect(0, 0, 8, 8);
      done();
    };`);
  const chosen = await framesOf(renderer, choosing, { look: RAMP });
  expect(chosen.map((frame) => pixelAt(frame, 0, 0)[3])).toEqual([0, 255, 0, 0, 0, 0]);
});

test("a p5 sketch has the default canvas until it makes one, whatever the frame before had", async ({
  renderer,
}) => {
  const design = renderer.add(`import engine from "framewright/p5";
    export const inputs = { level: { type: "number" } };
    export const settings = { engine };
    export const handler = ({ inputs: { level }, sketch, done }) => {
      sketch.setup = () => {
        if (sketch.canvas.width !== 100 || sketch.get(4, 4)[3]) throw new Error("Not the default.");
        if (level > 0) sketch.createCanvas(500, 500);
        sketch.background(0);
      };
      sketch.draw = done;
    };`);
  const look = { keyframes: { level: track([0, 2], [2, 0]) } };
  await expect(framesOf(renderer, design, { look })).rejects.toThrow(
    "at frame 2, from 500 × 500 to 100 × 100",
  );
});

test("what one frame does to p5 or to the window reaches no other, in any order", async ({
  renderer,
}) => {
  const design = renderer.add(`import p5 from "p5";
    import engine from "framewright/p5";
    export const inputs = { ${LEVEL} };
    export const settings = { engine };
    export const handler = ({ inputs: { level }, sketch, done }) => {
      const { rect } = p5.prototype;
      p5.prototype.rect = function (x, ...rest) { rect.call(this, x + 8, ...rest); };
      p5.Vector.prototype.sum = (p5.Vector.prototype.sum ?? 0) + level;
      window.sum = (window.sum ?? 0) + level;
      sketch.setup = () => sketch.createCanvas(32, 8).elt.parentNode.children.forEach(() => {});
      sketch.draw = () => {
        sketch.background(sketch.createVector().sum, window.sum, sketch.noise(0.5) * 255);
        sketch.noStroke().fill(255).rect(0, 0, 8, 8);
        // p5 keeps this in a variable of its module, where nothing can reset it.
        sketch.noiseDetail(1, 0.1);
        done();
      };
    };`);
  const frames = await framesOf(renderer, design, { look: RAMP });
  const noise = pixelAt(frames[0]!, 0, 0)[2];
  expect(frames.map((frame) => [pixelAt(frame, 0, 0), pixelAt(frame, 12, 0)[0]])).toEqual(
    LEVELS.slice(0, 6).map((level) => [[level, level, noise, 255], 255]),
  );
  for (const frame of [4, 1, 3]) {
    const sought = await renderer.png(design, { frame, look: RAMP });
    expect(Buffer.from(sought.data).equals(frames[frame]!.data), `frame ${frame}`).toBe(true);
  }
});

test("a design's own loop sees the values, and the look gives an endless one its length", async ({
  renderer,
}) => {
  const design = renderer.add(`import engine from "framewright/canvas";
    export const inputs = { ink: { type: "color" }, photo: { type: "image" } };
    export const settings = { engine };
    export const handler = ({ inputs, getCanvas, frame }) => {
      const ctx = getCanvas(32, 16).getContext("2d");
      const draw = async () => {
        ctx.fillStyle = inputs.ink;
        ctx.fillRect(0, 0, 32, 16);
        if (inputs.photo) ctx.drawImage(await createImageBitmap(inputs.photo), 16, 0, 16, 16);
        frame();
        requestAnimationFrame(draw);
      };
      draw();
    };`);
  const photo = { upload: "a.png", base64: solidPng("white").toString("base64") };
  const keyframes = { ink: track([0, "#000"], [2, "#fff"]), photo: track([0, null], [1, photo]) };
  const look = { frames: 3, keyframes };
  expect(await framesOf(renderer, design, { look })).toHaveLength(3);
  const middle = await renderer.png(design, { frame: 1, look });
  expect([pixelAt(middle, 4, 4)[0], pixelAt(middle, 24, 4)[0]]).toEqual([0x63, 255]);
});

test("render --look reads a file, lets flags go on top, and explains what is wrong", async ({
  project,
  render,
  renderer,
}) => {
  const inputs = `${LEVEL}, other: { type: "number", max: 99 }, width: { type: "number", default: 320 }`;
  const body = `mark(ctx, inputs.level); mark(ctx, inputs.other, 1); mark(ctx, Math.random() * 9999, 2); done();`;
  const source = canvasDesign({ inputs, body });
  const look = { version: 1, seed: 7, inputs: { other: 5 }, ...RAMP };
  project.design("card", source);
  project.write({ "look.json": JSON.stringify({ ...look, design: "card" }) });
  const video = await render("card", "a.webm", "--look", "look.json");
  expect([marks(video, 0), readMark(video[5]!, 1)]).toEqual([LEVELS.slice(0, 6), 5]);

  // The renderer's calls have a --seed.
  const design = renderer.add(source);
  const still = await renderer.png(design, { look, inputs: { level: "3" } });
  expect(readMark(still)).toBe(3);
  expect(readMark(still, 2)).not.toBe(readMark(video[0]!, 2));

  await renderer.png(design, { look: { inputs: { other: 500, gone: 1 } } });
  expect(renderer.notices.join()).toMatch(/no input "gone"[^]*Other no longer fits/);

  const refusals = {
    size: { keyframes: { width: track([0, 10], [5, 60]) } },
    newer: { version: 3 },
  };
  for (const [word, wrong] of Object.entries(refusals)) {
    expect(await refusalOf(renderer.png(design, { look: wrong }))).toEqual({
      isWrongCall: true,
      text: expect.stringContaining(word),
    });
  }
});

import { writeFileSync } from "node:fs";
import { canvasDesign, counterDesign, readMark } from "../support/designs.ts";
import { decodeFrames, pixelAt, solidPng } from "../support/media.ts";
import type { Picture } from "../support/media.ts";
import { runCli } from "../support/cli.ts";
import { expect, test } from "../support/renderer.ts";
import type { Choices, Renderer } from "../support/renderer.ts";
import { readZip } from "../support/zip.ts";
import { ENGINES, levelDesign, track } from "./designs.ts";

const LEVEL = `level: { type: "number", default: 1 }`;
const RAMP = { keyframes: { level: track([0, 10], [5, 60]) } };
const LEVELS = [10, 20, 30, 40, 50, 60, 60, 60];
const SUMS = [10, 30, 60, 100, 150, 210, 270, 330];
const FRAMES = [...LEVELS.keys()];

/** Every frame, free of a video codec's losses. */
async function framesOf(renderer: Renderer, design: string, choices: Choices) {
  const path = await renderer.file(design, "zip", choices);
  // ffmpeg reads PNGs that follow each other in one file as a video.
  writeFileSync(`${path}.png`, Buffer.concat([...readZip(path).values()]));
  return decodeFrames(`${path}.png`);
}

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

test("a frame is the same however it is reached, and the design keeps its end", async ({
  renderer,
}) => {
  const design = renderer.add(
    canvasDesign({
      inputs: LEVEL,
      settings: "timeline: true",
      body: `const { level } = inputs;
        const chance = Math.random() * 1000;
        drawLoop((n) => {
          mark(ctx, level, 1);
          mark(ctx, chance + Math.random() * 1000, 2);
          frame();
          if (n >= 7) done();
        });`,
    }),
  );
  const video = await framesOf(renderer, design, { look: RAMP });
  expect(marks(video, 1)).toEqual(LEVELS);
  const fixed = await renderer.png(design, { frame: 3, inputs: { level: "40" } });
  expect(readMark(video[3]!, 2)).toBe(readMark(fixed, 2));
  for (const seek of ["direct", "replay"] as const) {
    expect(await renderer.png(design, { frame: 3, seek, look: RAMP })).toEqual(fixed);
  }
  await expect(renderer.png(design, { frame: 9, look: RAMP })).rejects.toThrow("ends before");
});

test("each frame of a still starts from a blank canvas", async ({ renderer }) => {
  const body = `ctx.translate(inputs.level, 0); ctx.fillRect(0, 0, 8, 8); ctx.fillStyle = "red"; done();`;
  const design = renderer.add(canvasDesign({ inputs: LEVEL, body }));
  const frames = await framesOf(renderer, design, { look: RAMP });
  const [last] = await framesOf(renderer, design, { look: RAMP, range: { start: 5, end: 6 } });
  expect(pixelAt(last!, 64, 4)).toEqual([0, 0, 0, 255]);
  expect(Buffer.from(frames[5]!.data).equals(last!.data)).toBe(true);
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

test("keys that a stateful design never reads leave its state alone, and are named", async ({
  renderer,
}) => {
  const setUp = "const { level } = inputs; let sum = 0;";
  const draw = "mark(ctx, (sum += level), 1);";
  const design = renderer.add(counterDesign({ frames: 4, inputs: LEVEL, setUp, draw }));
  const look = { keyframes: { level: track([0, 10], [3, 60]) } };
  expect(marks(await framesOf(renderer, design, { look }), 1)).toEqual([10, 20, 30, 40]);
  expect(renderer.notices.join()).toContain("The keys of Level change nothing");
});

test("render --look reads a file, lets flags go on top, and explains what is wrong", async ({
  project,
  render,
}) => {
  const inputs = `${LEVEL}, other: { type: "number", max: 99 }, width: { type: "number", default: 320 }`;
  const body = `mark(ctx, inputs.level); mark(ctx, inputs.other, 1); mark(ctx, Math.random() * 9999, 2); done();`;
  project.design("card", canvasDesign({ inputs, body }));
  const write = (look: object) =>
    project.write({ "look.json": JSON.stringify({ version: 1, design: "card", ...look }) });
  const flags = ["--look", "look.json"];
  const run = () => runCli(["render", "card", "--out", "a.png", ...flags], { cwd: project.root });

  write({ seed: 7, inputs: { other: 5 }, ...RAMP });
  const video = await render("card", "a.webm", ...flags);
  expect([marks(video, 0), readMark(video[5]!, 1)]).toEqual([LEVELS.slice(0, 6), 5]);
  const [still] = await render("card", "b.png", ...flags, "--input", "level=3", "--seed", "8");
  expect(readMark(still!)).toBe(3);
  expect(readMark(still!, 2)).not.toBe(readMark(video[0]!, 2));

  write({ inputs: { other: 500, gone: 1 } });
  const changed = await run();
  expect(changed.status).toBe(0);
  expect(changed.stderr).toMatch(/no input "gone"[^]*Other no longer fits/);

  write({ keyframes: { width: track([0, 10], [5, 60]) } });
  expect(await run()).toMatchObject({ status: 2, stderr: expect.stringContaining("size") });
  write({ version: 2 });
  expect(await run()).toMatchObject({ status: 2, stderr: expect.stringContaining("newer") });
});

// Designs for tests of the steppers. They replace no globals: each reads the run's clock itself.
import { afterAll } from "vitest";
import { readManifest } from "../../design/manifest/read-manifest.ts";
import { activeEnvironment } from "../environment/environment.ts";
import { DEFAULT_REGION } from "../environment/region/region.ts";
import { KeyedInputs } from "../keyframes/keyed-inputs.ts";
import { nextTask } from "../natives.ts";

export const LENGTH = 16;

export const clock = () => activeEnvironment().clock;
export const random = () => Math.floor(activeEnvironment().random.next() * 1e6);

/** The handler also gets its `canvas`, `show(...numbers)`, which hands over a frame, and `still(...numbers)`. */
export function designOf(handler, timeline?) {
  const exports = {
    handler,
    inputs: { level: { type: "number" } },
    settings: { frameRate: 10, timeline },
  };
  const run = (context) => {
    design.runs++;
    const canvas = Object.assign(context.createCanvas(), { width: 8, height: 1 });
    const handOver =
      (to) =>
      (...numbers) => {
        const pen = canvas.getContext("2d");
        for (const [x, number] of numbers.entries()) {
          pen.fillStyle = `#${number.toString(16).padStart(6, "0")}`;
          pen.fillRect(x, 0, 1, 1);
        }
        to(() => canvas);
      };
    return handler({
      ...context,
      canvas,
      show: handOver(context.frame),
      still: handOver(context.done),
    });
  };
  const design = {
    runs: 0,
    manifest: readManifest(exports, "test"),
    region: DEFAULT_REGION,
    definitions: exports.inputs,
    instantiate: async () => ({ engine: { name: "test", run }, design: exports }),
  };
  return design;
}

/** Every picture starts with what `level` has made of it. All but the still have `LENGTH` frames. */
export const DESIGNS = {
  still: () => designOf(({ inputs, still }) => still(inputs.level, random())),

  pure: () =>
    designOf(({ inputs: { level }, drawLoop, show, done }) => {
      const chance = random();
      drawLoop((n) => (n < LENGTH ? show(level, n, clock().timeMs, chance, random()) : done()));
    }, true),

  stateful: () =>
    designOf(({ inputs, drawLoop, show, done }) => {
      let [sum, walk] = [0, random()];
      drawLoop(async (n) => {
        sum += inputs.level;
        await nextTask();
        show(sum, n, (walk ^= random()));
        if (n === LENGTH - 1) done();
      });
    }),

  "own loop": () =>
    designOf(({ inputs, show, done }) => {
      let [n, ticks] = [0, 0];
      clock().setTimer(() => ticks++, 30, true);
      clock().requestFrame(function draw(timeMs) {
        if (n++ === LENGTH) return done();
        show(inputs.level, timeMs, ticks, random());
        clock().requestFrame(draw);
      });
    }),

  "plain loop": () =>
    designOf(({ inputs, show, done }) => {
      for (let n = 0; n < LENGTH; n++) show(inputs.level, clock().timeMs, random());
      done();
    }),
};

export function optionsFor(design, { level = 1, track = null, ...changes } = {}) {
  const [spec] = design.manifest.inputs;
  return {
    design,
    inputs: { level },
    keyed: new KeyedInputs(track ? [{ spec, track, deliver: (value) => value }] : []),
    fonts: [],
    images: [],
    videos: [],
    inputNotices: [],
    seed: "1",
    isPreview: false,
    scale: 1,
    tile: () => null,
    notify() {},
    onCarryover() {},
    onFault() {},
    onLost() {},
    ...changes,
  };
}

export async function numbersOn(picture) {
  const { data } = (await picture.rasterize()).getContext("2d").getImageData(0, 0, 8, 1);
  const numbers = [];
  for (let at = 0; data[at + 3]; at += 4) {
    numbers.push((data[at] << 16) | (data[at + 1] << 8) | data[at + 2]);
  }
  return numbers;
}

/** Test files share a page, and a run takes over its storage. Call it at the top of a file. */
export function restorePageAfterwards() {
  const { localStorage, sessionStorage } = Object.getOwnPropertyDescriptors(window);
  afterAll(() => {
    activeEnvironment().dispose();
    Object.defineProperties(window, { localStorage, sessionStorage });
  });
}

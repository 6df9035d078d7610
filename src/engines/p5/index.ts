import type p5 from "p5";
import type { Engine } from "../../sandbox/engine.ts";
import type { CommonArgs, Inputs } from "../handler.ts";
import { followAnimatedImages } from "./animated-images.ts";
import { drivePointer, withPointer } from "./pointer.ts";
import { SketchLoop } from "./sketch-loop.ts";
import { startSketch } from "./start-sketch.ts";
import { blameVersion } from "./versions.ts";

export type { Inputs, Presets, Settings, ValuesOf } from "../handler.ts";

export interface P5Args<Definitions = Inputs> extends CommonArgs<Definitions> {
  /** A p5 instance: give it `setup` and `draw`. Frame 0 is drawn with a `frameCount` of 1. */
  sketch: p5;
  /** Hands over the sketch's canvas as one video frame. */
  frame: () => void;
  /** Ends the video and adds no frame. Without any `frame()` before it, hands over a still. */
  done: () => void;
}

/** `export const handler: Handler<typeof inputs> = ({ inputs, sketch }) => …` */
export type Handler<Definitions = Inputs> = (args: P5Args<Definitions>) => unknown;

const engine: Engine = {
  name: "p5",
  isCanvasOnly: true,
  capabilities: { vectors: true },
  adapt: withPointer,
  drawnSoFar: (root) => root.querySelector("canvas"),
  async run(context) {
    followAnimatedImages();
    const loop = new SketchLoop(context);
    const sketch = await startSketch(context, (sketch) => {
      loop.beforeDraw = drivePointer(context, sketch);
      sketch.frameRate(context.frameRate);
      // Left alone, p5 fills its noise table from the random numbers of whichever frame comes first.
      sketch.noiseSeed(Math.random() * 2 ** 32);
      const args: P5Args = {
        inputs: context.inputs as P5Args["inputs"],
        frameRate: context.frameRate,
        get pixelRatio() {
          return context.readPixelRatio();
        },
        sketch,
        frame: () => loop.frame(sketch),
        done: () => loop.done(sketch),
      };
      return context.handler(args);
    }).catch(blameVersion);
    context.drawLoop((tick) => loop.tick(sketch, tick).catch(blameVersion));
  },
};

export default engine;

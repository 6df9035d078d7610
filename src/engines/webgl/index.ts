// oxlint-disable-next-line typescript/triple-slash-reference -- an import cannot bring ambient modules
/// <reference path="./glsl.d.ts" preserve="true" />
import type { Device } from "../../gl/device/device.ts";
import type { Engine } from "../../sandbox/engine.ts";
import type { Inputs, LoopArgs } from "../handler.ts";
import { Frames } from "./frames.ts";
import type { WebglOptions } from "./options.ts";
import { RunDevice } from "./run-device.ts";
import { SetUp } from "./set-up.ts";

export type { Inputs, Presets, Settings, ValuesOf } from "../handler.ts";
export type { WebglOptions };

export interface WebglArgs<Definitions = Inputs> extends LoopArgs<Definitions> {
  /**
   * The design's device, the same on every call. Its size defaults to the `width` and `height`
   * inputs. The options of the first call hold.
   */
  getDevice: {
    (width?: number, height?: number, options?: WebglOptions): Device;
    (options: WebglOptions): Device;
  };
  /**
   * Hands over one video frame: what the device's canvas holds, after `draw` if that is given.
   * `draw` is called again for samples and for picking, so it must change no state.
   */
  frame: (draw?: () => unknown) => void;
  /** Ends the video and adds no frame. Without any `frame()` before it, hands over a still. */
  done: (draw?: () => unknown) => void;
}

/** `export const handler: Handler<typeof inputs> = ({ inputs }) => …` */
export type Handler<Definitions = Inputs> = (args: WebglArgs<Definitions>) => unknown;

const engine: Engine = {
  name: "webgl",
  isCanvasOnly: true,
  capabilities: { webgl: true, tiles: true },
  async run(context) {
    const owner = new RunDevice(context);
    const setUp = new SetUp(context, owner);
    const frames = new Frames(context, owner, setUp);
    const args: WebglArgs = {
      inputs: context.inputs as WebglArgs["inputs"],
      frameRate: context.frameRate,
      pixelRatio: context.gpu.scale,
      drawLoop: (callback) => frames.loop(callback),
      frame: (draw) => frames.frame(draw),
      done: (draw) => frames.done(draw),
      getDevice: (width?: number | WebglOptions, height?: number, options?: WebglOptions) =>
        typeof width === "object"
          ? owner.open(undefined, undefined, width)
          : owner.open(width, height, options),
    };
    await owner.decodeImageInputs();
    return owner.survive(() => setUp.run(args));
  },
};

export default engine;

import type { ValuesOf } from "../design/manifest/definition.ts";
import { assertPictureSize, DEFAULT_SIDE_PX } from "../design/limits.ts";
import type { Size } from "../design/limits.ts";
import type { FrameCallback, RunContext } from "../sandbox/engine.ts";

export type { Inputs, Presets, Settings, ValuesOf } from "../design/manifest/definition.ts";

/** What a handler gets from every engine. `Definitions` is the type of its `inputs` export. */
export interface CommonArgs<Definitions> {
  inputs: ValuesOf<Definitions>;
  /** Frames a second, from `settings`. */
  frameRate: number;
  /**
   * The file's pixels for each of the design's: 1 in the preview. A WebGL canvas of your own that
   * is made this much larger exports sharp.
   */
  readonly pixelRatio: number;
}

export interface LoopArgs<Definitions> extends CommonArgs<Definitions> {
  /** Calls back with the frame number, from 0, until `done()`. An async callback is awaited. */
  drawLoop: (callback: FrameCallback) => void;
}

/** A side that is left out comes from the `width` or `height` input. Fractions are rounded. */
export function pictureSize({ inputs }: RunContext, width?: unknown, height?: unknown): Size {
  const size = {
    width: width ?? inputs.width ?? DEFAULT_SIDE_PX,
    height: height ?? inputs.height ?? DEFAULT_SIDE_PX,
  } as Size;
  assertPictureSize(size);
  return { width: Math.round(size.width), height: Math.round(size.height) };
}

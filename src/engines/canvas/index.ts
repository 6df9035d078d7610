import { ProblemError } from "../../design/problems/problem.ts";
import type { Size } from "../../design/limits.ts";
import type { Engine } from "../../sandbox/engine.ts";
import { pictureSize } from "../handler.ts";
import type { Inputs, LoopArgs } from "../handler.ts";

export type { Inputs, Presets, Settings, ValuesOf } from "../handler.ts";

type AnyCanvas = HTMLCanvasElement | OffscreenCanvas;

export interface CanvasArgs<Definitions = Inputs> extends LoopArgs<Definitions> {
  /** The design's canvas, the same on every call. Its size defaults to the `width` and `height` inputs. */
  getCanvas: (width?: number, height?: number) => HTMLCanvasElement;
  /** Hands over one video frame: the canvas of `getCanvas`, or your own. */
  frame: (canvas?: AnyCanvas) => void;
  /** Ends the video and adds no frame. Without any `frame()` before it, hands over a still. */
  done: (canvas?: AnyCanvas) => void;
}

/** `export const handler: Handler<typeof inputs> = ({ inputs }) => …` */
export type Handler<Definitions = Inputs> = (args: CanvasArgs<Definitions>) => unknown;

function isCanvas(value: unknown): value is AnyCanvas {
  return value instanceof HTMLCanvasElement || value instanceof OffscreenCanvas;
}

/**
 * Libraries size a canvas by its parent, so it gets one of its own size. The font is that of a
 * canvas outside the page, which `em` in `ctx.font` refers to.
 */
function fitParent(parent: HTMLElement, { width, height }: Size): void {
  parent.style.cssText = `all: initial; display: block; position: absolute; top: 0; left: 0; width: ${width}px; height: ${height}px; contain: strict; visibility: hidden; font: 10px sans-serif;`;
}

const engine: Engine = {
  name: "canvas",
  isCanvasOnly: true,
  capabilities: { vectors: true },
  drawnSoFar: (root) => root.querySelector("canvas"),
  run(context) {
    let own: HTMLCanvasElement | undefined;
    const parent = document.createElement("div");
    const surface = (handed: unknown) => (): AnyCanvas => {
      const canvas = isCanvas(handed) ? handed : own;
      if (canvas) return canvas;
      throw new ProblemError({
        headline: "The design handed over no canvas.",
        detail: "Call getCanvas() first, or pass your own canvas to frame() and done().",
      });
    };
    const args: CanvasArgs = {
      inputs: context.inputs as CanvasArgs["inputs"],
      frameRate: context.frameRate,
      get pixelRatio() {
        return context.readPixelRatio();
      },
      drawLoop: context.drawLoop,
      frame: (canvas) => context.frame(surface(canvas)),
      done: (canvas) => context.done(surface(canvas)),
      getCanvas(width, height) {
        const size = pictureSize(context, width ?? own?.width, height ?? own?.height);
        if (own?.width === size.width && own.height === size.height) return own;
        fitParent(parent, size);
        own ??= context.root.appendChild(parent).appendChild(context.createCanvas());
        // Setting a canvas's size clears it, even to the size that it has.
        if (own.width !== size.width || own.height !== size.height) Object.assign(own, size);
        return own;
      },
    };
    return context.handler(args);
  },
};

export default engine;

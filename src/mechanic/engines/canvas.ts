import engine from "../../engines/canvas/index.ts";
import type { CanvasArgs } from "../../engines/canvas/index.ts";
import { wrapEngine } from "./wrap-engine.ts";
import type { EngineArgs } from "./wrap-engine.ts";

/** The element, which can also be destructured as `{ canvas, ctx }`. */
function withContext(canvas: HTMLCanvasElement): HTMLCanvasElement {
  return Object.defineProperties(canvas, {
    canvas: { value: canvas, configurable: true },
    // A getter, because a canvas with a 2D context can no longer give a WebGL one.
    ctx: { get: () => canvas.getContext("2d"), configurable: true },
  });
}

export default wrapEngine<EngineArgs & Pick<CanvasArgs, "getCanvas">>(engine, ({ getCanvas }) => ({
  getCanvas: (width?: number, height?: number) => withContext(getCanvas(width, height)),
}));

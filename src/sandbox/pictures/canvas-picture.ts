import { assertPictureSize } from "../../design/limits.ts";
import type { Size } from "../../design/limits.ts";
import { ProblemError } from "../../design/problems/problem.ts";
import { isLost2d } from "../environment/canvas-contexts.ts";
import { activeEnvironment } from "../environment/environment.ts";
import { getCanvasContext, getOffscreenContext } from "../natives.ts";
import type { Picture } from "./picture.ts";
import { twinOf } from "./scaled-twins.ts";

type AnyCanvas = HTMLCanvasElement | OffscreenCanvas;
type Context = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

/** A new full-size buffer costs several times as much as copying a frame into an old one. */
const spare: OffscreenCanvasRenderingContext2D[] = [];
const MOST_SPARES = 3;

let screen: CanvasRenderingContext2D | undefined;
let probe: OffscreenCanvasRenderingContext2D | undefined;

let areCopiesOnGpu = false;

/** Good for pictures that are only shown. Those that are read stay in memory, out of a GPU reset's reach. */
export function keepCopiesOnGpu(isWanted: boolean): void {
  areCopiesOnGpu = isWanted;
}

/** Keeps what a canvas shows now, to be made a drawing of this size later. Null if it cannot be one. */
export type DrawingCapture = (canvas: AnyCanvas, size: Size) => Picture["toDrawing"] | null;

let captureDrawing: DrawingCapture | undefined;

export function setDrawingCapture(capture: DrawingCapture): void {
  captureDrawing = capture;
}

function contextForCopy(): OffscreenCanvasRenderingContext2D {
  const old = spare.shift();
  const copy =
    old && !isLost2d(old) ? old : offscreenContext({ willReadFrequently: !areCopiesOnGpu });
  if (areCopiesOnGpu) activeEnvironment().contexts.watch2d(copy);
  return copy;
}

/** Gives the context's canvas that size, and leaves it blank. */
export function prepare(context: Context, { width, height }: Size): void {
  const { canvas } = context;
  if (canvas.width === width && canvas.height === height) context.clearRect(0, 0, width, height);
  else Object.assign(canvas, { width, height });
}

export function offscreenContext(
  settings?: CanvasRenderingContext2DSettings,
): OffscreenCanvasRenderingContext2D {
  const context = getOffscreenContext(new OffscreenCanvas(1, 1), "2d", settings);
  if (context) return context;
  throw new ProblemError({
    headline: "The browser has no memory left for another picture.",
    detail: "Close other tabs, or make the design smaller.",
  });
}

/**
 * Makes the browser carry out the drawing that it has put off. Frames that nobody looks at would
 * else pile up, and stall the sandbox for as long as they all take.
 */
export function flushCanvas(canvas: AnyCanvas): void {
  if (canvas.width === 0 || canvas.height === 0) return;
  probe ??= offscreenContext({ willReadFrequently: true });
  for (const source of [canvas, twinOf(canvas)])
    if (source) probe.drawImage(source, 0, 0, 1, 1, 0, 0, 1, 1);
  try {
    probe.getImageData(0, 0, 1, 1);
  } catch {
    // A tainted canvas taints the probe for good; taking its picture reports the cause.
    probe = undefined;
  }
}

/** `designSize` is for a canvas that is itself drawn at the export's scale. */
export function copyCanvas(canvas: AnyCanvas, designSize: Size = canvas): Picture {
  const size = { width: designSize.width, height: designSize.height };
  assertPictureSize(size);
  const source = twinOf(canvas) ?? canvas;
  const copy = contextForCopy();
  prepare(copy, source);
  copy.drawImage(source, 0, 0);
  // Until the drawing is carried out, the pixels are still on the GPU.
  if (!areCopiesOnGpu && activeEnvironment().contexts.usesGpu) flushCanvas(copy.canvas);
  const toDrawing = captureDrawing?.(canvas, size);
  return {
    ...size,
    // A library may round down the side that the file rounds up.
    pixelWidth: source.width + (size.width === canvas.width ? 0 : 1),
    bytes: source.width * source.height * 4,
    rasterize: () => Promise.resolve(copy.canvas),
    ...(toDrawing && { toDrawing }),
    show(display) {
      if (!screen || isLost2d(screen))
        screen = getCanvasContext(document.createElement("canvas"), "2d");
      prepare(screen, size);
      screen.drawImage(copy.canvas, 0, 0);
      if (screen.canvas.parentNode !== display) display.replaceChildren(screen.canvas);
    },
    close() {
      if (spare.length < MOST_SPARES) spare.push(copy);
      // Frees the pixels now; the collector would let gigabytes build up.
      else copy.canvas.width = 0;
    },
  };
}

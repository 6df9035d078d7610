// The recorder of canvas calls is loaded only for an export of vectors.
import type { Drawing } from "../../design/drawing/drawing.ts";
import type { Size } from "../../design/limits.ts";
import type { AnyCanvas } from "../pictures/canvas-calls.ts";
import type * as Recorder from "./canvas/index.ts";
import { vectorMode } from "./vector-mode.ts";

let recorder: typeof Recorder | undefined;

/** Call it once the vector mode is set, before a run starts. */
export async function prepareCanvasRecording(): Promise<void> {
  if (vectorMode()) recorder ??= await import("./canvas/index.ts");
  recorder?.restartRecording(vectorMode() !== null);
}

/**
 * What the canvas shows now, to be made a drawing of this size later. Null unless vectors are
 * wanted, and for a canvas that is not 2D.
 */
export function captureCanvasDrawing(
  canvas: AnyCanvas,
  size: Size,
): (() => Promise<Drawing>) | null {
  const mode = vectorMode();
  return mode && recorder ? recorder.captureDrawing(canvas, size, mode) : null;
}

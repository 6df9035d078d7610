// The recorder of canvas calls is loaded only for an export of vectors.
import { setDrawingCapture } from "../pictures/canvas-picture.ts";
import type * as Recorder from "./canvas/index.ts";
import { vectorMode } from "./vector-mode.ts";

let recorder: typeof Recorder | undefined;

/** Call it once the vector mode is set, before a run starts. */
export async function prepareCanvasRecording(): Promise<void> {
  if (vectorMode()) recorder ??= await import("./canvas/index.ts");
  if (!recorder) return;
  recorder.restartRecording(vectorMode() !== null);
  setDrawingCapture(recorder.captureDrawing);
}

import type { Size } from "../../design/limits.ts";
import type { Surface } from "../engine.ts";
import { copyCanvas, flushCanvas } from "./canvas-picture.ts";
import type * as DomPicture from "./dom/dom-picture.ts";
import type { Picture } from "./picture.ts";

let elements: typeof DomPicture | undefined;

/** Call it before a run that may hand over an element. */
export async function prepareElementCapture(scale: number): Promise<void> {
  elements ??= await import("./dom/dom-picture.ts");
  elements.setElementScale(scale);
}

export function isCanvas(surface: Surface): surface is HTMLCanvasElement | OffscreenCanvas {
  return surface instanceof HTMLCanvasElement || surface instanceof OffscreenCanvas;
}

/** Copies what the surface shows now; later drawing does not change the copy. */
export function capture(surface: Surface, designSize?: Size): Picture {
  if (isCanvas(surface)) return copyCanvas(surface, designSize);
  return elements!.copyElement(surface);
}

/** Pays now for the drawing of frames that were skipped. */
export function flush(surface: Surface): void {
  const canvases = isCanvas(surface) ? [surface] : surface.querySelectorAll("canvas");
  for (const canvas of canvases) flushCanvas(canvas);
}

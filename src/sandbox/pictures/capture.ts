import type { Surface } from "../engine.ts";
import { copyCanvas, flushCanvas } from "./canvas-picture.ts";
import type { Picture } from "./picture.ts";

/** Copies what the surface shows now; later drawing does not change the copy. */
export function capture(surface: Surface): Picture {
  return copyCanvas(surface);
}

/** Pays now for the drawing of frames that were skipped. */
export function flush(surface: Surface): void {
  flushCanvas(surface);
}

import { getCanvasContext } from "../natives.ts";

/** A 2D canvas to which the design has added nothing but drawing. */
function isPlain(canvas: HTMLCanvasElement): boolean {
  if (canvas.getAttributeNames().some((name) => name !== "width" && name !== "height"))
    return false;
  const context = getCanvasContext(canvas, "2d");
  return context !== null && Reflect.ownKeys(canvas).length + Reflect.ownKeys(context).length === 0;
}

/**
 * Hands one run's canvas to the next, blank. A drag or keys may start a run for every frame, and the
 * memory of a new canvas costs more than most drawing does.
 */
export class CanvasReuse {
  #spare: HTMLCanvasElement | null = null;

  /** `onDispose` is that of the run. */
  take(onDispose: (cleanUp: () => void) => void): HTMLCanvasElement {
    const canvas = this.#spare ?? document.createElement("canvas");
    this.#spare = null;
    onDispose(() => {
      if (!isPlain(canvas)) return;
      canvas.remove();
      // Setting the size clears the pixels and the context's state, and keeps the memory.
      Object.assign(canvas, { width: canvas.width });
      this.#spare = canvas;
    });
    return canvas;
  }

  /** A canvas keeps its kind of context, so call this when the next run may ask for another. */
  forget(): void {
    this.#spare = null;
  }
}

import type { Size } from "../../../design/limits.ts";
import { displayScaleAt } from "../../iframe/display-scale.ts";

/** Holds a sandbox's iframe, and fits it into the middle of the page. */
export class PictureMount {
  readonly element = document.createElement("div");
  /** The share of the picture's pixels that the screen can show. */
  displayScale = 1;

  #size: Size | null = null;
  readonly #onRescale: () => void;

  constructor(signal: AbortSignal, onRescale: () => void) {
    this.#onRescale = onRescale;
    this.element.style.cssText =
      "position: fixed; top: 0; left: 0; transform-origin: 0 0; opacity: 0";
    document.body.append(this.element);
    addEventListener("resize", () => this.fit(this.#size), { signal });
    signal.addEventListener("abort", () => this.element.remove());
  }

  fit(size: Size | null): void {
    this.#size = size;
    if (!size || innerWidth * innerHeight === 0) return;
    const zoom = Math.min(innerWidth / size.width, innerHeight / size.height);
    const [spareX, spareY] = [innerWidth - size.width * zoom, innerHeight - size.height * zoom];
    // The element has the picture's proportions only to the nearest pixel, and no gap may show.
    const isFilled =
      Math.max(innerWidth / size.width, innerHeight / size.height) - zoom <=
      1 / Math.min(size.width, size.height);
    this.element.style.opacity = "1";
    this.element.style.transform = isFilled
      ? `scale(${innerWidth / size.width}, ${innerHeight / size.height})`
      : `translate(${Math.round(spareX / 2)}px, ${Math.round(spareY / 2)}px) scale(${zoom})`;
    const before = this.displayScale;
    this.displayScale = displayScaleAt(zoom);
    if (this.displayScale !== before) this.#onRescale();
  }
}

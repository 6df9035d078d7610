import { scaledSize } from "../../design/output/export-options.ts";
import { LIMITS } from "../../design/limits.ts";
import type { Size } from "../../design/limits.ts";
import type { LoadedDesign } from "../design-loader.ts";
import type { VectorMode } from "../drawing/vector-mode.ts";
import type { Surface } from "../engine.ts";
import { isCanvas } from "../pictures/capture.ts";
import { skipTwinsOfSize } from "../pictures/scaled-twins.ts";

/** What any GPU can draw. */
const MOST_WEBGL_SIDE_PX = 8192;

/** Those whose last look gave an element. Most read the ratio only by spreading their props. */
const elementDesigns = new WeakSet<LoadedDesign>();

/**
 * Finds the size of a design that may have made its canvas `pixelRatio` times larger. The canvas
 * cannot tell, so the first run that asks for the ratio gets 1, and ends at its first picture.
 * A design that has given an element is trusted to give one again, which spares each row that run.
 */
export class PixelRatio {
  /** The canvas at a ratio of 1. Null if the picture is an element, which has a size of its own. */
  #plain: Size | null | undefined;
  /** How much larger the design makes its canvas: it may cap the ratio, or ignore it. */
  #growth: Size | undefined;
  readonly #design: LoadedDesign;
  #isTrusted: boolean;

  constructor(design: LoadedDesign) {
    this.#design = design;
    this.#isTrusted = elementDesigns.has(design);
    if (this.#isTrusted) this.#plain = null;
  }

  get #isMeasured(): boolean {
    return this.#plain !== undefined;
  }

  /** What a run at this scale gets. */
  at(scale: number): number {
    if (this.#plain) skipTwinsOfSize(scaledSize(this.#plain, scale));
    return this.#isMeasured ? scale : 1;
  }

  /** What a run gets whose WebGL canvases become images among vectors. */
  forVectors(vectors: VectorMode, viewport: Size): number {
    if (!this.#isMeasured) return 1;
    const { width, height } = this.#plain ?? viewport;
    const most = Math.sqrt(LIMITS.webglPixels / (width * height));
    const longest = MOST_WEBGL_SIDE_PX / Math.max(width, height);
    return Math.max(1, Math.min(vectors.pixelRatio({ width, height }), most, longest));
  }

  /** Call it with each picture of a run that has asked for the ratio. False if that run had the wrong one. */
  accept(surface: () => Surface): boolean {
    if (!this.#isMeasured) {
      this.#measure(surface());
      return false;
    }
    if (this.#isTrusted) {
      this.#isTrusted = false;
      if (isCanvas(surface())) this.#plain = undefined;
    }
    this.#compare(surface);
    return this.#isMeasured;
  }

  #measure(surface: Surface): void {
    this.#plain = isCanvas(surface) ? { width: surface.width, height: surface.height } : null;
    if (this.#plain) elementDesigns.delete(this.#design);
    else elementDesigns.add(this.#design);
  }

  /** Learns from the first picture that is drawn at the true ratio. */
  #compare(surface: () => Surface): void {
    if (!this.#plain || this.#growth) return;
    const canvas = surface();
    if (!isCanvas(canvas)) return;
    const { width, height } = this.#plain;
    this.#growth = { width: canvas.width / width || 1, height: canvas.height / height || 1 };
  }

  designSize(surface: Surface): Size | undefined {
    if (!this.#growth || !isCanvas(surface)) return undefined;
    return {
      width: Math.round(surface.width / this.#growth.width),
      height: Math.round(surface.height / this.#growth.height),
    };
  }
}

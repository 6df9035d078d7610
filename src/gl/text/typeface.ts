import TinySDF from "@mapbox/tiny-sdf";
import type { FontMetrics } from "./glyph.ts";

export interface TypefaceOptions {
  /** A CSS font family that has loaded, such as the value of a `font` input. */
  family: string;
  weight?: number | string;
  style?: "normal" | "italic" | "oblique";
  /**
   * The em in the atlas: 96 px by default, 512 at most. Text stays sharp to about three times this.
   */
  resolution?: number;
}

/** A glyph's distance field, top row first. */
export interface GlyphPicture {
  data: Uint8Array;
  width: number;
  height: number;
  left: number;
  top: number;
}

type Context = OffscreenCanvasRenderingContext2D;

/** Fields are worked out at twice the size and then halved, which smooths the curves. */
const OVERSAMPLING = 2;
const RANGE_IN_EMS = 1 / 4;
const MOST_RESOLUTION = 512;
/** How wide a glyph can be drawn, in pixels of the atlas. */
export const WIDEST_GLYPH = 900;
const GENERIC_FAMILY =
  /(^|,)\s*(serif|sans-serif|monospace|cursive|fantasy|system-ui|ui-[\w-]+)\s*$/;

function halve(field: Uint8ClampedArray, width: number, height: number): Uint8Array {
  const halfWidth = width >> 1;
  return new Uint8Array(halfWidth * (height >> 1)).map((_, i) => {
    const at = 2 * (Math.floor(i / halfWidth) * width + (i % halfWidth));
    return (field[at]! + field[at + 1]! + field[at + width]! + field[at + width + 1]! + 2) >> 2;
  });
}

/** A font of the browser's, measured and drawn in pixels of the atlas. */
export class Typeface {
  readonly metrics: FontMetrics;
  readonly range: number;
  readonly #family: string;
  /** A CSS font without its family. */
  readonly #shape: string;
  readonly #ctx: Context = new OffscreenCanvas(1, 1).getContext("2d")!;
  #painter: { room: number; sdf: TinySDF } | undefined;

  constructor(where: string, options: TypefaceOptions) {
    const { family, weight = "normal", style = "normal", resolution = 96 } = options;
    if (!(resolution >= 16 && resolution <= MOST_RESOLUTION)) {
      throw new RangeError(`${where}: resolution is ${resolution}. Use 16 to ${MOST_RESOLUTION}.`);
    }
    this.#shape = `${style} ${weight} ${resolution * OVERSAMPLING}px`;
    const isValid = (name: string): boolean => CSS.supports("font", `${this.#shape} ${name}`);
    // A name such as Source Sans 3 is valid CSS only in quotes.
    this.#family = isValid(family) ? family : JSON.stringify(family);
    if (typeof family !== "string" || !family || !isValid(this.#family)) {
      throw new TypeError(
        `${where}: "${this.#shape} ${family}" is not a CSS font. Check family, weight and style.`,
      );
    }
    const font = `${this.#shape} ${this.#family}`;
    if (!document.fonts.check(font)) {
      throw new Error(`${where} has not loaded. First await document.fonts.load('${font}').`);
    }
    this.range = 2 * Math.ceil((resolution * RANGE_IN_EMS) / 2);
    const box = this.#measure("x");
    const ascent = box.fontBoundingBoxAscent / OVERSAMPLING;
    const descent = box.fontBoundingBoxDescent / OVERSAMPLING;
    this.metrics = { size: resolution, ascent, descent, lineHeight: ascent + descent };
  }

  advance(text: string): number {
    return this.#measure(text).width / OVERSAMPLING;
  }

  /** False if the browser would borrow the glyph: naming the family then changes nothing. */
  has(text: string): boolean {
    if (GENERIC_FAMILY.test(this.#family)) return true;
    return ["monospace", "serif"].some((other) => {
      const own = this.#measure(text, `${this.#family}, ${other}`);
      const borrowed = this.#measure(text, other);
      return (
        own.width !== borrowed.width ||
        own.actualBoundingBoxAscent !== borrowed.actualBoundingBoxAscent
      );
    });
  }

  /** Undefined for a glyph that leaves no mark. */
  draw(text: string): GlyphPicture | undefined {
    const ink = this.#measure(text);
    const extent = Math.max(
      ink.actualBoundingBoxLeft + ink.actualBoundingBoxRight,
      ink.actualBoundingBoxAscent + ink.actualBoundingBoxDescent,
    );
    const field = this.#painterFor(Math.min(extent, WIDEST_GLYPH * OVERSAMPLING)).draw(text);
    if (field.glyphWidth === 0 || field.glyphHeight === 0) return undefined;
    return {
      data: halve(field.data, field.width, field.height),
      width: field.width >> 1,
      height: field.height >> 1,
      left: field.glyphLeft / OVERSAMPLING - this.range / 2,
      top: -field.glyphTop / OVERSAMPLING - this.range / 2,
    };
  }

  #measure(text: string, family = this.#family): TextMetrics {
    this.#ctx.font = `${this.#shape} ${family}`;
    return this.#ctx.measureText(text);
  }

  /** TinySDF sizes its canvas by the font, and would crop a wide glyph or a word. */
  #painterFor(extent: number): TinySDF {
    if (this.#painter && this.#painter.room >= extent) return this.#painter.sdf;
    const room = Math.max(extent, this.metrics.size * OVERSAMPLING);
    const radius = this.range * OVERSAMPLING;
    const sdf = new TinySDF({ fontSize: room, buffer: radius / 2, radius, cutoff: 0.5 });
    (sdf as TinySDF & { ctx: Context }).ctx.font = `${this.#shape} ${this.#family}`;
    this.#painter = { room, sdf };
    return sdf;
  }
}

/** In pixels of the atlas, with y running down. */
export interface Glyph {
  /** What it stands for: one character, or a whole word in a script whose letters join. */
  readonly text: string;
  readonly page: number;
  readonly x: number;
  readonly y: number;
  /** 0 for a glyph that leaves no mark. */
  readonly width: number;
  readonly height: number;
  /** From the pen, which is on the baseline, to the top left corner of the picture. */
  readonly left: number;
  readonly top: number;
  readonly advance: number;
  /** Which of red, green, blue and alpha holds it, from 0. All four by default. */
  readonly channel?: number;
}

/** What the pages hold: pictures, a signed distance field, or a multi-channel one. */
export type GlyphField = "bitmap" | "sdf" | "msdf";

/** In pixels of the atlas. */
export interface FontMetrics {
  /** Of the em. */
  size: number;
  /** From the baseline, both positive. */
  ascent: number;
  descent: number;
  /** From one baseline to the next. */
  lineHeight: number;
}

export interface KerningPair {
  readonly first: string;
  readonly second: string;
  readonly amount: number;
}

/** A font without its pictures. */
export interface FontDescription extends FontMetrics {
  name: string;
  field: GlyphField;
  /** The distance, in pixels of the atlas, over which a field runs from 0 to 1. */
  range: number;
  /** Around each glyph's ink: top, right, bottom and left. */
  padding: readonly number[];
  pageFiles: readonly string[];
  glyphs: readonly Glyph[];
  kernings: readonly KerningPair[];
}

export const REPLACEMENT_CHARACTER = "\uFFFD";

export function blankGlyph(text: string, advance: number): Glyph {
  return { text, page: 0, x: 0, y: 0, width: 0, height: 0, left: 0, top: 0, advance };
}

import type { Item } from "../../../design/drawing/drawing.ts";
import type { Matrix } from "../../../design/drawing/matrix.ts";
import { transformPath } from "../../../design/drawing/path.ts";
import type { Path } from "../../../design/drawing/path.ts";
import type { CharacterPlace } from "../../../design/drawing/text.ts";

/** One face, with its axes fixed. Its measures are in font units, with y up. */
export interface Typeface {
  /** As an editor lists it. Like the next, it comes from the font's file, and may hold anything. */
  family: string;
  postScriptName: string;
  /** Of the face itself, or of its axes. */
  weight: number;
  isItalic: boolean;
  /** The browser makes it bolder, or leans it. The outlines have that in them; a web subset has not. */
  isFakeBold: boolean;
  isFakeItalic: boolean;
  unitsPerEm: number;
  ascent: number;
  /** Negative below the baseline. */
  descent: number;
  capHeight: number;
  advance(glyph: number): number;
  /** Filled by the non-zero rule. */
  outline(glyph: number): Path;
  /** A font file for `@font-face` that can set these characters, with all its OpenType features. */
  webSubset(text: string): Promise<Blob>;
}

/** Its origin is in the text's space, and it is turned about it by `angle` degrees, clockwise. */
export interface Glyph {
  id: number;
  x: number;
  y: number;
  angle: number;
  /** The characters that it stands for. Where several glyphs share them, all but one have "". */
  text: string;
}

/** Glyphs that stand for some characters together, as a letter and its accent do. */
export interface PlacedCluster extends CharacterPlace {
  text: string;
  /** As plain shaping gives it, with the font's spacing. */
  advance: number;
  glyphs: Glyph[];
}

/** Glyphs of one face, size and direction, from left to right. */
export interface GlyphRun {
  /** The same object wherever the face is the same. */
  typeface: Typeface;
  size: number;
  glyphs: Glyph[];
  /** The same glyphs, by the characters that they stand for. */
  clusters: PlacedCluster[];
  /** In the order in which it is read. */
  text: string;
  isRightToLeft: boolean;
  /** The OpenType features that were turned on or off. */
  features: Record<string, number>;
}

/** What a text item comes to. Both parts are in the item's own space. */
export interface SetText {
  /** To be painted with the item's fill and stroke. */
  runs: GlyphRun[];
  /** What cannot be glyphs, such as a colour emoji. It is painted already, and holds no text. */
  items: Item[];
}

/** From a glyph's outline to the text's space. */
export function glyphMatrix({ typeface, size }: GlyphRun, { x, y, angle }: CharacterPlace): Matrix {
  const scale = size / typeface.unitsPerEm;
  const radians = (angle * Math.PI) / 180;
  const [cos, sin] = [Math.cos(radians) * scale, Math.sin(radians) * scale];
  return [cos, sin, sin, -cos, x, y];
}

/** All of the run as one path, in the text's space. */
export function runOutline(run: GlyphRun): Path {
  return run.glyphs.flatMap((glyph) =>
    transformPath(glyphMatrix(run, glyph), run.typeface.outline(glyph.id)),
  );
}

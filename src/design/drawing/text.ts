// Text as the browser has laid it out, with no glyphs yet. The host shapes it: src/host/export/text.

export type NumberRange = [min: number, max: number];

/** A CSS font as data. Lengths are in the text's own pixels. */
export interface TextFont {
  /** As CSS writes them: a name may be in quotes, and a generic family is not. */
  families: string[];
  size: number;
  weight: number;
  /** In degrees, leaning forward; 0 is upright. `italic` is 14. */
  slant: number;
  isItalic: boolean;
  /** In percent. */
  stretch: number;
  /** A value of `font-variant-caps`. */
  caps: string;
  /** OpenType features and axes, by tag. */
  features: Record<string, number>;
  variations: Record<string, number>;
  hasOpticalSizing: boolean;
  /** What the browser may fake where the face lacks it. */
  synthesis: { weight: boolean; style: boolean; caps: boolean };
  letterSpacing: number;
  wordSpacing: number;
  /** A BCP 47 tag, or "". */
  language: string;
}

/** The left end of a character's stretch of the baseline, and its turn about that point, in degrees. */
export interface CharacterPlace {
  x: number;
  y: number;
  angle: number;
}

/** A stretch of one line, in one font. It may mix scripts and directions. */
export interface PlacedText {
  /** As shown: white space is collapsed, and `text-transform` is applied. */
  text: string;
  font: TextFont;
  /** That of its paragraph. */
  direction: "ltr" | "rtl";
  /** The left end of its alphabetic baseline. */
  x: number;
  y: number;
  /** Its advance, as the browser has measured it. The glyphs are spread to fill it. */
  width: number;
  /** One for each UTF-16 unit, where characters are placed one by one. They override x, y and width. */
  places?: CharacterPlace[];
}

/** A face that the design has declared. */
export interface WebFace {
  /** In lower case, without quotes. */
  family: string;
  /** Null where the face does not say, so that a variable font's whole axis is open. */
  weights: NumberRange | null;
  stretches: NumberRange | null;
  slants: NumberRange | null;
  isItalic: boolean;
  codePoints: NumberRange[];
  features: Record<string, number>;
  variations: Record<string, number>;
  /** `size-adjust`, as a factor. */
  sizeFactor: number;
  /** The machine's fonts that it tries first, by their full or PostScript names. */
  localNames: string[];
  /** Files with the same key have the same bytes. */
  file: { key: string; blob: Blob } | null;
}

/** The font as a canvas takes it. */
export function cssFont({ isItalic, slant, weight, size, families }: TextFont): string {
  const style = isItalic ? "italic" : slant ? `oblique ${slant}deg` : "normal";
  return `${style} ${weight} ${size}px ${families.join(", ")}`;
}

/** The name by which a `WebFace` is found. */
export function familyKey(family: string): string {
  const name = family.trim().replace(/^(["'])(.*)\1$/, "$2");
  return name.replace(/\\(.)/g, "$1").toLowerCase();
}

export const STRETCH_PERCENTS: Record<string, number> = {
  "ultra-condensed": 50,
  "extra-condensed": 62.5,
  condensed: 75,
  "semi-condensed": 87.5,
  normal: 100,
  "semi-expanded": 112.5,
  expanded: 125,
  "extra-expanded": 150,
  "ultra-expanded": 200,
};

export const ITALIC_SLANT = 14;

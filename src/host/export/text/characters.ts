import type { FontFile } from "./font-file.ts";

const UNSEEN = /\p{Default_Ignorable_Code_Point}/gu;
/** A shaper makes these from the plain space or hyphen, where a font lacks them. */
const STAND_INS: [RegExp, string][] = [
  [/[\u00a0\u2000-\u200a\u202f\u205f\u3000]/g, " "],
  [/\u2011/g, "\u2010"],
];

const segmenter = new Intl.Segmenter("en");

export function graphemesOf(text: string): string[] {
  if (/^[ -~]*$/.test(text)) return text.split("");
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

/** Without joiners and the like, which decide no font except in an emoji. */
export function visiblePart(grapheme: string): string {
  return /^\p{Emoji}/u.test(grapheme) ? grapheme : grapheme.replace(UNSEEN, "");
}

/** Those that need a glyph. */
export function codePointsOf(grapheme: string): number[] {
  return Array.from(grapheme.replace(UNSEEN, ""), (character) => character.codePointAt(0)!);
}

export function canShow(file: FontFile, grapheme: string): boolean {
  const plain = STAND_INS.reduce((text, [from, to]) => text.replace(from, to), grapheme);
  return [grapheme, grapheme.normalize("NFC"), grapheme.normalize("NFD"), plain].some((form) =>
    codePointsOf(form).every((codePoint) => file.has(codePoint)),
  );
}

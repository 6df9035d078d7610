// A font program made of outlines, in Adobe's Compact Font Format (technical notes 5176 and 5177).
// Outlines are all that a variable font, a faked bold and a cluster of glyphs have in common.
import { CLOSE, CUBIC, LINE, MOVE, operandCount } from "../../../../design/drawing/path.ts";
import type { Path } from "../../../../design/drawing/path.ts";
import { ascii } from "./pdf-file.ts";
import type { Bytes } from "./pdf-file.ts";

/** In thousandths of an em, with y up. */
export interface CffGlyph {
  advance: number;
  outline: Path;
}

const DRAW: Record<number, number> = { [MOVE]: 21, [LINE]: 5, [CUBIC]: 8 };
const END_CHAR = 14;
const KEYS = {
  fontBox: [5],
  charset: [15],
  charStrings: [17],
  private: [18],
  defaultWidth: [20],
  ordering: [12, 30],
  cidCount: [12, 34],
  fonts: [12, 36],
  fontChoice: [12, 37],
};
const HEADER = [1, 0, 4, 4];
const FIRST_OWN_STRING = 391;
/** A charstring's numbers have 16 bits before the point. */
const FARTHEST = 16_000;

function bigEndian(number: number, bytes: number): number[] {
  return Array.from({ length: bytes }, (_, at) => (number >> (8 * (bytes - 1 - at))) & 255);
}

/** Always five bytes, so that a dictionary's length does not depend on the offsets in it. */
function entry(key: number[], ...numbers: number[]): number[] {
  return [...numbers.flatMap((number) => [29, ...bigEndian(number, 4)]), ...key];
}

function index(items: number[][]): number[] {
  if (items.length === 0) return [0, 0];
  let end = 1;
  const offsets = [1, ...items.map(({ length }) => (end += length))];
  return [
    ...bigEndian(items.length, 2),
    4,
    ...offsets.flatMap((offset) => bigEndian(offset, 4)),
    ...items.flat(),
  ];
}

function operand(number: number): number[] {
  if (!Number.isInteger(number)) return [255, ...bigEndian(number * 0x10000, 4)];
  return Math.abs(number) <= 107 ? [number + 139] : [28, ...bigEndian(number, 2)];
}

function charString({ advance, outline }: CffGlyph): number[] {
  const bytes = operand(advance);
  const pen = [0, 0];
  for (let at = 0; at < outline.length; at += 1 + operandCount(outline[at])) {
    const verb = outline[at]!;
    if (verb === CLOSE) continue;
    for (let step = 0; step < operandCount(verb); step++) {
      const exact = Math.max(-FARTHEST, Math.min(FARTHEST, outline[at + 1 + step]!));
      const value = Math.round(exact * 16) / 16;
      bytes.push(...operand(value - pen[step % 2]!));
      pen[step % 2] = value;
    }
    bytes.push(DRAW[verb]!);
  }
  return [...bytes, END_CHAR];
}

/** A font in which each glyph's place in the list is its CID. There are at least two. */
export function writeCff(name: string, glyphs: CffGlyph[], box: number[]): Bytes {
  const names = index([[...ascii(name)]]);
  const strings = index(["Adobe", "Identity"].map((text) => [...ascii(text)]));
  const subroutines = index([]);
  const charset = [2, ...bigEndian(1, 2), ...bigEndian(glyphs.length - 2, 2)];
  const fontChoice = [3, ...bigEndian(1, 2), 0, 0, 0, ...bigEndian(glyphs.length, 2)];
  const charStrings = index(glyphs.map(charString));
  const privateEntries = entry(KEYS.defaultWidth, 0);

  const head = (start: number): { bytes: number[]; privateAt: number } => {
    const choiceAt = start + charset.length;
    const stringsAt = choiceAt + fontChoice.length;
    const privateAt = stringsAt + charStrings.length;
    const top = [
      entry(KEYS.ordering, FIRST_OWN_STRING, FIRST_OWN_STRING + 1, 0),
      entry(KEYS.cidCount, glyphs.length),
      entry(KEYS.fontBox, ...box),
      entry(KEYS.charset, start),
      entry(KEYS.fontChoice, choiceAt),
      entry(KEYS.charStrings, stringsAt),
      entry(KEYS.fonts, privateAt + privateEntries.length),
    ];
    return { bytes: [HEADER, names, index([top.flat()]), strings, subroutines].flat(), privateAt };
  };
  const { bytes, privateAt } = head(head(0).bytes.length);
  const fonts = index([entry(KEYS.private, privateEntries.length, privateAt)]);
  return Uint8Array.from([bytes, charset, fontChoice, charStrings, privateEntries, fonts].flat());
}

import { asBinaryText } from "./file-kind.ts";
import { nameOf } from "./font-summary.ts";

export interface FontAxis {
  tag: string;
  name: string;
  min: number;
  default: number;
  max: number;
}

const USUAL_NAMES: Record<string, string> = {
  wght: "Weight",
  wdth: "Width",
  slnt: "Slant",
  ital: "Italic",
  opsz: "Optical size",
};
const HIDDEN_FLAG = 1;

/** Those that a TTF or OTF offers to its users; none unless it is variable. */
export function readAxes(sfnt: Uint8Array): FontAxis[] {
  const view = new DataView(sfnt.buffer, sfnt.byteOffset, sfnt.length);
  const tagAt = (at: number): string => asBinaryText(sfnt.subarray(at, at + 4));
  const first = tagAt(0) === "ttcf" ? view.getUint32(12) : 0;
  const records = Array.from({ length: view.getUint16(first + 4) }, (_, n) => first + 12 + n * 16);
  const [fvar, names] = ["fvar", "name"].map((tag) => {
    const record = records.find((at) => tagAt(at) === tag);
    return record && view.getUint32(record + 8);
  });
  if (!fvar) return [];
  const nameTable = new DataView(sfnt.buffer, sfnt.byteOffset + (names ?? sfnt.length));
  const fixed = (at: number): number => Number((view.getInt32(at) / 0x10000).toFixed(3));
  return Array.from({ length: view.getUint16(fvar + 8) }, (_, index) => {
    const at = fvar + view.getUint16(fvar + 4) + index * view.getUint16(fvar + 10);
    const [tag, min, max] = [tagAt(at), fixed(at + 4), fixed(at + 12)];
    if (view.getUint16(at + 16) & HIDDEN_FLAG || min >= max) return [];
    const name = USUAL_NAMES[tag] ?? (nameOf(nameTable, view.getUint16(at + 18)) || tag);
    return [{ tag, name, min, default: fixed(at + 8), max }];
  }).flat();
}

// What a TTF, OTF or collection says about its faces, from a few small reads.
import { STRETCH_PERCENTS } from "../drawing/text.ts";
import { asBinaryText } from "./file-kind.ts";

export type ReadBytes = (start: number, length: number) => Promise<Uint8Array>;

export interface FaceSummary {
  /** Its place in a collection. */
  index: number;
  /** The widest grouping comes first. */
  families: string[];
  fullName: string;
  postScriptName: string;
  weight: number;
  /** In percent. */
  stretch: number;
  isItalic: boolean;
  /** Its licence forbids putting it in a document. */
  isRestricted: boolean;
  /** The first and last code point of each range that it has glyphs for. */
  coverage: Uint32Array;
}

const NAME = { family: 1, full: 4, postScript: 6, typographicFamily: 16 };
const MOST_FACES = 256;
const WINDOWS = 3;
const ENGLISH = 0x409;

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

function tagAt({ buffer, byteOffset }: DataView, at: number): string {
  return asBinaryText(new Uint8Array(buffer, byteOffset + at, 4));
}

export function nameOf(table: DataView, id: number): string {
  let [best, bestRank] = ["", -1];
  for (let index = 0; index < (table.byteLength > 0 ? table.getUint16(2) : 0); index++) {
    const field = (place: number): number => table.getUint16(6 + index * 12 + place * 2);
    const rank = field(0) === WINDOWS && field(2) === ENGLISH ? 2 : Number(field(2) === 0);
    if (field(3) !== id || rank <= bestRank) continue;
    const start = table.byteOffset + table.getUint16(4) + field(5);
    const bytes = new Uint8Array(table.buffer, start, field(4));
    best = field(0) === 1 ? asBinaryText(bytes) : new TextDecoder("utf-16be").decode(bytes);
    bestRank = rank;
  }
  return best;
}

function coverageOf(cmap: DataView): Uint32Array {
  const count = cmap.byteLength > 0 ? cmap.getUint16(2) : 0;
  const starts = Array.from({ length: count }, (_, index) => cmap.getUint32(8 + index * 8));
  const wide = starts.find((start) => cmap.getUint16(start) === 12);
  if (wide !== undefined) {
    const length = Math.min(cmap.getUint32(wide + 12) * 2, cmap.byteLength);
    return Uint32Array.from({ length }, (_, at) =>
      cmap.getUint32(wide + 16 + (at >> 1) * 12 + (at & 1) * 4),
    );
  }
  const narrow = starts.find((start) => cmap.getUint16(start) === 4);
  if (narrow === undefined) return new Uint32Array();
  const length = cmap.getUint16(narrow + 6);
  // The last code points of all ranges come first.
  return Uint32Array.from({ length }, (_, at) =>
    cmap.getUint16(narrow + (at & 1 ? 13 : 16 + length) + at),
  );
}

async function readFace(read: ReadBytes, start: number, index: number): Promise<FaceSummary> {
  const count = viewOf(await read(start, 12)).getUint16(4);
  const directory = viewOf(await read(start + 12, count * 16));
  const table = async (tag: string): Promise<DataView> => {
    for (let at = 0; at < count * 16; at += 16) {
      if (tagAt(directory, at) !== tag) continue;
      return viewOf(await read(directory.getUint32(at + 8), directory.getUint32(at + 12)));
    }
    return viewOf(new Uint8Array());
  };
  const [names, os2, cmap] = await Promise.all([table("name"), table("OS/2"), table("cmap")]);
  const field = (at: number): number => (os2.byteLength > at + 1 ? os2.getUint16(at) : 0);
  const families = [nameOf(names, NAME.typographicFamily), nameOf(names, NAME.family)];
  return {
    index,
    families: [...new Set(families.filter(Boolean))],
    fullName: nameOf(names, NAME.full),
    postScriptName: nameOf(names, NAME.postScript),
    weight: field(4) || 400,
    stretch: Object.values(STRETCH_PERCENTS)[field(6) - 1] ?? 100,
    isItalic: (field(62) & 0x201) !== 0,
    isRestricted: (field(8) & 0xf) === 2,
    coverage: coverageOf(cmap),
  };
}

/** It rejects for a file that is damaged, or is no such font. */
export async function readFaceSummaries(read: ReadBytes): Promise<FaceSummary[]> {
  const header = viewOf(await read(0, 12));
  if (tagAt(header, 0) !== "ttcf") return [await readFace(read, 0, 0)];
  const length = Math.min(header.getUint32(8), MOST_FACES);
  const starts = viewOf(await read(12, length * 4));
  return Promise.all(
    Array.from({ length }, (_, index) => readFace(read, starts.getUint32(index * 4), index)),
  );
}

export function covers({ coverage }: FaceSummary, codePoint: number): boolean {
  for (let at = 0; at < coverage.length; at += 2) {
    if (codePoint >= coverage[at]! && codePoint <= coverage[at + 1]!) return true;
  }
  return false;
}

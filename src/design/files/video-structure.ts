// What a demuxer passes over in silence: that a file was cut off, and where an edit list ends it.
import { asBinaryText } from "./file-kind.ts";

/** A file that is read in parts. */
export interface Bytes {
  size: number;
  read(start: number, end: number): Promise<Uint8Array>;
}

export interface VideoStructure {
  isWhole: boolean;
  /** The edit list of each MP4 or MOV track that has one, by the track's id. */
  edits: Map<number, Edits>;
}

interface Edits {
  /** How many pieces of the track are played, one after the other. */
  pieces: number;
  endSeconds: number;
}

interface Box {
  type: string;
  /** Of its content. */
  start: number;
  end: number;
}

const MP4_START = /^.{4}(ftyp|moov|mdat|wide|free|skip)/s;
const EBML_ID = 0x1a45dfa3;
const SEGMENT_ID = 0x18538067;
/** A fragmented file has two boxes for each fragment, and reading them all would read the file. */
const MOST_BOXES = 64;

async function viewOf(file: Bytes, start: number, length: number): Promise<DataView> {
  const bytes = await file.read(start, Math.min(file.size, start + length));
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

async function boxesIn(file: Bytes, { start, end }: Omit<Box, "type">): Promise<Box[]> {
  const boxes: Box[] = [];
  for (let at = start; at + 8 <= end && boxes.length < MOST_BOXES;) {
    const view = await viewOf(file, at, 16);
    const short = view.getUint32(0);
    const length = short === 1 ? Number(view.getBigUint64(8)) : short || end - at;
    const type = asBinaryText(new Uint8Array(view.buffer, view.byteOffset + 4, 4));
    if (length < 8) break;
    boxes.push({ type, start: at + (short === 1 ? 16 : 8), end: at + length });
    at += length;
  }
  return boxes;
}

async function childOf(
  file: Bytes,
  parent: Box | undefined,
  type: string,
): Promise<Box | undefined> {
  return parent && (await boxesIn(file, parent)).find((box) => box.type === type);
}

/** The movie's time scale and a track's id both follow two dates. */
async function numberAfterDates(file: Bytes, header: Box): Promise<number> {
  const view = await viewOf(file, header.start, 24);
  return view.getUint32(view.getUint8(0) === 1 ? 20 : 12);
}

async function readEdits(file: Bytes, list: Box, timeScale: number): Promise<Edits> {
  const view = await viewOf(file, list.start, list.end - list.start);
  const isWide = view.getUint8(0) === 1;
  const edits = { pieces: 0, endSeconds: 0 };
  for (let index = 0, at = 8; index < view.getUint32(4); index++, at += isWide ? 20 : 12) {
    const length = isWide ? Number(view.getBigUint64(at)) : view.getUint32(at);
    const isGap = view.getInt32(at + (isWide ? 8 : 4)) < 0;
    if (!isGap) edits.pieces++;
    // A fragmented file does not know its length.
    edits.endSeconds += isGap || length > 0 ? length / timeScale : Infinity;
  }
  return edits;
}

async function readMp4(file: Bytes): Promise<VideoStructure> {
  const boxes = await boxesIn(file, { start: 0, end: file.size });
  const movie = boxes.find(({ type }) => type === "moov");
  const edits = new Map<number, Edits>();
  // Some cameras put data of their own after the last box.
  const isCut = boxes.some(({ type, end }) => /^(moov|moof|mdat)$/.test(type) && end > file.size);
  const header = isCut ? undefined : await childOf(file, movie, "mvhd");
  if (!movie || !header) return { isWhole: false, edits };
  const timeScale = await numberAfterDates(file, header);
  for (const track of await boxesIn(file, movie)) {
    if (track.type !== "trak") continue;
    const trackHeader = await childOf(file, track, "tkhd");
    const list = await childOf(file, await childOf(file, track, "edts"), "elst");
    if (!trackHeader || !list) continue;
    edits.set(await numberAfterDates(file, trackHeader), await readEdits(file, list, timeScale));
  }
  return { isWhole: true, edits };
}

/** Where the Matroska element at this place ends. A recorder leaves that unknown, which gives null. */
function elementEnd(view: DataView, at: number): number | null {
  const first = view.getUint8(at + 4);
  const width = Math.clz32(first) - 23;
  let length = first & (0xff >> width);
  let isUnknown = length === 0xff >> width;
  for (let index = 1; index < width; index++) {
    const byte = view.getUint8(at + 4 + index);
    length = length * 256 + byte;
    isUnknown &&= byte === 0xff;
  }
  return isUnknown ? null : at + 4 + width + length;
}

/** A file of any other kind than MP4, MOV or WebM counts as whole. */
export async function readVideoStructure(file: Bytes): Promise<VideoStructure> {
  const edits = new Map<number, Edits>();
  if (file.size < 8) return { isWhole: true, edits };
  const head = await viewOf(file, 0, 256);
  try {
    const signature = asBinaryText(new Uint8Array(head.buffer, head.byteOffset, 8));
    if (MP4_START.test(signature)) return await readMp4(file);
    const segment = head.getUint32(0) === EBML_ID ? elementEnd(head, 0) : null;
    const end = segment && head.getUint32(segment) === SEGMENT_ID && elementEnd(head, segment);
    return { isWhole: !end || end <= file.size, edits };
  } catch (error) {
    if (error instanceof RangeError) return { isWhole: false, edits };
    throw error;
  }
}

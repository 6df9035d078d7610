// What a sound file's own headers say, and demuxers pass over: they play what is there without a word.
import { asBinaryText } from "../files/file-kind.ts";

export interface ByteSource {
  size: number;
  read: (start: number, end: number) => Promise<Uint8Array>;
}

export interface Headers {
  isCutOff: boolean;
  /** What an MP3's encoder added at the end. */
  paddingSamples?: number;
}

const HEAD_BYTES = 256;
/** A recorder that cannot go back to its header leaves a size near the largest that it has room for. */
const OPEN_SIZE = 0x7fff0000;
/** Taggers disagree about what a size counts. */
const SLACK_BYTES = 2048;
const LONGEST_OGG_PAGE = 65_307;
const MOST_BOXES = 64;
const MP3_DECODER_DELAY = 529;

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

function readHead({ size, read }: ByteSource, start: number): Promise<Uint8Array> {
  return start < size
    ? read(start, Math.min(size, start + HEAD_BYTES))
    : Promise.resolve(new Uint8Array());
}

async function isMp4CutOff(file: ByteSource): Promise<boolean> {
  let position = 0;
  for (let box = 0; box < MOST_BOXES && position + 16 <= file.size; box++) {
    const head = await readHead(file, position);
    if (!/^[\w ]{4}$/.test(asBinaryText(head.subarray(4, 8)))) return false;
    const short = viewOf(head).getUint32(0);
    const size = short === 1 ? Number(viewOf(head).getBigUint64(8)) : short;
    if (size < 8) return false;
    position += size;
  }
  return position > file.size;
}

function isMatroskaCutOff(head: Uint8Array, size: number): boolean {
  const at = asBinaryText(head).indexOf("\x18\x53\x80\x67") + 4;
  if (at < 4) return false;
  const length = Math.clz32(head[at]!) - 23;
  const digits = [head[at]! & (0xff >> length), ...head.subarray(at + 1, at + length)];
  const isOpen = digits.every((digit, index) => digit === (index === 0 ? 0xff >> length : 0xff));
  return !isOpen && at + length + digits.reduce((total, digit) => total * 256 + digit) > size;
}

async function isOggCutOff({ size, read }: ByteSource): Promise<boolean> {
  const tail = await read(Math.max(0, size - LONGEST_OGG_PAGE), size);
  const at = tail.findLastIndex(
    (byte, index) => byte === 0x4f && asBinaryText(tail.subarray(index, index + 5)) === "OggS\0",
  );
  if (at < 0) return false;
  const segments = tail.subarray(at + 27, at + 27 + (tail[at + 26] ?? 0));
  return at + 27 + segments.reduce((total, bytes) => total + bytes + 1, 0) > tail.length;
}

/** An encoder's first frame may hold a Xing header, and after it a LAME tag. */
async function readMp3(file: ByteSource, head: Uint8Array): Promise<Headers> {
  const hasTag = asBinaryText(head).startsWith("ID3");
  const start = hasTag ? 10 + head.subarray(6, 10).reduce((total, bits) => total * 128 + bits) : 0;
  if (start > file.size) return { isCutOff: true };
  const frame = await readHead(file, start);
  const at = asBinaryText(frame.subarray(0, 42)).search(/Xing|Info/);
  if (frame[0] !== 0xff || at < 0 || frame.length < at + 144) return { isCutOff: false };
  const flags = viewOf(frame).getUint32(at + 4);
  const bytes = (flags & 3) === 3 ? viewOf(frame).getUint32(at + 12) : 0;
  const hasLameTag = flags === 15 && /^(LAME|Lav[fc])/.test(asBinaryText(frame.subarray(at + 120)));
  const padding = hasLameTag ? viewOf(frame).getUint16(at + 142) & 0xfff : 0;
  return {
    isCutOff: bytes > file.size - start + SLACK_BYTES,
    paddingSamples: Math.max(0, padding - MP3_DECODER_DELAY),
  };
}

export async function readHeaders(file: ByteSource): Promise<Headers> {
  const head = await readHead(file, 0);
  const text = asBinaryText(head);
  if (head.length < 16) return { isCutOff: false };
  if (text.startsWith("RIFF")) {
    const size = viewOf(head).getUint32(4, true);
    return { isCutOff: size < OPEN_SIZE && size > file.size + SLACK_BYTES };
  }
  if (/^.{4}(ftyp|moov|mdat|wide)/s.test(text)) return { isCutOff: await isMp4CutOff(file) };
  if (text.startsWith("\x1A\x45\xDF\xA3")) return { isCutOff: isMatroskaCutOff(head, file.size) };
  if (text.startsWith("OggS")) return { isCutOff: await isOggCutOff(file) };
  return readMp3(file, head);
}

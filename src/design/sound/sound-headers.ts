// What a sound file's own headers say, and demuxers pass over: they play what is there without a word.
import { asBinaryText } from "../files/file-kind.ts";
import type { Bytes } from "../files/video-structure.ts";

export interface Headers {
  isCutOff: boolean;
  /** What an MP3's encoder added at the end. */
  paddingSamples?: number;
  /** Where an Ogg stream says that it ends, which is within its last packet. */
  endSample?: number;
}

const HEAD_BYTES = 256;
/** A recorder that cannot go back to its header leaves a size near the largest that it has room for. */
const OPEN_SIZE = 0x7fff0000;
/** Taggers disagree about what a size counts. */
const SLACK_BYTES = 2048;
const LONGEST_OGG_PAGE = 65_307;
const MP3_DECODER_DELAY = 529;

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

function readHead(file: Bytes, start: number): Promise<Uint8Array> {
  return start < file.size
    ? file.read(start, Math.min(file.size, start + HEAD_BYTES))
    : Promise.resolve(new Uint8Array());
}

async function readOgg(file: Bytes, head: Uint8Array): Promise<Headers> {
  const tail = await file.read(Math.max(0, file.size - LONGEST_OGG_PAGE), file.size);
  const at = tail.findLastIndex(
    (byte, index) => byte === 0x4f && asBinaryText(tail.subarray(index, index + 5)) === "OggS\0",
  );
  if (at < 0) return { isCutOff: false };
  const segments = tail.subarray(at + 27, at + 27 + (tail[at + 26] ?? 0));
  const end = at + 27 + segments.reduce((total, bytes) => total + bytes + 1, 0);
  if (end > tail.length) return { isCutOff: true };
  const opus = asBinaryText(head).indexOf("OpusHead");
  const preSkip = opus < 0 ? 0 : viewOf(head).getUint16(opus + 10, true);
  return { isCutOff: false, endSample: Number(viewOf(tail).getBigInt64(at + 6, true)) - preSkip };
}

/** An encoder's first frame may hold a Xing header, and after it a LAME tag. */
async function readMp3(file: Bytes, head: Uint8Array): Promise<Headers> {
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

/** Of a WAV, Ogg or MP3 file. `readVideoStructure` knows the containers that videos come in. */
export async function readHeaders(file: Bytes): Promise<Headers> {
  const head = await readHead(file, 0);
  const text = asBinaryText(head);
  if (head.length < 16) return { isCutOff: false };
  if (text.startsWith("RIFF")) {
    const size = viewOf(head).getUint32(4, true);
    return { isCutOff: size < OPEN_SIZE && size > file.size + SLACK_BYTES };
  }
  if (text.startsWith("OggS")) return readOgg(file, head);
  return readMp3(file, head);
}

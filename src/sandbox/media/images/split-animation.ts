// Cuts an animated GIF, PNG or WebP into still files, which every browser can decode. Safari has
// no ImageDecoder, and that one tells how long a frame lasts only by decoding it.
import { asBinaryText } from "../../../design/files/file-kind.ts";
import type { Size } from "../../../design/limits.ts";
import { pngChunk } from "../../export/png-stream.ts";

type Bytes = Uint8Array<ArrayBuffer>;

export interface AnimationFrame extends Size {
  x: number;
  y: number;
  seconds: number;
  /** It is laid over what is there, rather than replacing it. */
  blends: boolean;
  /** What becomes of its area before the next frame. */
  disposal: "keep" | "clear" | "restore";
  /** The parts of a still file. */
  file: () => Bytes[];
}

export interface Animation extends Size {
  /** How often it is played; Infinity for ever. */
  plays: number;
  frames: AnimationFrame[];
}

type Splitter = (bytes: Bytes, view: DataView) => Animation;

/** Browsers show a frame of 10 ms or less for 100 ms. */
function shownFor(seconds: number): number {
  return seconds < 0.011 ? 0.1 : seconds;
}

function ascii(text: string): Bytes {
  return new TextEncoder().encode(text);
}

function littleEndian(number: number, length: number): Bytes {
  return Uint8Array.from({ length }, (_, index) => number >>> (8 * index));
}

const splitGif: Splitter = (bytes, view) => {
  const tableBytes = (flags: number): number => (flags & 0x80 ? 6 << (flags & 7) : 0);
  const headerEnd = 13 + tableBytes(bytes[10]!);
  const frames: AnimationFrame[] = [];
  let plays = 1;
  let control: Bytes = new Uint8Array(0);
  for (let at = headerEnd; bytes[at] === 0x21 || bytes[at] === 0x2c;) {
    const start = at;
    const isPicture = bytes[at] === 0x2c;
    at += isPicture ? 11 + tableBytes(bytes[at + 9]!) : 2;
    while (bytes[at]) at += bytes[at]! + 1;
    const block = bytes.subarray(start, ++at);
    if (at > bytes.length) break;
    if (!isPicture) {
      if (block[1] === 0xf9) control = block;
      if (!/^(NETSCAPE2\.0|ANIMEXTS1\.0)$/.test(asBinaryText(block.subarray(3, 14)))) continue;
      // The number counts repeats, not plays.
      plays = (view.getUint16(start + 16, true) || Infinity) + 1;
      continue;
    }
    const field = (offset: number): number => view.getUint16(start + offset, true);
    const ownControl = control;
    const [, , , flags = 0, delayLow = 0, delayHigh = 0] = control;
    const method = (flags >> 2) & 7;
    frames.push({
      x: field(1),
      y: field(3),
      width: field(5),
      height: field(7),
      seconds: shownFor((delayLow + 256 * delayHigh) / 100),
      blends: true,
      disposal: method === 2 ? "clear" : method === 3 || method === 4 ? "restore" : "keep",
      file: () => [
        ascii("GIF89a"),
        block.subarray(5, 9),
        bytes.subarray(10, headerEnd),
        ownControl,
        Uint8Array.of(0x2c, 0, 0, 0, 0),
        block.subarray(5),
        ascii(";"),
      ],
    });
    control = new Uint8Array(0);
  }
  return { width: view.getUint16(6, true), height: view.getUint16(8, true), plays, frames };
};

const splitPng: Splitter = (bytes, view) => {
  const frames: AnimationFrame[] = [];
  const shared: Bytes[] = [];
  let plays = 1;
  let pixels: Bytes[] | null = null;
  for (let at = 8; at + 12 <= bytes.length; at += view.getUint32(at) + 12) {
    const type = asBinaryText(bytes.subarray(at + 4, at + 8));
    const data = bytes.subarray(at + 8, at + 8 + view.getUint32(at));
    if (type === "IEND") break;
    if (type === "acTL") plays = view.getUint32(at + 12) || Infinity;
    // Pixels that come before the first frame are for programs that show no animation.
    else if (type === "IDAT") pixels?.push(data);
    else if (type === "fdAT") pixels?.push(data.subarray(4));
    else if (/^(PLTE|tRNS|gAMA|cHRM|sRGB|iCCP|cICP)$/.test(type))
      shared.push(bytes.subarray(at, at + data.length + 12));
    if (type !== "fcTL") continue;
    const own: Bytes[] = (pixels = []);
    frames.push({
      width: view.getUint32(at + 12),
      height: view.getUint32(at + 16),
      x: view.getUint32(at + 20),
      y: view.getUint32(at + 24),
      seconds: shownFor(view.getUint16(at + 28) / (view.getUint16(at + 30) || 100)),
      disposal: (["keep", "clear", "restore"] as const)[data[24]!] ?? "keep",
      blends: data[25] === 1,
      file: () => [
        bytes.subarray(0, 8),
        pngChunk("IHDR", [data.subarray(4, 12), bytes.subarray(24, 29)]),
        ...shared,
        pngChunk("IDAT", own),
        pngChunk("IEND", []),
      ],
    });
  }
  return { width: view.getUint32(16), height: view.getUint32(20), plays, frames };
};

const splitWebp: Splitter = (bytes, view) => {
  const threeBytes = (at: number): number => view.getUint16(at, true) + (bytes[at + 2]! << 16);
  const frames: AnimationFrame[] = [];
  let plays = 1;
  let profile: Bytes = new Uint8Array(0);
  for (let at = 12, end; at + 8 <= bytes.length; at = end) {
    const length = view.getUint32(at + 4, true);
    const type = asBinaryText(bytes.subarray(at, at + 4));
    end = at + 8 + length + (length % 2);
    if (type === "ICCP") profile = bytes.subarray(at, end);
    if (type === "ANIM") plays = view.getUint16(at + 12, true) || Infinity;
    if (type !== "ANMF") continue;
    const [size, pixels] = [bytes.subarray(at + 14, at + 20), bytes.subarray(at + 24, end)];
    frames.push({
      x: 2 * threeBytes(at + 8),
      y: 2 * threeBytes(at + 11),
      width: threeBytes(at + 14) + 1,
      height: threeBytes(at + 17) + 1,
      seconds: shownFor(threeBytes(at + 20) / 1000),
      blends: (bytes[at + 23]! & 2) === 0,
      disposal: bytes[at + 23]! & 1 ? "clear" : "keep",
      file: () => [
        ascii("RIFF"),
        littleEndian(22 + profile.length + pixels.length, 4),
        ascii("WEBPVP8X"),
        littleEndian(10, 4),
        littleEndian(profile.length > 0 ? 0x30 : 0x10, 4),
        size,
        profile,
        pixels,
      ],
    });
  }
  return { width: threeBytes(24) + 1, height: threeBytes(27) + 1, plays, frames };
};

/** For a GIF, PNG or WebP. Null unless it has several frames. */
export function splitAnimation(bytes: Bytes): Animation | null {
  const split = { G: splitGif, R: splitWebp }[String.fromCharCode(bytes[0]!)] ?? splitPng;
  const animation = split(bytes, new DataView(bytes.buffer, bytes.byteOffset, bytes.length));
  return animation.frames.length > 1 ? animation : null;
}

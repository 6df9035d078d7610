// Records a file's dpi, by which other programs know its size on paper.
import { asBinaryText } from "../../../design/files/file-kind.ts";

type Bytes = Uint8Array<ArrayBuffer>;

const PNG_HEADER_BYTES = 33;
const INCHES_PER_METRE = 1 / 0.0254;

function crcOf(bytes: Uint8Array): number {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

/** `png` need only be the file's start. Returns that in pieces. */
export function pngWithDpi(png: Bytes, dpi: number): Bytes[] {
  const chunk = new Uint8Array(21);
  const view = new DataView(chunk.buffer);
  view.setUint32(0, 9);
  chunk.set(new TextEncoder().encode("pHYs"), 4);
  for (const at of [8, 12]) view.setUint32(at, Math.round(dpi * INCHES_PER_METRE));
  view.setUint8(16, 1);
  view.setUint32(17, crcOf(chunk.subarray(4, 17)));
  return [png.subarray(0, PNG_HEADER_BYTES), chunk, png.subarray(PNG_HEADER_BYTES)];
}

/** The file in pieces, with a JFIF header in place of any that it had. */
export function jpegWithDpi(jpeg: Bytes, dpi: number): Bytes[] {
  const density = [Math.round(dpi) >> 8, Math.round(dpi) & 255];
  const label = new TextEncoder().encode("JFIF\0");
  const header = [0xff, 0xd8, 0xff, 0xe0, 0, 16, ...label, 1, 1, 1, ...density, ...density, 0, 0];
  const hasOwn = asBinaryText(jpeg.subarray(6, 10)) === "JFIF";
  return [Uint8Array.from(header), jpeg.subarray(hasOwn ? 4 + (jpeg[4]! << 8) + jpeg[5]! : 2)];
}

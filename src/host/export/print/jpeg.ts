import { asBinaryText } from "../../../design/files/file-kind.ts";
import type { Size } from "../../../design/limits.ts";

/** Its size is that of the stored pixels, before they are turned. */
export interface JpegHeader extends Size {
  channels: number;
  /** As EXIF numbers it, with 1 for upright. */
  orientation: number;
  /** The position in the file of the one byte that holds it. */
  orientationAt: number | null;
  /** Adobe's programs store CMYK inverted, and mark the file. */
  isAdobe: boolean;
  profile: Uint8Array<ArrayBuffer>[];
}

const MARKERS = { scan: 0xda, exif: 0xe1, profile: 0xe2, adobe: 0xee };
/** Baseline, extended and progressive. PDF has no place for the others. */
const FRAME_MARKERS = [0xc0, 0xc1, 0xc2];
const ORIENTATION_TAG = 0x0112;

function findOrientation(view: DataView, tiff: number): number | null {
  const isLittle = view.getUint8(tiff) === 0x49;
  try {
    const table = tiff + view.getUint32(tiff + 4, isLittle);
    for (let index = view.getUint16(table, isLittle) - 1; index >= 0; index--) {
      const entry = table + 2 + index * 12;
      if (view.getUint16(entry, isLittle) === ORIENTATION_TAG) return entry + (isLittle ? 8 : 9);
    }
  } catch (error) {
    // Browsers too show a photo whose EXIF data points nowhere.
    if (!(error instanceof RangeError)) throw error;
  }
  return null;
}

/** Null unless it is a JPEG that a PDF can hold as it is. */
export function readJpegHeader(bytes: Uint8Array<ArrayBuffer>): JpegHeader | null {
  if (bytes[0] !== 0xff || bytes[1] !== 0xd8) return null;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let frame: (Size & { channels: number }) | undefined;
  let orientationAt: number | null = null;
  let isAdobe = false;
  const profile: Uint8Array<ArrayBuffer>[] = [];
  for (let at = 2; at + 16 < bytes.length && bytes[at] === 0xff;) {
    const marker = view.getUint8(at + 1);
    if (marker === MARKERS.scan) break;
    if (marker === 0xff) {
      at++;
      continue;
    }
    const [start, end] = [at + 4, at + 2 + view.getUint16(at + 2)];
    const label = asBinaryText(bytes.subarray(start, start + 12));
    if (FRAME_MARKERS.includes(marker) && bytes[start] === 8) {
      const [height, width] = [view.getUint16(start + 1), view.getUint16(start + 3)];
      frame = { width, height, channels: view.getUint8(start + 5) };
    }
    if (marker === MARKERS.exif && label.startsWith("Exif"))
      orientationAt ??= findOrientation(view, start + 6);
    if (marker === MARKERS.profile && label.startsWith("ICC_PROFILE"))
      profile[view.getUint8(start + 12)] = bytes.slice(start + 14, end);
    isAdobe ||= marker === MARKERS.adobe && label.startsWith("Adobe");
    at = end;
  }
  if (!frame?.height) return null;
  const orientation = (orientationAt && bytes[orientationAt]) || 1;
  return { ...frame, orientation, orientationAt, isAdobe, profile: profile.filter(Boolean) };
}

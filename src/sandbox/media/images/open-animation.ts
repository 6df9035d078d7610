import { checksum } from "../../../design/files/checksum.ts";
import { toImageFile } from "../../export/image-file.ts";
import { readBytes } from "../../natives.ts";
import { reportLimit } from "../../pictures/dom/resources.ts";
import type { Footage, Still } from "../footage.ts";

/** An animated PNG says so before its pixels, but perhaps after a colour profile. */
export const HEAD_BYTES = 65_536;
const MOST_ANIMATIONS = 64;
const NEVER_ANIMATED = /jpeg|svg|bmp|font|css/;
const AVIF_NOTICE =
  "An animated AVIF does not follow the frame clock. Convert it to an animated WebP, or to a video.";

const opening = new WeakMap<Blob, Promise<Footage | null>>();
const opened = new WeakMap<Blob, Footage | null>();
/** A design may make a new blob of the same bytes in every run. */
const byFingerprint = new Map<string, Footage | null>();
const stillFiles = new WeakMap<Still, Promise<Blob>>();

/** `head` has a character for each of the file's first bytes. */
export function mayBeAnimated(head: string): boolean {
  if (/^.{4}ftypavis/s.test(head)) reportLimit(AVIF_NOTICE);
  if (head.startsWith("PNG", 1)) return /acTL|IDAT/.exec(head)?.[0] === "acTL";
  const isWebp = head.startsWith("WEBPVP8X", 8);
  return isWebp ? (head.charCodeAt(20) & 2) !== 0 : head.startsWith("GIF8");
}

async function read(blob: Blob): Promise<Footage | null> {
  const head = new TextDecoder("latin1").decode(await readBytes(blob.slice(0, HEAD_BYTES)));
  if (!mayBeAnimated(head)) return null;
  const { animationFootage } = await import("./animation-pictures.ts");
  const bytes = new Uint8Array(await readBytes(blob));
  const fingerprint = `${bytes.length} ${checksum(bytes)}`;
  if (!byFingerprint.has(fingerprint)) byFingerprint.set(fingerprint, animationFootage(bytes));
  const footage = byFingerprint.get(fingerprint)!;
  if (byFingerprint.size > MOST_ANIMATIONS)
    byFingerprint.delete(byFingerprint.keys().next().value!);
  return footage;
}

/** Null for a file that is no animated image; undefined until `openAnimation` has looked. */
export function peekAnimation(blob: Blob): Footage | null | undefined {
  return NEVER_ANIMATED.test(blob.type) ? null : opened.get(blob);
}

/** Null for a file that is no animated image. */
export async function openAnimation(blob: Blob): Promise<Footage | null> {
  if (peekAnimation(blob) === null) return null;
  if (!opening.has(blob)) opening.set(blob, read(blob));
  const footage = await opening.get(blob)!;
  opened.set(blob, footage);
  return footage;
}

/** The file itself; or for an animated image, a PNG of what it shows at that time. */
export async function stillFileAt(blob: Blob, seconds: number): Promise<Blob> {
  const footage = await openAnimation(blob);
  if (!footage) return blob;
  footage.isInMarkup = true;
  const hold = footage.hold(seconds);
  try {
    const still = (await hold.still)!;
    if (!stillFiles.has(still))
      stillFiles.set(still, toImageFile(still.context.canvas, "image/png"));
    return await stillFiles.get(still)!;
  } finally {
    hold.release();
  }
}

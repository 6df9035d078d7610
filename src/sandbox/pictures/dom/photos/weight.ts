// What an attachment adds to the time of each frame that embeds it, in bytes of a file.
import type { Attachment } from "../attachments.ts";

const LEAST_PHOTO_BYTES = 16_384;
/** Below this in all, embedding the photos is quicker than finding out where they are. */
const LEAST_TOTAL_BYTES = 100_000;
/** Pixels have to be made a file first, however few they are. */
const ENCODING_WEIGHT = 200_000;

export function weightOf(item: Attachment): number {
  return item instanceof Blob ? item.size : ENCODING_WEIGHT + item.width * item.height;
}

/** A sizeable image file, or the picture of a video. */
export function isPhoto(item: Attachment): boolean {
  const isOfKind =
    item instanceof Blob
      ? /^image\/(jpeg|png|webp|avif)/.test(item.type)
      : item.footage !== undefined;
  return isOfKind && weightOf(item) >= LEAST_PHOTO_BYTES;
}

export function totalWeight(items: Attachment[]): number {
  return items.reduce((sum, item) => sum + weightOf(item), 0);
}

export function hasHeavyPhotos(items: Attachment[]): boolean {
  return totalWeight(items.filter(isPhoto)) >= LEAST_TOTAL_BYTES;
}

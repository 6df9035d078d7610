import type { PlacedImage } from "../../../design/drawing/drawing.ts";
import { IDENTITY, multiply } from "../../../design/drawing/matrix.ts";
import type { Matrix } from "../../../design/drawing/matrix.ts";
import type { Size } from "../../../design/limits.ts";
import { ProblemError } from "../../../design/problems/problem.ts";
import { readJpegHeader } from "./jpeg.ts";
import type { JpegHeader } from "./jpeg.ts";

export interface ImageFile {
  key: string;
  file: Blob;
  /** Set for a JPEG that can go in as it is. */
  jpeg: JpegHeader | null;
  isPng: boolean;
}

/** By EXIF orientation: from the unit square of the stored pixels to that of the upright ones. */
const TURNS: Record<number, Matrix> = {
  2: [-1, 0, 0, 1, 1, 0],
  3: [-1, 0, 0, -1, 1, 1],
  4: [1, 0, 0, -1, 0, 1],
  5: [0, 1, 1, 0, 0, 0],
  6: [0, 1, -1, 0, 1, 0],
  7: [0, -1, -1, 0, 1, 1],
  8: [0, -1, 1, 0, 0, 1],
};

/** Pixels are read this many at a time, so that a large photo needs no canvas of its size. */
const STRIP_PIXELS = 1 << 21;

export async function openImageFile(key: string, file: Blob): Promise<ImageFile> {
  const [first] = new Uint8Array(await file.slice(0, 1).arrayBuffer());
  const jpeg = first === 0xff ? readJpegHeader(new Uint8Array(await file.arrayBuffer())) : null;
  return { key, file, jpeg, isPng: first === 0x89 };
}

/** From the unit square of the stored pixels, with y down, to the item's space. */
export function imageMatrix({ x, y, width, height }: PlacedImage, orientation = 1): Matrix {
  return multiply([width, 0, 0, height, x, y], TURNS[orientation] ?? IDENTITY);
}

/** Upright, and in sRGB. The caller closes it. */
export function decodeImage(file: Blob): Promise<ImageBitmap> {
  return createImageBitmap(file).catch(() => {
    throw new ProblemError({
      headline: "The browser could not decode one of the picture's images.",
      detail: "It may have run out of memory. Use smaller images, or a lower dpi.",
    });
  });
}

/** The image's RGBA bytes, from the top, some rows at a time. */
export function* stripsOf(bitmap: ImageBitmap): Generator<Uint8ClampedArray<ArrayBuffer>> {
  const { width, height }: Size = bitmap;
  const rows = Math.min(height, Math.ceil(STRIP_PIXELS / width));
  const context = new OffscreenCanvas(width, rows).getContext("2d", { willReadFrequently: true })!;
  context.globalCompositeOperation = "copy";
  for (let top = 0; top < height; top += rows) {
    context.drawImage(bitmap, 0, -top);
    yield context.getImageData(0, 0, width, Math.min(rows, height - top)).data;
  }
  context.canvas.width = 0;
}

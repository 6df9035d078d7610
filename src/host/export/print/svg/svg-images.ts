import { toBase64 } from "../../../../design/files/base64.ts";
import type { Size } from "../../../../design/limits.ts";
import { decodeImage } from "../image-file.ts";
import type { ImageFile } from "../image-file.ts";

/** How an image must be changed before it goes in. */
export interface Repaint {
  /** Only its alpha is kept. */
  isWhite: boolean;
  /** Each pixel becomes a square of this many. */
  factor: number;
}

const LONGEST_ENLARGED_PX = 2048;
const PIXELS_PER_POINT = 300 / 72;

/** Most programs smooth an image whatever the file says, so one with hard pixels is enlarged beforehand. */
export function hardPixelFactor({ width, height }: Size, pointsPerPixel: number): number {
  const most = Math.floor(LONGEST_ENLARGED_PX / Math.max(width, height));
  return Math.max(1, Math.min(most, Math.ceil(pointsPerPixel * PIXELS_PER_POINT)));
}

async function toPng(file: Blob, repaint: Repaint | null): Promise<Blob> {
  const { isWhite = false, factor = 1 } = repaint ?? {};
  const bitmap = await decodeImage(file);
  const canvas = new OffscreenCanvas(bitmap.width * factor, bitmap.height * factor);
  const context = canvas.getContext("2d", { willReadFrequently: true })!;
  context.imageSmoothingEnabled = false;
  context.drawImage(bitmap, 0, 0, canvas.width, canvas.height);
  bitmap.close();
  if (isWhite) {
    Object.assign(context, { globalCompositeOperation: "source-in", fillStyle: "white" });
    context.fillRect(0, 0, canvas.width, canvas.height);
  }
  return canvas.convertToBlob();
}

/** As a PNG or a JPEG, which are all that drawing programs read. A JPEG's pixels stay as they are stored. */
export async function imageUrl(image: ImageFile, repaint: Repaint | null): Promise<string> {
  const jpeg = !repaint && image.jpeg;
  const file = jpeg || (image.isPng && !repaint) ? image.file : await toPng(image.file, repaint);
  const bytes = new Uint8Array(await file.arrayBuffer());
  // Some programs turn a photo by its EXIF data and others do not, so the SVG does the turning.
  if (jpeg && jpeg.orientationAt) bytes[jpeg.orientationAt] = 1;
  return `data:image/${jpeg ? "jpeg" : "png"};base64,${toBase64(bytes)}`;
}

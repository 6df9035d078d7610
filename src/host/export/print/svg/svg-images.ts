import { toBase64 } from "../../../../design/files/base64.ts";
import { decodeImage } from "../image-file.ts";
import type { ImageFile } from "../image-file.ts";

/** `isWhite` keeps only its alpha. */
async function toPng(file: Blob, isWhite: boolean): Promise<Blob> {
  const bitmap = await decodeImage(file);
  const canvas = new OffscreenCanvas(bitmap.width, bitmap.height);
  const context = canvas.getContext("2d", { willReadFrequently: true })!;
  context.drawImage(bitmap, 0, 0);
  bitmap.close();
  if (isWhite) {
    Object.assign(context, { globalCompositeOperation: "source-in", fillStyle: "white" });
    context.fillRect(0, 0, canvas.width, canvas.height);
  }
  return canvas.convertToBlob();
}

/** How the pixels that `imageUrl` gives must be turned. */
export function orientationOf({ jpeg }: ImageFile, isWhite: boolean): number {
  return isWhite ? 1 : (jpeg?.orientation ?? 1);
}

/** As a PNG or a JPEG, which are all that drawing programs read. */
export async function imageUrl(image: ImageFile, isWhite: boolean): Promise<string> {
  const jpeg = !isWhite && image.jpeg;
  const file = jpeg || (image.isPng && !isWhite) ? image.file : await toPng(image.file, isWhite);
  const bytes = new Uint8Array(await file.arrayBuffer());
  // Some programs turn a photo by its EXIF data and others do not, so the SVG does the turning.
  if (jpeg && jpeg.orientationAt) bytes[jpeg.orientationAt] = 1;
  return `data:image/${jpeg ? "jpeg" : "png"};base64,${toBase64(bytes)}`;
}

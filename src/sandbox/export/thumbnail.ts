import { convertToBlob } from "../natives.ts";
import { offscreenContext, prepare } from "../pictures/canvas-picture.ts";
import type { Picture } from "../pictures/picture.ts";

/** The picture as a small image, whose longer side is at most `sidePx`. */
export async function encodeThumbnail(picture: Picture, sidePx: number): Promise<Blob> {
  const scale = Math.min(1, sidePx / Math.max(picture.width, picture.height));
  const [width, height] = [Math.ceil(picture.width * scale), Math.ceil(picture.height * scale)];
  const context = offscreenContext();
  prepare(context, { width, height });
  context.imageSmoothingQuality = "high";
  context.drawImage(await picture.rasterize({ width, height }), 0, 0, width, height);
  return convertToBlob(context.canvas, { type: "image/webp", quality: 0.85 });
}

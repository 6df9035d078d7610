import type { Size } from "../../../design/limits.ts";
import { openImageFile } from "./image-files.ts";
import type { Artwork } from "./scene.ts";

/** An SVG file as the browser draws it at this size, from 0, 0. Null for any other file. */
export async function drawSvgFile(
  blob: Blob,
  size: Size,
  pixelRatio: number,
): Promise<Artwork | null> {
  return (await openImageFile(blob))?.draw?.(size, pixelRatio) ?? null;
}

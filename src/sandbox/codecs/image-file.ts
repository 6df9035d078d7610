import { fromBase64 } from "../../design/base64.ts";
import { convertToBlob, getCanvasContext } from "../natives.ts";

/** Past this the data URL gets too long, and encoding takes seconds anyway. */
const MOST_PIXELS_AT_ONCE = 4096 * 4096;

/**
 * `convertToBlob` waits for the page to be idle, which Chromium may never grant a sandbox that is
 * out of sight: each picture then takes a second. `toDataURL` starts at once.
 */
export function toImageFile(
  source: OffscreenCanvas,
  type: string,
  quality?: number,
): Blob | Promise<Blob> {
  const { width, height } = source;
  if (width * height > MOST_PIXELS_AT_ONCE) return convertToBlob(source, { type, quality });
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  getCanvasContext(canvas, "2d", { willReadFrequently: true }).drawImage(source, 0, 0);
  const url = canvas.toDataURL(type, quality);
  canvas.width = 0;
  const bytes = fromBase64(url.slice(url.indexOf(",") + 1));
  return new Blob([bytes], { type: url.slice("data:".length, url.indexOf(";")) });
}

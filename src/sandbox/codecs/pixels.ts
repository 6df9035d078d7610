import { offscreenContext, prepare } from "../pictures/canvas-picture.ts";
import type { Picture } from "../pictures/picture.ts";

/** Four bytes a pixel, in rows without padding. Valid until the next read. */
export interface Pixels {
  width: number;
  height: number;
  words: Uint32Array;
  /** Blue comes first in memory, not red. */
  isBgr: boolean;
}

let sheet: OffscreenCanvasRenderingContext2D | undefined;
let words = new Uint32Array(0);

/** Draws the picture, over `background` if there is one, on a canvas that the next call reuses. */
export async function flatten(
  picture: Picture,
  background?: string,
): Promise<OffscreenCanvasRenderingContext2D> {
  const image = await picture.rasterize();
  sheet ??= offscreenContext({ willReadFrequently: true });
  prepare(sheet, picture);
  if (background) {
    sheet.fillStyle = background;
    sheet.fillRect(0, 0, picture.width, picture.height);
  }
  sheet.drawImage(image, 0, 0);
  return sheet;
}

export async function readPixels(picture: Picture, background?: string): Promise<Pixels> {
  const { width, height } = picture;
  const context = await flatten(picture, background);
  // A VideoFrame copies into a buffer that we keep; getImageData allocates one for every frame.
  if (typeof VideoFrame === "function") {
    const frame = new VideoFrame(context.canvas, { timestamp: 0 });
    try {
      if (frame.format && /^(RGB|BGR)/.test(frame.format)) {
        if (words.length !== width * height) words = new Uint32Array(width * height);
        await frame.copyTo(words);
        return { width, height, words, isBgr: frame.format.startsWith("BGR") };
      }
    } finally {
      frame.close();
    }
  }
  const { buffer } = context.getImageData(0, 0, width, height).data;
  return { width, height, words: new Uint32Array(buffer), isBgr: false };
}

/** Equal for equal pictures. */
export async function digest(picture: Picture): Promise<string> {
  const { width, height, words } = await readPixels(picture);
  let hash = 0;
  for (let index = 0; index < words.length; index++) {
    hash = Math.imul(hash ^ words[index]!, 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return `${width}x${height}:${hash}`;
}

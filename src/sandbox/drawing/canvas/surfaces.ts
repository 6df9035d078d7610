import type { Rect } from "../../../design/drawing/matrix.ts";
import type { Size } from "../../../design/limits.ts";
import { ProblemError } from "../../../design/problems/problem.ts";
import { getOffscreenContext } from "../../natives.ts";
import type { PixelSource } from "./commands.ts";

export type Context = OffscreenCanvasRenderingContext2D;

/** A canvas that is not recorded. */
export function blankSurface({ width, height }: Size): Context {
  const canvas = new OffscreenCanvas(Math.max(1, width), Math.max(1, height));
  const context = getOffscreenContext(canvas, "2d", { willReadFrequently: true });
  if (context) return context;
  throw new ProblemError({
    headline: "The browser has no memory left for a part that becomes an image.",
    detail: "Choose a lower dpi.",
  });
}

export function copyPixels(
  image: CanvasImageSource,
  { x, y, width, height }: Rect,
  notice: string | null,
): PixelSource {
  const context = blankSurface({ width, height });
  context.drawImage(image, -x, -y);
  return { kind: "pixels", width, height, canvas: context.canvas, notice };
}

/** One number for each pixel, with alpha in its top byte. */
export function wordsOf({ data }: ImageData): Uint32Array {
  return new Uint32Array(data.buffer, data.byteOffset, data.byteLength >> 2);
}

export function isOpaqueWord(word: number): boolean {
  return word >>> 24 === 255;
}

export function hasOnlyOpaquePixels({ canvas, width, height }: PixelSource): boolean {
  const context = getOffscreenContext(canvas, "2d")!;
  return wordsOf(context.getImageData(0, 0, width, height)).every(isOpaqueWord);
}

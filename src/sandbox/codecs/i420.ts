import type { Size } from "../../design/limits.ts";
import { evenSize } from "../../design/video-codecs.ts";
import type { Pixels } from "./pixels.ts";

// BT.709 in limited range, times 2^16, for red, green and blue.
const LUMA = [11_966, 40_254, 4064] as const;
const BLUE_CHROMA = [-6596, -22_188, 28_784] as const;
const RED_CHROMA = [28_784, -26_145, -2639] as const;

const LUMA_OFFSET = (16 << 16) + (1 << 15);
/** Chroma comes from the sum of four pixels, hence two more bits. */
const CHROMA_OFFSET = (128 << 18) + (1 << 17);

/** The planes have an even size, whatever the picture's; its last row and column are repeated. */
export function i420Layout(size: Size): { byteLength: number; planes: PlaneLayout[] } {
  const { width, height } = evenSize(size);
  const area = width * height;
  return {
    byteLength: area * 1.5,
    planes: [
      { offset: 0, stride: width },
      { offset: area, stride: width / 2 },
      { offset: area * 1.25, stride: width / 2 },
    ],
  };
}

/**
 * Converts pixels, without their alpha, to planar YUV 4:2:0. The browser's own conversion gives full range or the
 * wrong matrix, depending on the codec, and players then show other colours.
 */
export function toI420({ width, height, words, isBgr }: Pixels, planes: Uint8Array): void {
  // The weights of a pixel's first and third byte depend on its layout; green is always second.
  const first = isBgr ? 2 : 0;
  const third = isBgr ? 0 : 2;
  const [y0, y1, y2] = [LUMA[first], LUMA[1], LUMA[third]];
  const [u0, u1, u2] = [BLUE_CHROMA[first], BLUE_CHROMA[1], BLUE_CHROMA[third]];
  const [v0, v1, v2] = [RED_CHROMA[first], RED_CHROMA[1], RED_CHROMA[third]];
  const luma = (pixel: number): number =>
    (y0 * (pixel & 255) + y1 * ((pixel >> 8) & 255) + y2 * ((pixel >> 16) & 255) + LUMA_OFFSET) >>
    16;

  const pixels = new Int32Array(words.buffer, words.byteOffset, words.length);
  const chromaLength = Math.ceil(width / 2) * Math.ceil(height / 2);
  const stride = width + (width % 2);
  let chromaAt = chromaLength * 4;
  for (let row = 0; row < height; row += 2) {
    const top = row * width;
    const bottom = row + 1 < height ? top + width : top;
    // Designs are mostly flat colour, so a block of one colour reuses the last such block's result.
    let flatPixel = 0;
    let [flatY, flatU, flatV] = [-1, 0, 0];
    for (let left = 0; left < width; left += 2, chromaAt++) {
      const right = left + 1 < width ? left + 1 : left;
      const a = pixels[top + left]!;
      const b = pixels[top + right]!;
      const c = pixels[bottom + left]!;
      const d = pixels[bottom + right]!;
      const at = row * stride + left;
      const isFlat = ((a ^ b) | (a ^ c) | (a ^ d)) === 0;
      if (isFlat && a === flatPixel && flatY >= 0) {
        planes[at] = planes[at + 1] = flatY;
        planes[at + stride] = planes[at + stride + 1] = flatY;
        planes[chromaAt] = flatU;
        planes[chromaAt + chromaLength] = flatV;
        continue;
      }
      const outer = (a & 0xff00ff) + (b & 0xff00ff) + (c & 0xff00ff) + (d & 0xff00ff);
      const sum0 = outer & 0xffff;
      const sum1 = ((a & 0xff00) + (b & 0xff00) + (c & 0xff00) + (d & 0xff00)) >> 8;
      const sum2 = outer >> 16;
      const y = luma(a);
      const u = (u0 * sum0 + u1 * sum1 + u2 * sum2 + CHROMA_OFFSET) >> 18;
      const v = (v0 * sum0 + v1 * sum1 + v2 * sum2 + CHROMA_OFFSET) >> 18;
      planes[at] = y;
      planes[at + 1] = luma(b);
      planes[at + stride] = luma(c);
      planes[at + stride + 1] = luma(d);
      planes[chromaAt] = u;
      planes[chromaAt + chromaLength] = v;
      if (isFlat) {
        flatPixel = a;
        flatY = y;
        flatU = u;
        flatV = v;
      }
    }
  }
}

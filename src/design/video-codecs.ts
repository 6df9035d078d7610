import type { Size } from "./limits.ts";

export type CodecId = "vp9" | "av1" | "h264";

export const QUALITIES = ["draft", "high", "max"] as const;
export type Quality = (typeof QUALITIES)[number];

export interface Codec {
  label: string;
  /** WebCodecs names, best first. They name the level of a 4K video, which a smaller one also meets. */
  names: readonly string[];
  /** Tunes it for graphics. H.264 has none: there it puts a low ceiling on the quality. */
  contentHint?: "text";
  hasAlpha?: true;
  needsEvenSize?: true;
  mostPixels?: number;
  /** Lower is better. Used where the browser can hold the quality constant. */
  quantizer?: Record<Quality, number>;
  /** Used elsewhere. */
  bitsPerPixel: Record<Quality, number>;
}

const BITS_PER_PIXEL = { draft: 0.04, high: 0.12, max: 0.4 };

export const CODECS: Record<CodecId, Codec> = {
  vp9: {
    label: "VP9",
    names: ["vp09.00.51.08"],
    contentHint: "text",
    hasAlpha: true,
    quantizer: { draft: 38, high: 24, max: 6 },
    bitsPerPixel: BITS_PER_PIXEL,
  },
  av1: {
    label: "AV1",
    names: ["av01.0.13M.08"],
    contentHint: "text",
    // Its scale runs to 255, and VP9's to 63.
    quantizer: { draft: 152, high: 96, max: 24 },
    bitsPerPixel: BITS_PER_PIXEL,
  },
  h264: {
    label: "H.264",
    names: ["avc1.640034", "avc1.4d0034", "avc1.420034"],
    needsEvenSize: true,
    mostPixels: 4096 * 2304,
    bitsPerPixel: { draft: 0.06, high: 0.2, max: 0.6 },
  },
};

/** What every video's pixels are converted to, and what its file says they are. */
export const VIDEO_COLOR_SPACE = {
  matrix: "bt709",
  primaries: "bt709",
  transfer: "bt709",
  fullRange: false,
} as const;

export function evenSize({ width, height }: Size): Size {
  return { width: width + (width % 2), height: height + (height % 2) };
}

/** The size of the video that holds pictures of this size. */
export function codedSize(codec: CodecId, { width, height }: Size): Size {
  return CODECS[codec].needsEvenSize ? evenSize({ width, height }) : { width, height };
}

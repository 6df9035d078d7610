import { cssFont, STRETCH_PERCENTS } from "../../../design/drawing/text.ts";
import type { TextFont } from "../../../design/drawing/text.ts";

/** The advance, then how far the ink reaches to the left, right, top and bottom. */
export type Measures = number[];

/** Larger text is measured at a coarser size, and scaled. */
export const RULER_SIZE = 250;

let ruler: OffscreenCanvasRenderingContext2D | undefined;

export function applyFont(context: OffscreenCanvasRenderingContext2D, font: TextFont): void {
  const gap = ([, percent]: [string, number]): number => Math.abs(percent - font.stretch);
  const [stretch] = Object.entries(STRETCH_PERCENTS).toSorted((a, b) => gap(a) - gap(b))[0]!;
  // The language picks among fonts for Chinese, Japanese and Korean.
  Object.assign(context, { lang: font.language || "en" });
  context.font = cssFont(font);
  context.fontStretch = stretch as CanvasFontStretch;
}

/** What this browser makes of the text. */
export function measure(font: TextFont, text: string, size = RULER_SIZE): Measures {
  ruler ??= new OffscreenCanvas(1, 1).getContext("2d")!;
  applyFont(ruler, { ...font, size });
  const metrics = ruler.measureText(text);
  return [
    metrics.width,
    metrics.actualBoundingBoxLeft,
    metrics.actualBoundingBoxRight,
    metrics.actualBoundingBoxAscent,
    metrics.actualBoundingBoxDescent,
  ];
}

/** The largest difference. */
export function gapBetween(a: Measures, b: Measures): number {
  return Math.max(...a.map((value, index) => Math.abs(value - b[index]!)));
}

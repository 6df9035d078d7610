// What the browser knows of a font, and tells only through a canvas.
import { cssFont } from "../../../design/drawing/text.ts";
import type { PlacedText, TextFont } from "../../../design/drawing/text.ts";
import { offscreenContext, prepare } from "../../pictures/canvas-picture.ts";

const SCAN_SCALE = 2;
const MOST_SCANNED_PX = 8192;

let shared: OffscreenCanvasRenderingContext2D | undefined;

function contextWith(font: TextFont): OffscreenCanvasRenderingContext2D {
  shared ??= offscreenContext({ willReadFrequently: true });
  shared.font = cssFont(font);
  shared.letterSpacing = `${font.letterSpacing}px`;
  shared.wordSpacing = `${font.wordSpacing}px`;
  return shared;
}

/** Its letters are then of a size that nothing tells. */
export function isSizeAdjusted(style: CSSStyleDeclaration): boolean {
  return !/^(none)?$/.test(style.getPropertyValue("font-size-adjust"));
}

export function measureText(
  font: TextFont,
  text: string,
): { width: number; ascent: number; descent: number } {
  const { width, fontBoundingBoxAscent, fontBoundingBoxDescent } =
    contextWith(font).measureText(text);
  return {
    width,
    ascent: Math.round(fontBoundingBoxAscent),
    descent: Math.round(fontBoundingBoxDescent),
  };
}

/** The stretches in which the text's letters cross a level band, from left to right. */
export function inkAcross(
  placed: PlacedText,
  top: number,
  height: number,
): [from: number, to: number][] {
  const scale = Math.min(SCAN_SCALE, MOST_SCANNED_PX / placed.width);
  const size = { width: Math.ceil(placed.width * scale), height: Math.ceil(height * scale) };
  if (!(size.width > 0 && size.height > 0)) return [];
  prepare(contextWith(placed.font), size);
  const context = contextWith(placed.font);
  context.save();
  context.direction = placed.direction;
  context.textAlign = "left";
  context.scale((scale * placed.width) / context.measureText(placed.text).width, scale);
  context.fillText(placed.text, 0, placed.y - top);
  context.restore();
  const { data } = context.getImageData(0, 0, size.width, size.height);
  const stretches: [number, number][] = [];
  for (let column = 0, last = -2; column < size.width; column++) {
    let isInked = false;
    for (let row = 0; row < size.height; row++)
      isInked ||= data[(row * size.width + column) * 4 + 3]! > 127;
    if (!isInked) continue;
    if (column > last + 1) stretches.push([placed.x + column / scale, 0]);
    stretches.at(-1)![1] = placed.x + (column + 1) / scale;
    last = column;
  }
  return stretches;
}

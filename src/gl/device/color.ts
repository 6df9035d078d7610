import type { Numbers, WritableNumbers } from "../../math/index.ts";

/** Any CSS colour, or red, green, blue and an optional alpha from 0 to 1. */
export type Color = string | Numbers;

const REMEMBERED_COLORS = 256;
const parsed = new Map<string, number[]>();
let painter: OffscreenCanvasRenderingContext2D | undefined;

function parseCss(css: string): number[] | undefined {
  if (!CSS.supports("color", css)) return undefined;
  painter ??= new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true })!;
  painter.fillStyle = css;
  // Reading a translucent pixel back would round its colour, so take the numbers where given.
  const translucent = /^rgba\((.*)\)$/.exec(painter.fillStyle)?.[1];
  if (translucent) return translucent.split(",").map((text, i) => Number(text) / (i < 3 ? 255 : 1));
  painter.clearRect(0, 0, 1, 1);
  painter.fillRect(0, 0, 1, 1);
  return Array.from(painter.getImageData(0, 0, 1, 1).data, (byte) => byte / 255);
}

/** sRGB red, green, blue and straight alpha from 0 to 1, or undefined when it is not a colour. */
export function cssColor(css: string): readonly number[] | undefined {
  let rgba = parsed.get(css);
  if (rgba) return rgba;
  rgba = parseCss(css);
  if (parsed.size >= REMEMBERED_COLORS) parsed.clear();
  if (rgba) parsed.set(css, rgba);
  return rgba;
}

/** Writes red, green, blue and straight alpha. */
export function toRgba(color: Color): number[];
export function toRgba<Out extends WritableNumbers>(color: Color, out: Out): Out;
export function toRgba(color: Color, out: WritableNumbers = []): WritableNumbers {
  const values = typeof color === "string" ? cssColor(color) : color;
  if (values?.length !== 3 && values?.length !== 4) {
    throw new TypeError(
      `${JSON.stringify(color)} is not a colour. Give a CSS colour, or 3 or 4 numbers from 0 to 1.`,
    );
  }
  for (let i = 0; i < 4; i++) out[i] = values[i] ?? 1;
  return out;
}

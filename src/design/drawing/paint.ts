import type { Matrix } from "./matrix.ts";

/** sRGB, as 0xRRGGBBAA. Transparent black is 0, so compare a paint with `undefined`. */
export type Color = number;

/** Channels from 0 to 255, and alpha from 0 to 1. */
export function rgba(red: number, green: number, blue: number, alpha = 1): Color {
  const byte = (value: number): number => Math.min(255, Math.max(0, Math.round(value)));
  return ((byte(red) << 24) | (byte(green) << 16) | (byte(blue) << 8) | byte(alpha * 255)) >>> 0;
}

export function alphaOf(color: Color): number {
  return (color & 255) / 255;
}

export function channelsOf(color: Color): [red: number, green: number, blue: number] {
  return [color >>> 24, (color >>> 16) & 255, (color >>> 8) & 255];
}

export interface Stop {
  /** From 0 to 1, in order. Two at one offset make a hard edge. */
  offset: number;
  color: Color;
}

interface Ramp {
  /** At least one. Colour and alpha are mixed apart, as in a canvas and in SVG; CSS needs stops between. */
  stops: readonly Stop[];
  /** From the gradient's space to that of the item that it paints. */
  transform?: Matrix | undefined;
}

interface Span extends Ramp {
  x0: number;
  y0: number;
  x1: number;
  y1: number;
  /** By default the end colours go on. */
  spread?: "repeat" | "reflect" | undefined;
}

export interface LinearGradient extends Span {
  kind: "linear";
}

/** From one circle to another, as in a canvas. */
export interface RadialGradient extends Span {
  kind: "radial";
  r0: number;
  r1: number;
}

export interface ConicGradient extends Ramp {
  kind: "conic";
  x: number;
  y: number;
  /** Where offset 0 lies: radians clockwise from the x axis, as in a canvas. */
  angle: number;
}

export type Gradient = LinearGradient | RadialGradient | ConicGradient;

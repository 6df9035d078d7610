import type { Size } from "../limits.ts";

/** As in a canvas, SVG and PDF: x' = a x + c y + e, and y' = b x + d y + f. */
export type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

export interface Rect extends Size {
  x: number;
  y: number;
}

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

/** Applies `inner` first. */
export function multiply(outer: Matrix, inner: Matrix | undefined): Matrix {
  if (!inner) return outer;
  const [a, b, c, d, e, f] = outer;
  return [
    a * inner[0] + c * inner[1],
    b * inner[0] + d * inner[1],
    a * inner[2] + c * inner[3],
    b * inner[2] + d * inner[3],
    a * inner[4] + c * inner[5] + e,
    b * inner[4] + d * inner[5] + f,
  ];
}

/** Null for a matrix that flattens the plane. */
export function invert([a, b, c, d, e, f]: Matrix): Matrix | null {
  const k = 1 / (a * d - b * c);
  if (!Number.isFinite(k)) return null;
  return [d * k, -b * k, -c * k, a * k, (c * f - d * e) * k, (b * e - a * f) * k];
}

export function transformPoint(matrix: Matrix, x: number, y: number): [x: number, y: number] {
  return [matrix[0] * x + matrix[2] * y + matrix[4], matrix[1] * x + matrix[3] * y + matrix[5]];
}

/** The upright box around the transformed rectangle. */
export function transformRect(matrix: Matrix, { x, y, width, height }: Rect): Rect {
  const [a, b, c, d] = matrix;
  const [left, top] = transformPoint(matrix, x, y);
  return {
    x: left + Math.min(0, a * width) + Math.min(0, c * height),
    y: top + Math.min(0, b * width) + Math.min(0, d * height),
    width: Math.abs(a * width) + Math.abs(c * height),
    height: Math.abs(b * width) + Math.abs(d * height),
  };
}

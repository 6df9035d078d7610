import { ProblemError } from "./problems/problem.ts";

export const LIMITS = {
  sidePx: 16_384,
  /** Of a PNG that a webgl design draws in tiles. */
  tiledSidePx: 32_768,
  /** Chromium's largest WebGL canvas. */
  webglPixels: 5760 ** 2,
  frameRate: 240,
  frames: 216_000,
  uploadBytes: 100 * 1024 * 1024,
  videoBytes: 4 * 1024 ** 3,
  uploadPixels: 100_000_000,
  soundBytes: 500 * 1024 * 1024,
  soundSeconds: 2 * 60 * 60,
  keys: 10_000,
  listItems: 1000,
  tableRows: 100_000,
  /** Every row has a cell for each, so this bounds a table's memory. */
  tableColumns: 500,
  lookBytes: 200 * 1024 * 1024,
  linkCharacters: 32_000,
  pdfPages: 10_000,
  /** Of one drawing. */
  shapes: 2_000_000,
} as const;

/** Of a design that names no size. */
export const DEFAULT_SIDE_PX = 1080;

export interface Size {
  width: number;
  height: number;
}

export function formatCount(count: number): string {
  // Limits are worded as their modules load, and the first `toLocaleString` takes 20 ms.
  if (Number.isSafeInteger(count)) return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
  return count.toLocaleString("en-US");
}

export function isPictureSide(side: unknown): side is number {
  return typeof side === "number" && side >= 1 && side <= LIMITS.sidePx;
}

export function assertPictureSize({ width, height }: Size): void {
  if (isPictureSide(width) && isPictureSide(height)) return;
  throw new ProblemError({
    headline: `A picture cannot be ${String(width)} × ${String(height)} px.`,
    detail: `Width and height must be numbers from 1 to the limit of ${formatCount(LIMITS.sidePx)} px.`,
  });
}

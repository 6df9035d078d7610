import type { Role } from "../device/context-state.ts";

/** What a target holds: all of a picture, or in a tiled export a part of it. @internal */
export interface Picture {
  /** In its own pixels. */
  width: number;
  height: number;
  /** Of the whole picture, in the design's pixels. */
  pictureWidth: number;
  pictureHeight: number;
  /** The part held: left, bottom, width and height, as shares of the whole. */
  readonly area: number[];
  role: Role;
}

export function emptyPicture(): Picture {
  return {
    width: 1,
    height: 1,
    pictureWidth: 1,
    pictureHeight: 1,
    area: [0, 0, 1, 1],
    role: "other",
  };
}

export const WHOLE: readonly number[] = emptyPicture().area;

function regionAlong(
  axis: number,
  pixels: number,
  of: Picture,
  margin: number,
  cell: number,
  out: Picture,
): number {
  const whole = Math.round(pixels / of.area[axis + 2]!);
  const first = Math.round(of.area[axis]! * whole);
  const start = Math.floor(Math.max(0, first - margin) / cell);
  const cells = Math.ceil(Math.min(whole, first + pixels + margin) / cell) - start;
  out.area[axis] = (start * cell) / whole;
  out.area[axis + 2] = (cells * cell) / whole;
  return cells;
}

/**
 * What `of` holds and a margin of its pixels, in pixels `cell` times as wide. These count from the
 * corner of the whole picture, so that every tile has the same ones.
 */
export function region(of: Picture, margin: number, cell: number, out: Picture): Picture {
  out.width = regionAlong(0, of.width, of, margin, cell, out);
  out.height = regionAlong(1, of.height, of, margin, cell, out);
  out.pictureWidth = of.pictureWidth;
  out.pictureHeight = of.pictureHeight;
  out.role = of.role;
  return out;
}

/** Its own pixels for each of the design's. */
export function pixelRatioOf({ width, area, pictureWidth }: Picture): number {
  return Math.round(width / area[2]!) / pictureWidth;
}

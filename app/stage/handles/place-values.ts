import { formatBox, formatPoint, parseBox, parsePoint } from "../../../src/design/inputs/places.ts";
import type { Box } from "../../../src/design/inputs/places.ts";
import type { Size } from "../../../src/design/limits.ts";

export type PlaceType = "point" | "box";

/** Null for a value that is no place. */
export function readPlace(type: PlaceType, value: unknown): Box | null {
  if (type === "box") return parseBox(value);
  const point = parsePoint(value);
  return point && { ...point, width: 0, height: 0 };
}

export function writePlace(type: PlaceType, box: Box): string {
  return type === "box" ? formatBox(box) : formatPoint(box);
}

export function inPixels({ x, y, width, height }: Box, picture: Size): Box {
  return {
    x: Math.round(x * picture.width),
    y: Math.round(y * picture.height),
    width: Math.round(width * picture.width),
    height: Math.round(height * picture.height),
  };
}

export function percent(share: number): string {
  return `${share * 100}%`;
}

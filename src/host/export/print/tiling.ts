import type { Pattern } from "../../../design/drawing/drawing.ts";
import type { Rect } from "../../../design/drawing/matrix.ts";
import type { Size } from "../../../design/limits.ts";

/**
 * How far apart a pattern's tiles are. PDF and SVG repeat both ways, so where it must not repeat,
 * the next tile lies outside `area`, which is in the pattern's space.
 */
export function tileSteps({ tile, repeat }: Pattern, area: Rect): Size {
  const beyond = (start: "x" | "y", side: "width" | "height"): number => {
    const end = Math.max(tile[start] + tile[side], area[start] + area[side]);
    return Math.ceil(end - Math.min(tile[start], area[start])) + 2;
  };
  return {
    width: repeat === undefined || repeat === "x" ? tile.width : beyond("x", "width"),
    height: repeat === undefined || repeat === "y" ? tile.height : beyond("y", "height"),
  };
}

import { MOVE, operandCount } from "../../../design/drawing/path.ts";
import type { Path } from "../../../design/drawing/path.ts";

/** Sharper corners are cut short, as a stroke's are. */
const MITER_LIMIT = 3;

/** For each contour, where its points are in the path. */
function contoursOf(path: Path): number[][] {
  const contours: number[][] = [];
  for (let at = 0; at < path.length;) {
    if (path[at] === MOVE) contours.push([]);
    const end = at + 1 + operandCount(path[at]);
    for (at++; at < end; at += 2) contours.at(-1)!.push(at);
  }
  return contours;
}

function doubleArea(path: Path, contour: number[]): number {
  return contour.reduce((sum, at, index) => {
    const next = contour[(index + 1) % contour.length]!;
    return sum + path[at]! * path[next + 1]! - path[next]! * path[at + 1]!;
  }, 0);
}

/** The unit vector to the nearest other point in this direction along the contour. */
function heading(path: Path, contour: number[], index: number, step: number): [number, number] {
  const { length } = contour;
  const at = contour[index]!;
  for (let count = 1; count < length; count++) {
    const other = contour[(index + step * count + length) % length]!;
    const [x, y] = [path[other]! - path[at]!, path[other + 1]! - path[at + 1]!];
    const distance = Math.hypot(x, y);
    if (distance > 1e-6) return [(step * x) / distance, (step * y) / distance];
  }
  return [0, 0];
}

/** Moves every edge of a glyph outwards, as a browser does for a bold that the face lacks. */
export function embolden(path: Path, distance: number): Path {
  const contours = contoursOf(path);
  const turn = Math.sign(contours.reduce((sum, contour) => sum + doubleArea(path, contour), 0));
  const bolder = [...path];
  for (const contour of contours) {
    for (const [index, at] of contour.entries()) {
      const [inX, inY] = heading(path, contour, index, -1);
      const [outX, outY] = heading(path, contour, index, 1);
      const spread = Math.max(1 + inX * outX + inY * outY, 2 / MITER_LIMIT ** 2);
      bolder[at]! += (turn * distance * (inY + outY)) / spread;
      bolder[at + 1]! -= (turn * distance * (inX + outX)) / spread;
    }
  }
  return bolder;
}

import { transformPoint } from "./matrix.ts";
import type { Matrix, Rect } from "./matrix.ts";

/**
 * Verbs, each followed by its points: `[MOVE, x, y, LINE, x, y, CUBIC, x1, y1, x2, y2, x, y, CLOSE]`.
 * It starts with a MOVE.
 */
export type Path = readonly number[];

export const MOVE = 0;
export const LINE = 1;
export const CUBIC = 2;
export const CLOSE = 3;

/** How many numbers follow a verb. */
export function operandCount(verb: number | undefined): number {
  return verb === CUBIC ? 6 : verb === CLOSE ? 0 : 2;
}

export function rectPath({ x, y, width, height }: Rect): Path {
  const [right, bottom] = [x + width, y + height];
  return [MOVE, x, y, LINE, right, y, LINE, right, bottom, LINE, x, bottom, CLOSE];
}

function forEachPoint(path: Path, visit: (x: number, y: number, index: number) => void): void {
  for (let index = 0; index < path.length;) {
    const end = index + 1 + operandCount(path[index]);
    for (index++; index < end; index += 2) visit(path[index] ?? 0, path[index + 1] ?? 0, index);
  }
}

export function transformPath(matrix: Matrix, path: Path): Path {
  const moved = [...path];
  forEachPoint(path, (x, y, index) => {
    [moved[index], moved[index + 1]] = transformPoint(matrix, x, y);
  });
  return moved;
}

/** The box around its points, control points too. Null for an empty path. */
export function pathBounds(path: Path): Rect | null {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  forEachPoint(path, (x, y) => {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x);
    bottom = Math.max(bottom, y);
  });
  return left > right ? null : { x: left, y: top, width: right - left, height: bottom - top };
}

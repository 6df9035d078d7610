import { MOVE, operandCount } from "../../../design/drawing/path.ts";
import type { Path } from "../../../design/drawing/path.ts";

/** True if all points of the subpath between these places lie on one line. */
function isFlat(path: Path, start: number, end: number): boolean {
  const [x0, y0] = [path[start + 1]!, path[start + 2]!];
  let [alongX, alongY] = [0, 0];
  for (let at = start; at < end;) {
    const next = at + 1 + operandCount(path[at]);
    for (at++; at < next; at += 2) {
      const [x, y] = [path[at]! - x0, path[at + 1]! - y0];
      if (Math.abs(x * alongY - y * alongX) > 1e-7) return false;
      if (Math.abs(alongX) + Math.abs(alongY) < 1e-7) [alongX, alongY] = [x, y];
    }
  }
  return true;
}

/**
 * A canvas fills nothing of a subpath with no area, and a PDF reader draws a hairline. A path that
 * has none comes back as the same object.
 */
export function withoutFlatParts(path: Path): Path {
  const kept: [start: number, end: number][] = [];
  let hasFlat = false;
  for (let start = 0, at = 0; at < path.length;) {
    at += 1 + operandCount(path[at]);
    if (at < path.length && path[at] !== MOVE) continue;
    if (isFlat(path, start, at)) hasFlat = true;
    else kept.push([start, at]);
    start = at;
  }
  return hasFlat ? kept.flatMap(([start, end]) => path.slice(start, end)) : path;
}

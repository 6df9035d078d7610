import type { Rect } from "../../../design/drawing/matrix.ts";
import type { Size } from "../../../design/limits.ts";
import { intersect, isEmpty, uprightRect, wholeOf } from "./bounds.ts";
import { wordsOf } from "./surfaces.ts";

/** The part of the canvas that `putImageData` writes to with these arguments. */
export function writtenRect([image, ...rest]: unknown[], canvas: Size): Rect | null {
  if (!(image instanceof ImageData)) return null;
  const [x = 0, y = 0, ...dirty] = rest.map((number) => Math.trunc(Number(number)));
  const part = dirty.length >= 4 ? intersect(uprightRect(dirty), wholeOf(image)) : wholeOf(image);
  const rect = intersect({ ...part, x: part.x + x, y: part.y + y }, wholeOf(canvas));
  return isEmpty(rect) ? null : rect;
}

/** Around the pixels that differ between two readings of one rectangle. */
export function changedRect(before: ImageData, after: ImageData): Rect | null {
  const [old, now] = [wordsOf(before), wordsOf(after)];
  const { width, height } = after;
  let [left, right, top, bottom] = [width, 0, height, 0];
  for (let y = 0; y < height; y++) {
    const row = y * width;
    let [first, end] = [0, width];
    while (first < width && old[row + first] === now[row + first]) first++;
    if (first === width) continue;
    while (old[row + end - 1] === now[row + end - 1]) end--;
    [left, right] = [Math.min(left, first), Math.max(right, end)];
    [top, bottom] = [Math.min(top, y), y + 1];
  }
  return right > left ? { x: left, y: top, width: right - left, height: bottom - top } : null;
}

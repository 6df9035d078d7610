import type { Item, Paint } from "./drawing.ts";
import { IDENTITY, multiply } from "./matrix.ts";
import type { Matrix } from "./matrix.ts";

/**
 * Visits every item, those of masks and patterns too, with the matrix of the space that it lies in.
 * A pattern is entered where it is first used.
 */
export function walk(items: Item[], visit: (item: Item, parent: Matrix) => void): void {
  const patterns = new Set<Paint>();
  const enterPaint = (paint: Paint | undefined, item: Item, parent: Matrix): void => {
    if (typeof paint !== "object" || paint.kind !== "pattern" || patterns.has(paint)) return;
    patterns.add(paint);
    enter(paint.items, multiply(multiply(parent, item.transform), paint.transform));
  };
  const enter = (list: Item[], parent: Matrix): void => {
    for (const item of list) {
      visit(item, parent);
      if (item.kind === "group") {
        const own = multiply(parent, item.transform);
        enter(item.items, own);
        if (item.mask) enter(item.mask.items, own);
      } else if (item.kind !== "image") {
        enterPaint(item.fill, item, parent);
        enterPaint(item.stroke?.paint, item, parent);
      }
    }
  };
  enter(items, IDENTITY);
}

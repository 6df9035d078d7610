import type { Item, Pattern, Stroke } from "../../../design/drawing/drawing.ts";
import { IDENTITY, invert, transformRect } from "../../../design/drawing/matrix.ts";
import type { Rect } from "../../../design/drawing/matrix.ts";
import type { Gradient } from "../../../design/drawing/paint.ts";
import { pathBounds } from "../../../design/drawing/path.ts";
import { runOutline } from "../text/glyph-run.ts";
import type { Page } from "./page.ts";
import type { Space } from "./space.ts";

export const DEFAULT_MITER_LIMIT = 10;
const UNIT_SQUARE: Rect = { x: 0, y: 0, width: 1, height: 1 };

function grow({ x, y, width, height }: Rect, by: number): Rect {
  return { x: x - by, y: y - by, width: width + 2 * by, height: height + 2 * by };
}

function overlap(a: Rect | null, b: Rect | null): Rect | null {
  if (!a || !b) return null;
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const width = Math.min(a.x + a.width, b.x + b.width) - x;
  const height = Math.min(a.y + a.height, b.y + b.height) - y;
  return width >= 0 && height >= 0 ? { x, y, width, height } : null;
}

function union(a: Rect | null, b: Rect | null): Rect | null {
  if (!a || !b) return a ?? b;
  const [x, y] = [Math.min(a.x, b.x), Math.min(a.y, b.y)];
  const width = Math.max(a.x + a.width, b.x + b.width) - x;
  return { x, y, width, height: Math.max(a.y + a.height, b.y + b.height) - y };
}

export function cornersOf({ x, y, width, height }: Rect): [x: number, y: number][] {
  return [
    [x, y],
    [x + width, y],
    [x, y + height],
    [x + width, y + height],
  ];
}

function stroked(bounds: Rect | null, stroke: Stroke | undefined): Rect | null {
  if (!bounds || !stroke) return bounds;
  const reach = stroke.join ? 0 : (stroke.miterLimit ?? DEFAULT_MITER_LIMIT);
  return grow(bounds, (stroke.width / 2) * Math.max(Math.SQRT2, reach));
}

function boundsOfAll(items: Item[], texts: Page["texts"]): Rect | null {
  return items.reduce<Rect | null>((all, item) => {
    const own = boundsOf(item, texts);
    return union(all, own && item.transform ? transformRect(item.transform, own) : own);
  }, null);
}

const ofGroups = new WeakMap<Item[], Rect | null>();

/** A box in the item's own space that holds all that it paints. Null if that is nothing. */
function boundsOf(item: Item, texts: Page["texts"]): Rect | null {
  switch (item.kind) {
    case "shape":
      return stroked(pathBounds(item.path), item.stroke);
    case "image":
      return transformRect([item.width, 0, 0, item.height, item.x, item.y], UNIT_SQUARE);
    case "text": {
      const { runs = [], items = [] } = texts.get(item) ?? {};
      const glyphs = stroked(pathBounds(runs.flatMap(runOutline)), item.stroke);
      return union(glyphs, boundsOfAll(items, texts));
    }
    case "group": {
      if (!ofGroups.has(item.items)) ofGroups.set(item.items, boundsOfAll(item.items, texts));
      const all = ofGroups.get(item.items) ?? null;
      return item.clip ? overlap(all, pathBounds(item.clip.path)) : all;
    }
  }
}

/** An area of an item, in the space of its paint. Null where the paint has no extent. */
export function areaOfPaint(paint: Gradient | Pattern, area: Rect): Rect | null {
  const isFlat =
    paint.kind === "pattern"
      ? !(paint.tile.width > 0 && paint.tile.height > 0)
      : paint.kind !== "conic" &&
        paint.x0 === paint.x1 &&
        paint.y0 === paint.y1 &&
        (paint.kind === "linear" || paint.r0 === paint.r1);
  const toPaint = !isFlat && invert(paint.transform ?? IDENTITY);
  return toPaint ? transformRect(toPaint, area) : null;
}

/** What can be seen of the item, in its own space, with a point to spare for smoothed edges. */
export function visibleArea(item: Item, space: Space, texts: Page["texts"]): Rect | null {
  const area = overlap(boundsOf(item, texts), space.visible);
  return area && grow(area, 1 / space.scale);
}

import type { Drawing, DrawingImage, Item, Text } from "../../../design/drawing/drawing.ts";
import type { Matrix } from "../../../design/drawing/matrix.ts";
import type { PageLayout } from "../../../design/print/page-layout.ts";
import type { SetText } from "../text/glyph-run.ts";
import type { ImageFile } from "./image-file.ts";

/** All that a writer needs for one page, so that it can write without waiting. */
export interface Page {
  layout: PageLayout;
  drawing: Drawing;
  texts: Map<Text, SetText>;
  /** Equal bytes give the same `key`, on every page. */
  images: Map<DrawingImage, ImageFile>;
}

/** From the drawing's pixels to points from the sheet's top left. */
export function pictureMatrix({ layout, drawing }: Pick<Page, "layout" | "drawing">): Matrix {
  const { x, y, width } = layout.picture;
  const scale = width / drawing.width;
  return [scale, 0, 0, scale, x, y];
}

const blending = new WeakMap<Item[], boolean>();

/** Whether any of the items blends with what lies behind them all. */
export function blendsBehind(items: Item[]): boolean {
  const blends =
    blending.get(items) ?? items.some((item) => item.blend !== undefined || blendsThrough(item));
  blending.set(items, blends);
  return blends;
}

/** Whether it is a group that lets one of its items blend with what lies behind it. */
export function blendsThrough(item: Item): boolean {
  if (item.kind !== "group" || item.blend || item.mask || item.isIsolated) return false;
  return (item.opacity ?? 1) >= 1 && blendsBehind(item.items);
}

import type { Item, Mask, Paint } from "../../../design/drawing/drawing.ts";
import type { Rect } from "../../../design/drawing/matrix.ts";
import { alphaOf } from "../../../design/drawing/paint.ts";
import type { Color } from "../../../design/drawing/paint.ts";
import { rectPath } from "../../../design/drawing/path.ts";
import { BLACK } from "./commands.ts";

const WHITE: Color = 0xffffffff;

export function masked(items: Item[], mask: Mask): Item {
  return { kind: "group", items, mask };
}

function recolor(paint: Paint, color: Color): Paint | null {
  const mix = (own: Color): Color =>
    color - (color & 255) + Math.round((own & 255) * alphaOf(color));
  if (typeof paint === "number") return mix(paint);
  if (paint.kind === "pattern") return null;
  return { ...paint, stops: paint.stops.map((stop) => ({ ...stop, color: mix(stop.color) })) };
}

/** The item in one colour, with its own alpha. `bounds` lies around it. */
export function silhouette(item: Item, color: Color, bounds: Rect): Item {
  if (item.kind === "shape" || item.kind === "text") {
    const fill = item.fill === undefined ? undefined : recolor(item.fill, color);
    const paint = item.stroke && recolor(item.stroke.paint, color);
    const stroke = item.stroke && paint != null ? { ...item.stroke, paint } : undefined;
    if (fill !== null && paint !== null) return { ...item, fill, stroke, blend: undefined };
  }
  if (item.kind === "group" && item.clip && !item.transform && !item.mask)
    return { ...item, items: item.items.map((each) => silhouette(each, color, bounds)) };
  const sheet: Item = { kind: "shape", path: rectPath(bounds), fill: color };
  return masked([sheet], { by: "alpha", items: [item] });
}

/** Lets through what the items do not cover. */
export function maskAround(items: Item[], whole: Rect): Mask {
  const sheet: Item = { kind: "shape", path: rectPath(whole), fill: WHITE };
  return {
    by: "luminance",
    items: [sheet, ...items.map((item) => silhouette(item, BLACK, whole))],
  };
}

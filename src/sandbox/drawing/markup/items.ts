// Small ways to put items together.
import { BLEND_MODES } from "../../../design/drawing/drawing.ts";
import type { Area, BlendMode, Group, Item, Paint } from "../../../design/drawing/drawing.ts";
import { multiply } from "../../../design/drawing/matrix.ts";
import type { Matrix, Rect } from "../../../design/drawing/matrix.ts";
import { alphaOf, channelsOf, rgba } from "../../../design/drawing/paint.ts";
import type { Color } from "../../../design/drawing/paint.ts";
import { rectPath } from "../../../design/drawing/path.ts";
import { splitOutside } from "../../css-text.ts";
import { NoVectorForm } from "./scene.ts";

export const WHITE: Color = 0xffffffff;

const MOST_NAMED_STEPS = 3;

type Effects = Omit<Group, "kind" | "items">;

export function matrixOf({ a, b, c, d, e, f }: DOMMatrixReadOnly): Matrix {
  return [a, b, c, d, e, f];
}

export function translation(x: number, y: number): Matrix {
  return [1, 0, 0, 1, x, y];
}

export function rectArea(rect: Rect): Area {
  return { path: rectPath(rect) };
}

export function isVisible(paint: Paint | undefined): paint is Paint {
  return typeof paint === "number" ? alphaOf(paint) > 0 : paint !== undefined;
}

export function filled(area: Area, fill: Paint): Item[] {
  return isVisible(fill) ? [{ kind: "shape", ...area, fill }] : [];
}

/** No group is made where it would be empty, or do nothing. */
export function grouped(items: Item[], effects: Effects): Item[] {
  const given = Object.entries(effects).filter(([, value]) => value !== undefined);
  if (items.length === 0 || given.length === 0) return items;
  return [{ kind: "group", items, ...Object.fromEntries(given) }];
}

/** True if one of them would blend with what lies behind them all. */
export function blends(items: Item[]): boolean {
  return items.some(
    (item) => item.blend || (item.kind === "group" && !item.isIsolated && blends(item.items)),
  );
}

export function blendOf(css: string): BlendMode | undefined {
  const blend = BLEND_MODES.find((mode) => mode === css);
  if (!blend && css !== "normal") throw new NoVectorForm(`${css} blending`, true);
  return blend;
}

/** For a notice: a computed `filter`, by its functions and the ids that it points to. */
export function filterFeature(css: string): string {
  const steps = splitOutside(css, " ").map(
    (step) => /#[^"]*/.exec(step)?.[0] ?? step.split("(")[0],
  );
  return `filter (${[...new Set(steps)].slice(0, MOST_NAMED_STEPS).join(", ")})`;
}

export function faded(paint: Paint, opacity: number): Paint {
  if (opacity >= 1) return paint;
  const fade = (color: Color): Color => rgba(...channelsOf(color), alphaOf(color) * opacity);
  if (typeof paint === "number") return fade(paint);
  if (paint.kind === "pattern") return { ...paint, items: grouped(paint.items, { opacity }) };
  return { ...paint, stops: paint.stops.map((stop) => ({ ...stop, color: fade(stop.color) })) };
}

export function transformPaint(matrix: Matrix, paint: Paint): Paint {
  if (typeof paint === "number") return paint;
  return { ...paint, transform: multiply(matrix, paint.transform) };
}

/** By how much it enlarges, at most. */
export function scaleOf([a, b, c, d]: Matrix): number {
  return Math.max(Math.hypot(a, b), Math.hypot(c, d));
}

/** Stretches the one rectangle over the other. */
export function stretch(from: Rect, to: Rect): Matrix {
  const [wide, tall] = [to.width / from.width, to.height / from.height];
  return [wide, 0, 0, tall, to.x - from.x * wide, to.y - from.y * tall];
}

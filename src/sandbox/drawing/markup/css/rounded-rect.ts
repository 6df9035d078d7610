import type { Area } from "../../../../design/drawing/drawing.ts";
import type { Rect } from "../../../../design/drawing/matrix.ts";
import { CLOSE, CUBIC, LINE, MOVE, rectPath } from "../../../../design/drawing/path.ts";
import type { Path } from "../../../../design/drawing/path.ts";
import { splitOutside } from "../../../css-text.ts";
import { lengthOf } from "./lengths.ts";

/** How far along its tangents a quarter circle's control points lie. */
const KAPPA = 0.5522847498;

export type Radius = readonly [x: number, y: number];
/** Top, right, bottom and left. */
export type Edges = readonly number[];

export interface RoundedRect extends Rect {
  /** Clockwise from the top left. */
  radii: readonly Radius[];
}

export const SQUARE: readonly Radius[] = [0, 1, 2, 3].map(() => [0, 0]);

export function isRounded({ radii }: RoundedRect): boolean {
  return radii.some(([x]) => x > 0);
}

/** Radii that would overlap shrink alike. */
export function rounded({ x, y, width, height }: Rect, given: readonly Radius[]): RoundedRect {
  const fit = (length: number, axis: 0 | 1, a: number, b: number): number =>
    length / (given[a]![axis] + given[b]![axis]) || 1;
  const share = Math.min(
    1,
    fit(width, 0, 0, 1),
    fit(width, 0, 2, 3),
    fit(height, 1, 0, 3),
    fit(height, 1, 1, 2),
  );
  const radii = given.map(([wide, tall]): Radius =>
    wide > 0 && tall > 0 && width * height > 0 ? [wide * share, tall * share] : [0, 0],
  );
  return { x, y, width, height, radii };
}

/** `css` is one length, or two. */
export function radiusOf(css: string, { width, height }: Rect): Radius {
  const [wide = "0", tall = wide] = css === "0px" ? [] : splitOutside(css, " ");
  return [lengthOf(wide, width), lengthOf(tall, height)];
}

/** A small radius grows less than its box, so that a sharp corner stays sharp. */
function shrink(radius: number, by: number): number {
  if (by >= 0 || radius >= -by) return Math.max(0, radius - by);
  return radius - by * (1 + (radius / -by - 1) ** 3);
}

/** Negative distances lead outwards. */
export function inset(box: RoundedRect, by: Edges | number): RoundedRect {
  const [top = 0, right = top, bottom = top, left = top] = typeof by === "number" ? [by] : by;
  const rect = {
    x: box.x + left,
    y: box.y + top,
    width: Math.max(0, box.width - left - right),
    height: Math.max(0, box.height - top - bottom),
  };
  const radii = box.radii.map(([x, y], corner): Radius => [
    shrink(x, corner === 0 || corner === 3 ? left : right),
    shrink(y, corner < 2 ? top : bottom),
  ]);
  return rounded(rect, radii);
}

/** A quarter ellipse from one point to another, bent towards the corner. */
function quarter(from: Radius, [x, y]: Radius, to: Radius): number[] {
  const toward = (point: Radius): number[] => [
    point[0] + (x - point[0]) * KAPPA,
    point[1] + (y - point[1]) * KAPPA,
  ];
  return [CUBIC, ...toward(from), ...toward(to), ...to];
}

/** Clockwise from the top left, as dashes run. */
export function roundedPath(box: RoundedRect): Path {
  if (!isRounded(box)) return rectPath(box);
  const { x, y, radii } = box;
  const [right, bottom] = [x + box.width, y + box.height];
  const [a, b, c, d] = radii as [Radius, Radius, Radius, Radius];
  const turn = (from: Radius, corner: Radius, to: Radius): number[] => [
    LINE,
    ...from,
    ...(from[0] === to[0] ? [] : quarter(from, corner, to)),
  ];
  return [
    MOVE,
    x + a[0],
    y,
    ...turn([right - b[0], y], [right, y], [right, y + b[1]]),
    ...turn([right, bottom - c[1]], [right, bottom], [right - c[0], bottom]),
    ...turn([x + d[0], bottom], [x, bottom], [x, bottom - d[1]]),
    ...turn([x, y + a[1]], [x, y], [x + a[0], y]),
    CLOSE,
  ];
}

/** Clockwise from the right, as dashes run. */
export function ellipsePath(x: number, y: number, wide: number, tall: number): Path {
  const [left, right, top, bottom] = [x - wide, x + wide, y - tall, y + tall];
  const [across, down] = [wide * KAPPA, tall * KAPPA];
  // prettier-ignore
  return [
    MOVE, right, y,
    CUBIC, right, y + down, x + across, bottom, x, bottom,
    CUBIC, x - across, bottom, left, y + down, left, y,
    CUBIC, left, y - down, x - across, top, x, top,
    CUBIC, x + across, top, right, y - down, right, y,
    CLOSE,
  ];
}

export function polygonPath(points: readonly (readonly number[])[]): Path {
  return [...points.flatMap((point, at) => [at === 0 ? MOVE : LINE, ...point]), CLOSE];
}

export function roundedArea(box: RoundedRect): Area {
  return { path: roundedPath(box) };
}

export function ringArea(outer: RoundedRect, inner: RoundedRect): Area {
  if (inner.width * inner.height === 0) return roundedArea(outer);
  return { path: [...roundedPath(outer), ...roundedPath(inner)], isEvenOdd: true };
}

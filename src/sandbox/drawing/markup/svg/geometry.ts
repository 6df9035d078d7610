import { IDENTITY, invert, multiply } from "../../../../design/drawing/matrix.ts";
import type { Matrix, Rect } from "../../../../design/drawing/matrix.ts";
import { parsePathData } from "../../../../design/drawing/path-data.ts";
import { CLOSE, LINE, MOVE, rectPath } from "../../../../design/drawing/path.ts";
import type { Path } from "../../../../design/drawing/path.ts";
import type { Size } from "../../../../design/limits.ts";
import { lengthOf } from "../css/lengths.ts";
import { ellipsePath, roundedPath } from "../css/rounded-rect.ts";
import { matrixOf, translation } from "../items.ts";
import type { SvgStyle } from "./style.ts";

const PLAIN_NUMBER = /^-?[\d.]+(e-?\d+)?$/;

/** What a percentage that is neither across nor down is a share of. */
export function diagonalOf({ width, height }: Size): number {
  return Math.hypot(width, height) / Math.SQRT2;
}

/** NaN for one that is not set, or is `auto`. */
export function lengthIn(
  element: SVGElement,
  name: string,
  whole: number,
  isByCss = false,
): number {
  const css = isByCss ? getComputedStyle(element).getPropertyValue(name) : "";
  const given = css || element.getAttribute(name);
  if (given === null || given === "auto") return NaN;
  if (PLAIN_NUMBER.test(given)) return Number(given);
  if (css || /^-?[\d.]+%$/.test(given)) return lengthOf(given, whole);
  return (Reflect.get(element, name) as SVGAnimatedLength).baseVal.value;
}

export function rectOf(element: SVGElement, viewport: Size, isByCss: boolean): Rect {
  return {
    x: lengthIn(element, "x", viewport.width, isByCss) || 0,
    y: lengthIn(element, "y", viewport.height, isByCss) || 0,
    width: lengthIn(element, "width", viewport.width, isByCss),
    height: lengthIn(element, "height", viewport.height, isByCss),
  };
}

/** Where one is not set, it is as the other. */
function radiiOf(element: SVGElement, viewport: Size, isByCss: boolean): [number, number] {
  const wide = lengthIn(element, "rx", viewport.width, isByCss);
  const tall = lengthIn(element, "ry", viewport.height, isByCss);
  return [(wide >= 0 ? wide : tall) || 0, (tall >= 0 ? tall : wide) || 0];
}

function pointsPath(element: SVGElement, isClosed: boolean): Path {
  const numbers =
    element.getAttribute("points")?.match(/[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?/gi) ?? [];
  const path: number[] = [];
  for (let at = 0; at + 1 < numbers.length; at += 2)
    path.push(at === 0 ? MOVE : LINE, Number(numbers[at]), Number(numbers[at + 1]));
  return isClosed && path.length > 0 ? [...path, CLOSE] : path;
}

export function pathDataOf(element: SVGElement, { isShapedByCss }: SvgStyle): string {
  const css = isShapedByCss ? getComputedStyle(element).getPropertyValue("d") : "";
  return css ? (/^path\("(.*)"\)$/s.exec(css)?.[1] ?? "") : (element.getAttribute("d") ?? "");
}

/** Empty for a shape that is not drawn. */
export function pathOf(element: SVGElement, style: SvgStyle, viewport: Size): Path {
  const { localName } = element;
  if (localName === "path") return parsePathData(pathDataOf(element, style));
  if (localName.startsWith("poly")) return pointsPath(element, localName === "polygon");
  const isByCss = style.isShapedByCss && localName !== "line";
  const across = (name: string): number => lengthIn(element, name, viewport.width, isByCss) || 0;
  const down = (name: string): number => lengthIn(element, name, viewport.height, isByCss) || 0;
  if (localName === "line") return [MOVE, across("x1"), down("y1"), LINE, across("x2"), down("y2")];
  if (localName === "circle") {
    const radius = lengthIn(element, "r", diagonalOf(viewport), isByCss);
    return radius > 0 ? ellipsePath(across("cx"), down("cy"), radius, radius) : [];
  }
  const [wide, tall] = radiiOf(element, viewport, isByCss);
  const isRound = wide > 0 && tall > 0;
  if (localName === "ellipse")
    return isRound ? ellipsePath(across("cx"), down("cy"), wide, tall) : [];
  const rect = rectOf(element, viewport, isByCss);
  if (!(rect.width > 0 && rect.height > 0)) return [];
  if (!isRound) return rectPath(rect);
  const radius = [Math.min(wide, rect.width / 2), Math.min(tall, rect.height / 2)] as const;
  return roundedPath({ ...rect, radii: [radius, radius, radius, radius] });
}

export function listMatrix({ baseVal }: SVGAnimatedTransformList): Matrix | undefined {
  let matrix: Matrix | undefined;
  for (let at = 0; at < baseVal.numberOfItems; at++)
    matrix = multiply(matrix ?? IDENTITY, matrixOf(baseVal.getItem(at).matrix));
  return matrix;
}

export function screenMatrixOf(element: Element | null): Matrix {
  if (!element) return IDENTITY;
  const matrix = element instanceof SVGGraphicsElement ? element.getScreenCTM() : null;
  return matrix ? matrixOf(matrix) : screenMatrixOf(element.parentElement);
}

export function transformOf(element: SVGGraphicsElement, style: SvgStyle): Matrix | undefined {
  if (!style.isPlacedByCss)
    return element.hasAttribute("transform") ? listMatrix(element.transform) : undefined;
  return multiply(
    invert(screenMatrixOf(element.parentElement)) ?? IDENTITY,
    screenMatrixOf(element),
  );
}

/** Null where it is not set, or is empty. */
export function viewBoxOf(element: Element & SVGFitToViewBox): Rect | null {
  const box = element.hasAttribute("viewBox") ? (element.viewBox.baseVal as DOMRect | null) : null;
  return box && box.width > 0 && box.height > 0 ? box : null;
}

/** Fits a view box into a rectangle, by a value of `preserveAspectRatio`. */
export function fitMatrix(view: Rect | null, rect: Rect, fit: string | null): Matrix {
  if (!view) return translation(rect.x, rect.y);
  let [wide, tall] = [rect.width / view.width, rect.height / view.height];
  if (!fit?.includes("none"))
    wide = tall = (fit?.includes("slice") ? Math.max : Math.min)(wide, tall);
  const share = (axis: string): number =>
    fit?.includes(`${axis}Min`) ? 0 : fit?.includes(`${axis}Max`) ? 1 : 0.5;
  const x = rect.x + (rect.width - view.width * wide) * share("x") - view.x * wide;
  const y = rect.y + (rect.height - view.height * tall) * share("Y") - view.y * tall;
  return [wide, 0, 0, tall, x, y];
}

/** From the unit square to the rectangle. */
export function unitMatrix({ x, y, width, height }: Rect): Matrix {
  return [width, 0, 0, height, x, y];
}

import type { Item, Shape, Stroke } from "../../../../design/drawing/drawing.ts";
import { invert, transformRect } from "../../../../design/drawing/matrix.ts";
import type { Rect } from "../../../../design/drawing/matrix.ts";
import { pathBounds, transformPath } from "../../../../design/drawing/path.ts";
import type { Path } from "../../../../design/drawing/path.ts";
import { hrefOf } from "../../../pictures/dom/tree-copy.ts";
import { concreteSize, imageAt, placeImage } from "../images.ts";
import { grouped, rectArea, transformPaint } from "../items.ts";
import { NoVectorForm } from "../scene.ts";
import type { Context } from "./context.ts";
import { fitMatrix, pathDataOf, pathOf, rectOf, screenMatrixOf } from "./geometry.ts";
import { drawMarkers } from "./markers.ts";
import { paintOrderOf, paintsOf } from "./paints.ts";
import type { SvgStyle } from "./style.ts";

const MARKED = /^(path|line|poly)/;

/** It is as wide in the pixels of its `<svg>`, whatever scales its shape. */
function unscaledStroke(element: Element, path: Path, stroke: Stroke, { scene }: Context): Item[] {
  if (!scene.isInPlace) throw new NoVectorForm("non-scaling stroke");
  const matrix = screenMatrixOf(element);
  const transform = invert(matrix);
  const paint = transformPaint(matrix, stroke.paint);
  if (!transform) return [];
  return [
    { kind: "shape", path: transformPath(matrix, path), stroke: { ...stroke, paint }, transform },
  ];
}

export function drawShape(element: SVGGeometryElement, style: SvgStyle, context: Context): Item[] {
  const { inherited } = style;
  const path = inherited.visibility === "visible" ? pathOf(element, style, context.viewport) : [];
  if (path.length === 0) return [];
  const bounds = (): Rect => {
    const box = element.getBBox();
    // Firefox measures nothing in a mask or a pattern.
    return box.width + box.height > 0 ? box : (pathBounds(path) ?? box);
  };
  const { fill, stroke } = paintsOf(context, bounds, () => {
    const stated = element.pathLength.baseVal;
    return stated > 0 ? element.getTotalLength() / stated : 1;
  });
  const shape: Shape = { kind: "shape", path };
  if (fill !== undefined && element.localName !== "line") shape.fill = fill;
  if (inherited[context.isSilhouette ? "clip-rule" : "fill-rule"] === "evenodd")
    shape.isEvenOdd = true;
  const hasMarkers =
    (inherited["marker-start"] !== "none" ||
      inherited["marker-mid"] !== "none" ||
      inherited["marker-end"] !== "none") &&
    MARKED.test(element.localName) &&
    !context.isSilhouette;
  const isUnscaled = style.own["vector-effect"] === "non-scaling-stroke";
  if (!hasMarkers && !isUnscaled && inherited["paint-order"] === "normal") {
    if (stroke) shape.stroke = stroke;
    return stroke || shape.fill !== undefined ? [shape] : [];
  }
  // An arc has become several curves, whose ends are no vertices.
  if (
    hasMarkers &&
    (isUnscaled || (inherited["marker-mid"] !== "none" && /a/i.test(pathDataOf(element, style))))
  )
    throw new NoVectorForm("marker");
  return paintOrderOf(inherited["paint-order"]).flatMap((step): Item[] => {
    if (step === "markers") return hasMarkers ? drawMarkers(path, context, bounds) : [];
    if (step === "fill") return shape.fill === undefined ? [] : [shape];
    if (!stroke) return [];
    return isUnscaled
      ? unscaledStroke(element, path, stroke, context)
      : [{ kind: "shape", path, stroke }];
  });
}

export function drawImage(
  element: SVGImageElement,
  style: SvgStyle,
  { scene, viewport }: Context,
): Item[] {
  const file = imageAt(scene, hrefOf(element)?.value ?? "");
  if (!file || style.inherited.visibility !== "visible") return [];
  const given = rectOf(element, viewport, style.isShapedByCss);
  const side = (length: number): number | undefined => (Number.isNaN(length) ? undefined : length);
  const sides = { width: side(given.width), height: side(given.height) };
  const rect = { ...given, ...concreteSize(file, sides, { width: 300, height: 150 }) };
  const fit = element.getAttribute("preserveAspectRatio");
  const view = { x: 0, y: 0, ...concreteSize(file, {}, rect) };
  const items = placeImage(scene, element, file, transformRect(fitMatrix(view, rect, fit), view));
  return grouped(items, { clip: fit?.includes("slice") ? rectArea(rect) : undefined });
}

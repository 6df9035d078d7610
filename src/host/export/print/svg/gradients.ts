import type { Rect } from "../../../../design/drawing/matrix.ts";
import type {
  ConicGradient,
  LinearGradient,
  RadialGradient,
} from "../../../../design/drawing/paint.ts";
import { fanOf, isOpaque } from "../ramps.ts";
import { decimal, decimals } from "../space.ts";
import { attribute, colorAttributes } from "./markup.ts";

/** `attributes` are its id and transform. */
export function gradientElement(
  gradient: LinearGradient | RadialGradient,
  attributes: string,
): string {
  const { kind, x0, y0, x1, y1, spread } = gradient;
  let { stops } = gradient;
  let geometry: Record<string, number> = { x1: x0, y1: y0, x2: x1, y2: y1 };
  if (gradient.kind === "radial") {
    const { r0, r1 } = gradient;
    geometry = { fx: x0, fy: y0, fr: r0, cx: x1, cy: y1, r: r1 };
    // In SVG the outer circle is the last.
    if (r0 > r1) {
      geometry = { fx: x1, fy: y1, fr: r1, cx: x0, cy: y0, r: r0 };
      stops = stops.map(({ offset, color }) => ({ offset: 1 - offset, color })).reverse();
    }
  }
  const places = Object.entries(geometry).map(([name, value]) =>
    attribute(name, decimal(value, 7)),
  );
  const colors = stops.map(
    ({ offset, color }) =>
      `<stop offset="${decimal(offset, 6)}"${colorAttributes("stop-color", "stop-opacity", color)}/>`,
  );
  return `<${kind}Gradient${attributes} gradientUnits="userSpaceOnUse"${places.join("")}${attribute("spreadMethod", spread)}>${colors.join("")}</${kind}Gradient>`;
}

/** How far an opaque wedge reaches under those after it, in turns. */
const UNDERLAP = 1 / 32;

/** The gradient as wedges that cover the area. Smoothed edges that only touch would show as seams. */
export function conicElements(gradient: ConicGradient, area: Rect): string {
  const fan = fanOf(gradient, area);
  const overlaps = isOpaque(gradient.stops);
  const wedges = fan.wedges.map(({ from, to, color }, index) => {
    const start = overlaps && index === 0 ? from - UNDERLAP : from;
    const end = overlaps ? Math.min(1, to + UNDERLAP) : to;
    const points = [gradient.x, gradient.y, ...fan.rim(start), ...fan.rim(end)];
    return `<path d="M${decimals(points)}Z"${colorAttributes("fill", "fill-opacity", color)}/>`;
  });
  return `<g${attribute("shape-rendering", !overlaps && "crispEdges")}>${wedges.join("")}</g>`;
}

import type { Paint, Painted, Stroke } from "../../../../design/drawing/drawing.ts";
import { IDENTITY, multiply } from "../../../../design/drawing/matrix.ts";
import type { Color, Stop } from "../../../../design/drawing/paint.ts";
import { splitOutside } from "../../../css-text.ts";
import { parseColor } from "../../css-color.ts";
import { plainStops } from "../css/color-stops.ts";
import { lengthOf } from "../css/lengths.ts";
import { faded, grouped, isVisible, translation, WHITE } from "../items.ts";
import type { Bounds, Context } from "./context.ts";
import { findDefinition, Lineage, regionOf } from "./definitions.ts";
import { diagonalOf, fitMatrix, listMatrix, unitMatrix, viewBoxOf } from "./geometry.ts";

const stopsByGradient = new WeakMap<Element, Stop[]>();

function readStops(gradient: Element): Stop[] {
  let least = 0;
  const stops = [...gradient.children]
    .filter((child) => child instanceof SVGStopElement)
    .map((stop) => {
      const { stopColor, stopOpacity } = getComputedStyle(stop);
      least = Math.min(1, Math.max(least, stop.offset.baseVal));
      return { offset: least, color: faded(parseColor(stopColor), Number(stopOpacity)) as Color };
    });
  if (getComputedStyle(gradient).colorInterpolation.toLowerCase() !== "linearrgb") return stops;
  const inCss = stops.map(({ offset, color }) => ({
    offset,
    color: `#${color.toString(16).padStart(8, "0")}`,
  }));
  return plainStops(inCss, "srgb-linear");
}

function gradientPaint(
  gradient: SVGGradientElement,
  context: Context,
  bounds: Bounds,
): Paint | undefined {
  const lineage = new Lineage(
    context.scene,
    gradient,
    (each) => each instanceof SVGGradientElement,
  );
  const holder = lineage.find((member) => member.querySelector(":scope > stop") !== null);
  if (!holder) return undefined;
  const stops = stopsByGradient.get(holder) ?? readStops(holder);
  stopsByGradient.set(holder, stops);
  const box = lineage.read("gradientUnits") === "userSpaceOnUse" ? null : bounds();
  if (box && box.width * box.height === 0) return undefined;
  const own = lineage.holderOf("gradientTransform");
  const transform = multiply(
    box ? unitMatrix(box) : IDENTITY,
    own && listMatrix(own.gradientTransform),
  );
  const method = lineage.read("spreadMethod");
  const ramp = {
    stops,
    transform,
    ...((method === "repeat" || method === "reflect") && { spread: method }),
  } as const;
  const whole = box ? { width: 1, height: 1 } : context.viewport;
  const across = (name: string, share: number): number => lineage.length(name, whole.width, share);
  const down = (name: string, share: number): number => lineage.length(name, whole.height, share);
  const { color } = stops.at(-1)!;
  if (stops.length === 1) return color;
  if (gradient instanceof SVGLinearGradientElement) {
    const [x0, y0, x1, y1] = [across("x1", 0), down("y1", 0), across("x2", 1), down("y2", 0)];
    return x0 === x1 && y0 === y1 ? color : { kind: "linear", ...ramp, x0, y0, x1, y1 };
  }
  const [x1, y1] = [across("cx", 0.5), down("cy", 0.5)];
  const [x0, y0] = [across("fx", x1 / whole.width), down("fy", y1 / whole.height)];
  const [r0, r1] = [
    lineage.length("fr", diagonalOf(whole), 0),
    lineage.length("r", diagonalOf(whole), 0.5),
  ];
  return r1 > 0 ? { kind: "radial", ...ramp, x0, y0, r0, x1, y1, r1 } : color;
}

function patternPaint(
  pattern: SVGPatternElement,
  context: Context,
  bounds: Bounds,
): Paint | undefined {
  const lineage = new Lineage(context.scene, pattern, (each) => each instanceof SVGPatternElement);
  const box = lineage.read("patternUnits") === "userSpaceOnUse" ? null : bounds();
  const region = regionOf(lineage, box, context.viewport, [0, 0]);
  const holder = lineage.find((member) => member.childElementCount > 0);
  const items =
    holder && region.width > 0 && region.height > 0 && context.readDefinition(holder, context);
  if (!items) return undefined;
  const tile = { ...region, x: 0, y: 0 };
  const view = viewBoxOf(lineage.holderOf("viewBox") ?? pattern);
  const isByBox = !view && lineage.read("patternContentUnits") === "objectBoundingBox";
  const { width, height } = isByBox ? bounds() : { width: 1, height: 1 };
  const fit = view
    ? fitMatrix(view, tile, lineage.read("preserveAspectRatio"))
    : unitMatrix({ x: 0, y: 0, width, height });
  const own = lineage.holderOf("patternTransform");
  return {
    kind: "pattern",
    items: grouped(items, { transform: view || isByBox ? fit : undefined }),
    tile,
    transform: multiply(
      (own && listMatrix(own.patternTransform)) ?? IDENTITY,
      translation(region.x, region.y),
    ),
  };
}

export function paintOf(css: string, context: Context, bounds: Bounds): Paint | undefined {
  if (css === "none") return undefined;
  if (css.startsWith("context-"))
    return context.paints?.[css === "context-fill" ? "fill" : "stroke"];
  if (!css.startsWith("url(")) return parseColor(css);
  const [link, fallback = "none"] = splitOutside(css, " ");
  const server = findDefinition(context.scene, link!);
  if (server instanceof SVGGradientElement) return gradientPaint(server, context, bounds);
  if (server instanceof SVGPatternElement) return patternPaint(server, context, bounds);
  return paintOf(fallback, context, bounds);
}

function strokeOf(context: Context, paint: Paint, width: number, dashScale: () => number): Stroke {
  const { inherited } = context;
  const whole = diagonalOf(context.viewport);
  const stroke: Stroke = { paint, width };
  const [cap, join] = [inherited["stroke-linecap"], inherited["stroke-linejoin"]];
  if (cap === "round" || cap === "square") stroke.cap = cap;
  if (join === "round" || join === "bevel") stroke.join = join;
  else stroke.miterLimit = Number(inherited["stroke-miterlimit"]);
  if (inherited["stroke-dasharray"] === "none") return stroke;
  const scale = dashScale();
  const dash = splitOutside(inherited["stroke-dasharray"], ",").map(
    (css) => lengthOf(css, whole) * scale,
  );
  if (!dash.some((length) => length > 0)) return stroke;
  stroke.dash = dash.length % 2 ? [...dash, ...dash] : dash;
  stroke.dashOffset = lengthOf(inherited["stroke-dashoffset"], whole) * scale;
  return stroke;
}

/** The fill and the stroke that show. `dashScale` is what a `pathLength` makes of the dashes. */
export function paintsOf(context: Context, bounds: Bounds, dashScale = (): number => 1): Painted {
  if (context.isSilhouette) return { fill: WHITE };
  const { inherited } = context;
  const painted: Painted = {};
  const fill = paintOf(inherited.fill, context, bounds);
  const opacity = Number(inherited["fill-opacity"]);
  if (isVisible(fill) && opacity > 0) painted.fill = faded(fill, opacity);
  const edge = paintOf(inherited.stroke, context, bounds);
  if (!isVisible(edge)) return painted;
  const width = lengthOf(inherited["stroke-width"], diagonalOf(context.viewport));
  const paint = faded(edge, Number(inherited["stroke-opacity"]));
  if (width > 0 && isVisible(paint)) painted.stroke = strokeOf(context, paint, width, dashScale);
  return painted;
}

/** All three words of a `paint-order`. */
export function paintOrderOf(css: string): string[] {
  return [...new Set([...(css === "normal" ? [] : css.split(" ")), "fill", "stroke", "markers"])];
}

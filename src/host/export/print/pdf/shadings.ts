import type { Rect } from "../../../../design/drawing/matrix.ts";
import type {
  ConicGradient,
  Gradient,
  LinearGradient,
  RadialGradient,
  Stop,
} from "../../../../design/drawing/paint.ts";
import { cornersOf } from "../bounds.ts";
import { contrastOf, divide, fanOf, spansOf } from "../ramps.ts";
import { decimals } from "../space.ts";
import { SPACES } from "./inks.ts";
import type { Inks } from "./inks.ts";
import { hex, link } from "./pdf-file.ts";
import type { PdfFile, Ref } from "./pdf-file.ts";

type SpanGradient = LinearGradient | RadialGradient;

/** A straight line in RGB is a curve in CMYK, and is followed in steps of this many levels. */
const CMYK_STEP = 12;
/** More stripes than any page can show. */
const MOST_REPEATS = 10_000;
/** The end colours go on from a sliver of their own, in case a hard edge lies at the very end. */
const SLIVER = 1e-4;

function stitch(functions: string[], bounds: number[], encode: string[]): string {
  const domain = decimals([bounds[0]!, bounds.at(-1)!], 8);
  return `<</FunctionType 3/Domain[${domain}]/Functions[${functions.join(" ")}]/Bounds[${decimals(bounds.slice(1, -1), 8)}]/Encode[${encode.join(" ")}]>>`;
}

function rampFunction(spans: [Stop, Stop][], inks: Inks): string {
  const steps = spans.flatMap((span) =>
    inks.space === "DeviceCMYK"
      ? divide(span, Math.ceil(contrastOf(span) / CMYK_STEP) || 1)
      : [span],
  );
  const functions = steps.map(
    ([from, to]) =>
      `<</FunctionType 2/Domain[0 1]/N 1/C0[${decimals(inks.of(from.color))}]/C1[${decimals(inks.of(to.color))}]>>`,
  );
  if (steps.length === 1) return functions[0]!;
  const bounds = [steps[0]![0].offset, ...steps.map(([, to]) => to.offset)];
  return stitch(
    functions,
    bounds,
    steps.map(() => "0 1"),
  );
}

/** The offsets between which a gradient that repeats covers the area. */
function reachOf(gradient: SpanGradient, area: Rect): [first: number, last: number] {
  const { x0, y0, x1, y1 } = gradient;
  const [dx, dy] = [x1 - x0, y1 - y0];
  const corners = cornersOf(area);
  if (gradient.kind === "linear") {
    const offsets = corners.map(([x, y]) => ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy));
    return [Math.min(0, ...offsets), Math.max(1, ...offsets)];
  }
  const { r0, r1 } = gradient;
  const farthest = Math.max(...corners.map(([x, y]) => Math.hypot(x - x0, y - y0)));
  const gain = Math.abs(Math.abs(r1 - r0) - Math.hypot(dx, dy));
  const outer = Math.max(1, (farthest + r0) / gain);
  if (r1 === r0) return [-outer, outer];
  const point = r0 / (r0 - r1);
  return r1 > r0 ? [point, outer] : [-outer, point];
}

function repeated(ramp: string, [first, last]: [number, number], reflects: boolean): string {
  const count = Math.ceil(last) - Math.floor(first);
  const turns = Array.from({ length: count }, (_, index) => Math.floor(first) + index);
  return stitch(
    turns.map(() => ramp),
    [...turns, Math.ceil(last)],
    turns.map((turn) => (reflects && turn % 2 !== 0 ? "1 0" : "0 1")),
  );
}

function spanShading(file: PdfFile, gradient: SpanGradient, inks: Inks, area: Rect): string {
  const { x0, y0, x1, y1, stops, spread } = gradient;
  const spans = spansOf(stops);
  let domain: [number, number] = [0, 1];
  if (spread) {
    const [first, last] = reachOf(gradient, area);
    domain = [Math.max(first, -MOST_REPEATS), Math.min(last, MOST_REPEATS)];
  } else {
    const sliver = ({ color }: Stop, start: number): [Stop, Stop] => [
      { color, offset: start },
      { color, offset: start + SLIVER },
    ];
    if (stops[1]?.offset === 0) spans.unshift(sliver(stops[0]!, (domain[0] = -SLIVER)));
    if (stops.at(-2)?.offset === 1)
      domain[1] = spans[spans.push(sliver(stops.at(-1)!, 1)) - 1]![1].offset;
  }
  const ramp = link(file.share(rampFunction(spans, inks)));
  const colors = spread ? link(file.share(repeated(ramp, domain, spread === "reflect"))) : ramp;
  const coords = domain.flatMap((offset) => {
    const centre = [x0 + (x1 - x0) * offset, y0 + (y1 - y0) * offset];
    if (gradient.kind === "linear") return centre;
    return [...centre, Math.max(0, gradient.r0 + (gradient.r1 - gradient.r0) * offset)];
  });
  return `<</ShadingType ${gradient.kind === "linear" ? 2 : 3}/ColorSpace/${inks.space}/Coords[${decimals(coords, 7)}]/Domain[${decimals(domain, 8)}]/Function ${colors}/Extend[true true]>>`;
}

/** A mesh of triangles, which readers join without seams. */
function conicShading(file: PdfFile, gradient: ConicGradient, inks: Inks, area: Rect): Ref {
  const fan = fanOf(gradient, area);
  const { radius } = fan;
  const [left, top] = [gradient.x - radius, gradient.y - radius];
  const place = (from: number, value: number): string =>
    hex(Math.max(0, Math.round(((value - from) / (2 * radius)) * 0xffff)), 4);
  const triangles = fan.wedges.map(({ from, to, color }) => {
    const ink = inks.of(color).map((share) => hex(Math.round(share * 255), 2));
    const corners = [[gradient.x, gradient.y], fan.rim(from), fan.rim(to)] as const;
    return corners.map(([x, y]) => `00${place(left, x)}${place(top, y)}${ink.join("")}`).join("");
  });
  const ranges = decimals([left, left + 2 * radius, top, top + 2 * radius], 7);
  const decode = ranges + " 0 1".repeat(SPACES[inks.space].channels);
  return file.share(
    `/ShadingType 4/ColorSpace/${inks.space}/BitsPerCoordinate 16/BitsPerComponent 8/BitsPerFlag 8/Decode[${decode}]/Filter/ASCIIHexDecode`,
    `${triangles.join("\n")}>`,
  );
}

/** The gradient's colours, without their alpha. `area` is what it must cover, in its own space. */
export function addShading(file: PdfFile, gradient: Gradient, inks: Inks, area: Rect): Ref {
  return gradient.kind === "conic"
    ? conicShading(file, gradient, inks, area)
    : file.share(spanShading(file, gradient, inks, area));
}

import type { Item } from "../../../../design/drawing/drawing.ts";
import { multiply, transformPoint } from "../../../../design/drawing/matrix.ts";
import type { Matrix } from "../../../../design/drawing/matrix.ts";
import { CLOSE, MOVE, operandCount } from "../../../../design/drawing/path.ts";
import type { Path } from "../../../../design/drawing/path.ts";
import { lengthOf } from "../css/lengths.ts";
import { grouped, rectArea, translation } from "../items.ts";
import type { Bounds, Context } from "./context.ts";
import { findDefinition } from "./definitions.ts";
import { diagonalOf, fitMatrix, viewBoxOf } from "./geometry.ts";
import { paintOf } from "./paints.ts";

/** With the directions, in radians, in which the path reaches it and leaves it. */
interface Vertex {
  x: number;
  y: number;
  arrival?: number | undefined;
  departure?: number | undefined;
}

function verticesOf(path: Path): Vertex[] {
  const vertices: Vertex[] = [];
  let start: Vertex = { x: 0, y: 0 };
  for (let at = 0; at < path.length; at += 1 + operandCount(path[at])) {
    const numbers =
      path[at] === CLOSE ? [start.x, start.y] : path.slice(at + 1, at + 1 + operandCount(path[at]));
    const vertex: Vertex = { x: numbers.at(-2)!, y: numbers.at(-1)! };
    const from = vertices.at(-1);
    vertices.push(vertex);
    if (path[at] === MOVE || !from) {
      start = vertex;
      continue;
    }
    const points = [
      from,
      ...[0, 2, 4].flatMap((index) =>
        index < numbers.length ? [{ x: numbers[index]!, y: numbers[index + 1]! }] : [],
      ),
    ];
    const next = points.find(({ x, y }) => x !== from.x || y !== from.y);
    const last = points.findLast(({ x, y }) => x !== vertex.x || y !== vertex.y);
    from.departure = next ? Math.atan2(next.y - from.y, next.x - from.x) : from.arrival;
    vertex.arrival = last ? Math.atan2(vertex.y - last.y, vertex.x - last.x) : from.arrival;
    if (path[at] === CLOSE) [vertex.departure, start.arrival] = [start.departure, vertex.arrival];
  }
  return vertices;
}

function directionAt({ arrival, departure }: Vertex): number {
  if (arrival === undefined || departure === undefined) return arrival ?? departure ?? 0;
  return (arrival + departure) / 2 + (Math.abs(arrival - departure) > Math.PI ? Math.PI : 0);
}

/** What draws the marker on a vertex; null where there is none to draw. */
function markerFor(
  css: string,
  context: Context,
  bounds: Bounds,
): ((vertex: Vertex, isStart: boolean) => Item[]) | null {
  const marker = css === "none" ? null : findDefinition(context.scene, css);
  if (!(marker instanceof SVGMarkerElement)) return null;
  const { inherited } = context;
  const rect = {
    x: 0,
    y: 0,
    width: marker.markerWidth.baseVal.value,
    height: marker.markerHeight.baseVal.value,
  };
  const view = viewBoxOf(marker);
  const paints = {
    fill: paintOf(inherited.fill, context, bounds),
    stroke: paintOf(inherited.stroke, context, bounds),
  };
  const content = context.readDefinition(marker, { ...context, paints }) ?? [];
  const fit = fitMatrix(view, rect, marker.getAttribute("preserveAspectRatio"));
  const [x, y] = transformPoint(fit, marker.refX.baseVal.value, marker.refY.baseVal.value);
  const items = grouped(content, { transform: view ? fit : undefined });
  const clip = /visible|auto/.test(getComputedStyle(marker).overflow) ? undefined : rectArea(rect);
  const isOwnSize = marker.getAttribute("markerUnits") === "userSpaceOnUse";
  const scale = isOwnSize ? 1 : lengthOf(inherited["stroke-width"], diagonalOf(context.viewport));
  const orient = marker.getAttribute("orient") ?? "";
  return (vertex, isStart) => {
    const turn = isStart && orient === "auto-start-reverse" ? Math.PI : 0;
    const angle = orient.startsWith("auto")
      ? directionAt(vertex) + turn
      : (marker.orientAngle.baseVal.value * Math.PI) / 180;
    const [cos, sin] = [Math.cos(angle) * scale, Math.sin(angle) * scale];
    const place: Matrix = [cos, sin, -sin, cos, vertex.x, vertex.y];
    return grouped(items, { transform: multiply(place, translation(-x, -y)), clip });
  };
}

export function drawMarkers(path: Path, context: Context, bounds: Bounds): Item[] {
  const [start, mid, end] = (["start", "mid", "end"] as const).map((name) =>
    markerFor(context.inherited[`marker-${name}`], context, bounds),
  );
  const vertices = verticesOf(path);
  return [
    ...(start?.(vertices[0]!, true) ?? []),
    ...vertices.slice(1, -1).flatMap((vertex) => mid?.(vertex, false) ?? []),
    ...(end?.(vertices.at(-1)!, false) ?? []),
  ];
}

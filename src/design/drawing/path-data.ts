// SVG's path data, which `d` and `Path2D` take.
import { PathBuilder } from "./path-builder.ts";
import type { Path } from "./path.ts";

type Point = [x: number, y: number];
type Arc = [radiusX: number, radiusY: number, degrees: number, isLarge: number, isForward: number];

/** The operands of each command: an x, a y, another number, or a flag. */
const OPERANDS: Record<string, string> = {
  m: "xy",
  l: "xy",
  h: "x",
  v: "y",
  c: "xyxyxy",
  s: "xyxy",
  q: "xyxy",
  t: "xy",
  a: "nnnffxy",
  z: "",
};

const COMMAND = /[\s,]*([mlhvcsqtaz])/iy;
const NUMBER = /[\s,]*([-+]?(?:\d*\.\d+|\d+\.?)(?:e[-+]?\d+)?)/iy;
const FLAG = /[\s,]*([01])/y;

function addArc(builder: PathBuilder, from: Point, arc: Arc, to: Point): void {
  const [givenX, givenY, degrees, isLarge, isForward] = arc;
  if (!givenX || !givenY || (from[0] === to[0] && from[1] === to[1])) return builder.lineTo(...to);
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  const [halfX, halfY] = [(from[0] - to[0]) / 2, (from[1] - to[1]) / 2];
  // Half the chord, in the space where the ellipse is the unit circle.
  const looseU = (cos * halfX + sin * halfY) / Math.abs(givenX);
  const looseV = (cos * halfY - sin * halfX) / Math.abs(givenY);
  const growth = Math.max(1, Math.hypot(looseU, looseV));
  const [u, v] = [looseU / growth, looseV / growth];
  const [radiusX, radiusY] = [Math.abs(givenX) * growth, Math.abs(givenY) * growth];
  const depth = Math.sqrt(Math.max(0, 1 / (u * u + v * v) - 1)) * (isLarge === isForward ? -1 : 1);
  const [centreU, centreV] = [depth * v, -depth * u];
  const start = Math.atan2(v - centreV, u - centreU);
  let sweep = Math.atan2(-v - centreV, -u - centreU) - start;
  if (sweep > 0 !== Boolean(isForward)) sweep += (isForward ? 2 : -2) * Math.PI;
  const [a, b, c, d] = [radiusX * cos, radiusX * sin, -radiusY * sin, radiusY * cos];
  const centreX = a * centreU + c * centreV + from[0] - halfX;
  const centreY = b * centreU + d * centreV + from[1] - halfY;
  builder.addArc([a, b, c, d, centreX, centreY], start, sweep);
}

/** As in a browser, it ends at the first mistake. */
export function parsePathData(data: string): Path {
  const builder = new PathBuilder();
  let at = 0;
  const take = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = at;
    const found = pattern.exec(data)?.[1];
    if (found !== undefined) at = pattern.lastIndex;
    return found;
  };
  let [point, start, control]: [Point, Point, Point] = [
    [0, 0],
    [0, 0],
    [0, 0],
  ];
  let last = "";
  for (;;) {
    const command: string = take(COMMAND) ?? { m: "l", M: "L", z: "", Z: "" }[last] ?? last;
    const kind = command.toLowerCase();
    if (!kind || (!last && kind !== "m")) break;
    const origin = kind === command ? { x: point[0], y: point[1] } : { x: 0, y: 0 };
    const numbers = Array.from(OPERANDS[kind]!, (operand) => {
      const offset = operand === "x" || operand === "y" ? origin[operand] : 0;
      return Number(take(operand === "f" ? FLAG : NUMBER)) + offset;
    });
    if (!numbers.every(Number.isFinite)) break;

    const ends: Record<string, Point> = {
      h: [numbers[0]!, point[1]],
      v: [point[0], numbers[0]!],
      z: start,
    };
    const to = ends[kind] ?? (numbers.slice(-2) as Point);
    const isSmooth = (kind === "s" ? /[cs]/i : /[qt]/i).test(last);
    const mirrored: Point = isSmooth
      ? [2 * point[0] - control[0], 2 * point[1] - control[1]]
      : point;
    const first = kind === "s" || kind === "t" ? mirrored : (numbers.slice(0, 2) as Point);
    control = kind === "t" ? mirrored : (numbers.slice(-4, -2) as Point);
    if (kind === "m") builder.moveTo(...(start = to));
    else if (kind === "z") builder.closePath();
    else if (kind === "c" || kind === "s") builder.bezierCurveTo(...first, ...control, ...to);
    else if (kind === "q" || kind === "t") builder.quadraticCurveTo(...first, ...to);
    else if (kind === "a") addArc(builder, point, numbers as Arc, to);
    else builder.lineTo(...to);
    [point, last] = [to, command];
  }
  return builder.path;
}

// The calls that a context and a Path2D share. Neither tells what its path is.
import { IDENTITY } from "../../../design/drawing/matrix.ts";
import type { Matrix } from "../../../design/drawing/matrix.ts";
import { PathBuilder } from "../../../design/drawing/path-builder.ts";
import type { Radius } from "../../../design/drawing/path-builder.ts";
import { parsePathData } from "../../../design/drawing/path-data.ts";
import { LINE } from "../../../design/drawing/path.ts";
import type { Path } from "../../../design/drawing/path.ts";
import { wrapMethod } from "../../environment/patch.ts";

type Numbers = [number, number, number, number, number, number, number];
type PathCall = [count: number, add: (path: PathBuilder, numbers: Numbers, rest: unknown) => void];
type Method = (this: Path2D, ...args: unknown[]) => unknown;

/** Which of one to four radii each corner takes. */
const CORNER_RADII = [
  [0, 0, 0, 0],
  [0, 1, 0, 1],
  [0, 1, 2, 1],
  [0, 1, 2, 3],
];

function addRoundRect(path: PathBuilder, [x, y, width, height]: Numbers, given: unknown = 0): void {
  const isList = typeof given === "object" && given !== null && Symbol.iterator in given;
  const radii = (isList ? [...(given as unknown[])] : [given]).map((radius): Radius => {
    if (typeof radius !== "object") return { x: Number(radius), y: Number(radius) };
    const point: DOMPointInit | null = radius;
    return { x: Number(point?.x ?? 0), y: Number(point?.y ?? 0) };
  });
  if (!radii.every((radius) => Number.isFinite(radius.x + radius.y))) return;
  const corners = CORNER_RADII[radii.length - 1]!.map((index) => radii[index]!);
  path.roundRect(x, y, width, height, corners);
}

/** As a path's first call, it makes a line of no length, which a round cap shows as a dot. */
function lineTo(builder: PathBuilder, [x, y]: Numbers): void {
  if (builder.path.length === 0) builder.moveTo(x, y);
  builder.lineTo(x, y);
}

/** Chromium forgets a path that is closed while it is a line of no length. */
function closePath(builder: PathBuilder): void {
  const [, x0, y0, verb, x1, y1, more] = builder.path;
  if (verb === LINE && x0 === x1 && y0 === y1 && more === undefined) builder.clear();
  else builder.closePath();
}

/** For each, how many numbers it takes. */
const PATH_CALLS = new Map<string, PathCall>([
  ["moveTo", [2, (path, [x, y]) => path.moveTo(x, y)]],
  ["lineTo", [2, lineTo]],
  ["closePath", [0, closePath]],
  ["quadraticCurveTo", [4, (path, [a, b, x, y]) => path.quadraticCurveTo(a, b, x, y)]],
  ["bezierCurveTo", [6, (path, [a, b, c, d, x, y]) => path.bezierCurveTo(a, b, c, d, x, y)]],
  ["arcTo", [5, (path, [a, b, x, y, radius]) => path.arcTo(a, b, x, y, radius)]],
  ["rect", [4, (path, [x, y, width, height]) => path.rect(x, y, width, height)]],
  ["roundRect", [4, addRoundRect]],
  [
    "arc",
    [5, (path, [x, y, r, from, to], back) => path.ellipse([x, y, r, r, 0], from, to, !!back)],
  ],
  [
    "ellipse",
    [
      7,
      (path, [x, y, a, b, turn, from, to], back) =>
        path.ellipse([x, y, a, b, turn], from, to, !!back),
    ],
  ],
]);

/** A path has no builder if some of it is unknown. */
const builders = new WeakMap<object, PathBuilder>();
const finished = new WeakMap<object, Path>();

/** The first arguments as numbers. Null unless all are finite, since a canvas ignores such a call. */
export function finiteNumbers(args: unknown[], count: number, start = 0): Numbers | null {
  const numbers: number[] = [];
  for (let index = start; index < start + count; index++) {
    const number = Number(args[index]);
    if (!Number.isFinite(number)) return null;
    numbers.push(number);
  }
  return numbers as Numbers;
}

export function isPathCall(name: string): boolean {
  return PATH_CALLS.has(name);
}

export function addPathCall(path: PathBuilder, name: string, args: unknown[]): void {
  const [count, add] = PATH_CALLS.get(name)!;
  const numbers = finiteNumbers(args, count);
  if (numbers) add(path, numbers, args[count]);
}

export function toMatrix({ a, b, c, d, e, f }: DOMMatrix): Matrix {
  return [a, b, c, d, e, f];
}

/** Undefined for one that was made before the recording began. */
export function pathOf(object: object): Path | undefined {
  const path = finished.get(object) ?? builders.get(object)?.finish();
  if (path) finished.set(object, path);
  return path;
}

function addPath(target: Path2D, added: unknown, transform: Matrix): void {
  const builder = builders.get(target);
  const path = added instanceof Path2D ? builders.get(added)?.path : parsePathData(String(added));
  if (!builder || !path) return void builders.delete(target);
  if (!transform.every(Number.isFinite)) return;
  builder.transform = transform;
  builder.addPath([...path]);
  builder.transform = IDENTITY;
}

export function watchPaths(isRecording: () => boolean): void {
  window.Path2D = new Proxy(Path2D, {
    construct(target, args: unknown[], newTarget) {
      const object = Reflect.construct(target, args, newTarget) as Path2D;
      if (!isRecording()) return object;
      builders.set(object, new PathBuilder());
      if (args[0] !== undefined) addPath(object, args[0], IDENTITY);
      return object;
    },
  });
  for (const name of [...PATH_CALLS.keys(), "addPath"]) {
    wrapMethod(Path2D.prototype as object as Record<string, Method>, name, (original) => {
      return function (this: Path2D, ...args: unknown[]) {
        original.apply(this, args);
        const builder = builders.get(this);
        finished.delete(this);
        if (!builder) return;
        if (name !== "addPath") return addPathCall(builder, name, args);
        addPath(this, args[0], toMatrix(DOMMatrix.fromMatrix(args[1] as DOMMatrixInit)));
      };
    });
  }
}

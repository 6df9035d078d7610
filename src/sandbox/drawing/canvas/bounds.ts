import { invert, multiply, transformPoint, transformRect } from "../../../design/drawing/matrix.ts";
import type { Matrix, Rect } from "../../../design/drawing/matrix.ts";
import { LINE, pathBounds } from "../../../design/drawing/path.ts";
import type { Path } from "../../../design/drawing/path.ts";
import type { Size } from "../../../design/limits.ts";
import type { Command, Line, Shadow } from "./commands.ts";

const NOTHING: Rect = { x: 0, y: 0, width: 0, height: 0 };
const HAIR = 1e-3;
/** These change the canvas outside their shape too. */
const UNBOUNDED = /^(source-(in|out)|destination-(in|atop))$/;

export function wholeOf({ width, height }: Size): Rect {
  return { x: 0, y: 0, width, height };
}

/** With no negative side. */
export function uprightRect([x = 0, y = 0, width = 0, height = 0]: number[]): Rect {
  const [left, top] = [x + Math.min(0, width), y + Math.min(0, height)];
  return { x: left, y: top, width: Math.abs(width), height: Math.abs(height) };
}

export function isEmpty({ width, height }: Size): boolean {
  return !(width > 0 && height > 0);
}

export function intersect(a: Rect, b: Rect): Rect {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const width = Math.min(a.x + a.width, b.x + b.width) - x;
  return { x, y, width, height: Math.min(a.y + a.height, b.y + b.height) - y };
}

export function unite(a: Rect, b: Rect): Rect {
  if (isEmpty(a) || isEmpty(b)) return isEmpty(a) ? b : a;
  const [x, y] = [Math.min(a.x, b.x), Math.min(a.y, b.y)];
  const width = Math.max(a.x + a.width, b.x + b.width) - x;
  return { x, y, width, height: Math.max(a.y + a.height, b.y + b.height) - y };
}

export function grow({ x, y, width, height }: Rect, margin: number): Rect {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

export function contains(outer: Rect, inner: Rect): boolean {
  const { width, height } = intersect(outer, inner);
  return width > inner.width - HAIR && height > inner.height - HAIR;
}

/** The most that a length grows, near enough. */
export function enlargementOf([a, b, c, d]: Matrix): number {
  return Math.max(Math.hypot(a, b), Math.hypot(c, d));
}

export function fitting(from: Rect, to: Rect): Matrix {
  const [across, down] = [to.width / from.width, to.height / from.height];
  return [across, 0, 0, down, to.x - from.x * across, to.y - from.y * down];
}

/** How much larger the command draws its image, or its pattern's tile. */
export function sourceEnlargement(command: Command): number {
  const { transform } = command;
  if (command.kind === "image")
    return enlargementOf(multiply(transform, fitting(command.from, command.to)));
  const { style } = command;
  return enlargementOf(
    multiply(transform, typeof style === "number" ? undefined : style.transform),
  );
}

/** The upright rectangle that the path is, if it is one. */
export function rectOfPath(path: Path): Rect | null {
  if (path.length !== 13 || path[3] !== LINE || path[6] !== LINE || path[9] !== LINE) return null;
  const isUpright = (axis: number, other: number): boolean =>
    path[axis] === path[axis + 3] &&
    path[other + 3] === path[other + 6] &&
    path[axis + 6] === path[axis + 9] &&
    path[other + 9] === path[other];
  return isUpright(1, 2) || isUpright(2, 1) ? pathBounds(path) : null;
}

function reachOf(line: Line | null): number {
  return line ? (line.width / 2) * Math.max(1.5, line.join ? 0 : (line.miterLimit ?? 10)) : 0;
}

function shapeBounds(command: Command): Rect {
  const { transform } = command;
  if (command.kind === "image") return transformRect(transform, command.to);
  const reach = reachOf(command.line);
  if (command.kind === "text") return transformRect(transform, grow(command.ink, reach));
  const bounds = pathBounds(command.path) ?? NOTHING;
  return reach > 0 ? grow(bounds, reach * enlargementOf(transform) * Math.SQRT2) : bounds;
}

/** Around what the command draws, after its filter, and without its shadow or its clip. */
export function inkBounds(command: Command): Rect {
  const { filter } = command.effects;
  if (!filter) return shapeBounds(command);
  const lengths = filter.match(/[\d.]+(?=px)/g) ?? [];
  return grow(shapeBounds(command), 3 * lengths.reduce((sum, px) => sum + Number(px), 0));
}

export function shadowBounds(ink: Rect, { x, y, blur }: Shadow): Rect {
  return grow({ ...ink, x: ink.x + x, y: ink.y + y }, blur * 1.5);
}

/** Around all that the command can change on a canvas of this size. */
export function changedBounds(command: Command, size: Size): Rect {
  const { shadow, clip, composite } = command.effects;
  const open = clip ? intersect(clip.bounds, wholeOf(size)) : wholeOf(size);
  if (UNBOUNDED.test(composite)) return open;
  const ink = inkBounds(command);
  return intersect(shadow ? unite(ink, shadowBounds(ink, shadow)) : ink, open);
}

/** True if the command paints every pixel of the canvas, and has no filter or shadow. */
export function coversCanvas(command: Command, size: Size): boolean {
  const { effects, transform } = command;
  if (effects.filter || effects.shadow || command.kind === "text") return false;
  const holdsAll = (path: Path): boolean => contains(rectOfPath(path) ?? NOTHING, wholeOf(size));
  for (let { clip } = effects; clip; clip = clip.outer) if (!holdsAll(clip.path)) return false;
  if (command.kind === "path") return !command.line && holdsAll(command.path);
  const back = invert(transform);
  if (!back || !contains(wholeOf(command.source), command.from)) return false;
  return [0, 1, 2, 3].every((corner) => {
    const [x, y] = transformPoint(back, (corner & 1) * size.width, (corner >> 1) * size.height);
    return contains(command.to, { x, y, width: 0, height: 0 });
  });
}

// One command as an item, without its clip, its shadow, its filter or its way to composite.
import type { Item, Paint, Painted, Shape, Stroke } from "../../../design/drawing/drawing.ts";
import { invert, multiply } from "../../../design/drawing/matrix.ts";
import type { Matrix } from "../../../design/drawing/matrix.ts";
import { rectPath, transformPath } from "../../../design/drawing/path.ts";
import { contains, enlargementOf, fitting, intersect, wholeOf } from "./bounds.ts";
import type { Command, ImageCommand, Line, PathCommand, Source } from "./commands.ts";
import type { Style, TextCommand } from "./commands.ts";

/** A source's items, in its own pixels. */
export interface Content {
  items: Item[];
  /** Some of it may lie outside the source. */
  needsClip: boolean;
  /** It blends, which it must not do with what lies behind it. */
  needsIsolation: boolean;
}

export type Contents = (source: Source) => Content;

const REPEATS: Record<string, "x" | "y" | "none"> = {
  "repeat-x": "x",
  "repeat-y": "y",
  "no-repeat": "none",
};

/** Undefined for the identity. */
function unlessPlain(matrix: Matrix): Matrix | undefined {
  const [a, b, c, d, e, f] = matrix;
  return a === 1 && d === 1 && !b && !c && !e && !f ? undefined : matrix;
}

function contentItems({ items }: Content, isSmooth: boolean): Item[] {
  const [only] = items;
  const isImage = items.length === 1 && only?.kind === "image";
  return isImage && !isSmooth ? [{ ...only, isPixelated: true }] : items;
}

/** `space` goes from the command's own space to the item's. */
function toPaint(
  { style, effects }: { style: Style } & Pick<Command, "effects">,
  space: Matrix,
  contents: Contents,
): Paint {
  if (typeof style === "number") return style;
  const transform = unlessPlain(multiply(space, style.transform));
  if (style.kind !== "tiling") return transform ? { ...style, transform } : style;
  const items = contentItems(contents(style.source), effects.isSmooth);
  const tile = wholeOf(style.source);
  return { kind: "pattern", items, tile, repeat: REPEATS[style.repetition], transform };
}

function toStroke(line: Line, paint: Paint, scale: number): Stroke {
  const stroke = { ...line, paint, width: line.width * scale };
  if (!line.dash || scale === 1) return stroke;
  const dashOffset = (line.dashOffset ?? 0) * scale;
  return { ...stroke, dash: line.dash.map((length) => length * scale), dashOffset };
}

/** Points stay near the canvas's scale, where a writer's rounding cannot be seen. */
function pathItem(command: PathCommand, contents: Contents): Shape {
  const { path, line, transform } = command;
  if (!line) {
    const shape: Shape = { kind: "shape", path, fill: toPaint(command, transform, contents) };
    if (command.isEvenOdd) shape.isEvenOdd = true;
    return shape;
  }
  const [a, b, c, d] = transform;
  // Not the determinant's root: cairo takes any pen with a determinant of 1 for a round one.
  const scale = enlargementOf(transform);
  const skew = Math.abs(a * c + b * d) + Math.abs(a * a + b * b - c * c - d * d);
  if (skew < 1e-6 * scale * scale) {
    const paint = toPaint(command, transform, contents);
    return { kind: "shape", path, stroke: toStroke(line, paint, scale) };
  }
  const pen = multiply(transform, [1 / scale, 0, 0, 1 / scale, 0, 0]);
  const stroke = toStroke(line, toPaint(command, [scale, 0, 0, scale, 0, 0], contents), scale);
  return { kind: "shape", path: transformPath(invert(pen)!, path), stroke, transform: pen };
}

function textItem(command: TextCommand, contents: Contents): Item {
  const { placed, squeeze, line } = command;
  const narrowing: Matrix = [squeeze, 0, 0, 1, placed.x * (1 - squeeze), 0];
  const paint = toPaint(command, invert(narrowing)!, contents);
  const painted: Painted = line ? { stroke: toStroke(line, paint, 1) } : { fill: paint };
  const transform = unlessPlain(multiply(command.transform, narrowing));
  return { kind: "text", ...placed, ...painted, transform };
}

function imageItem(command: ImageCommand, contents: Contents): Item {
  const { source, from, to, effects } = command;
  const content = contents(source);
  const items = contentItems(content, effects.isSmooth);
  const placement = multiply(command.transform, fitting(from, to));
  const isClipped = content.needsClip || !contains(from, wholeOf(source));
  const [only] = items;
  const isBare =
    items.length === 1 && only?.kind === "image" && !only.blend && !("opacity" in only);
  if (isBare && !isClipped)
    return { ...only, transform: unlessPlain(multiply(placement, only.transform)) };
  const transform = unlessPlain(placement);
  const clip = isClipped ? { path: rectPath(intersect(from, wholeOf(source))) } : undefined;
  return { kind: "group", items, transform, clip, isIsolated: content.needsIsolation || undefined };
}

/** A new object, which the caller may add to. */
export function toItem(command: Command, contents: Contents): Item {
  const item =
    command.kind === "path"
      ? pathItem(command, contents)
      : command.kind === "text"
        ? textItem(command, contents)
        : imageItem(command, contents);
  if (command.effects.alpha < 1) item.opacity = command.effects.alpha;
  return item;
}

// Has the browser paint a command again, at another scale.
import type { Area } from "../../../design/drawing/drawing.ts";
import { invert, multiply } from "../../../design/drawing/matrix.ts";
import type { Matrix } from "../../../design/drawing/matrix.ts";
import { alphaOf, channelsOf } from "../../../design/drawing/paint.ts";
import type { Color, Gradient } from "../../../design/drawing/paint.ts";
import { CLOSE, LINE, MOVE, operandCount, transformPath } from "../../../design/drawing/path.ts";
import type { Path } from "../../../design/drawing/path.ts";
import type { Command, Effects, Line, Source, Style } from "./commands.ts";

type Context = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

/** The canvas's point x, y is at the context's corner, and its pixel is `scale` of the context's. */
export interface View {
  x: number;
  y: number;
  scale: number;
}

/** What to draw for a source, with how many of its pixels stand for one of the source's. */
export type Drawables = (source: Source) => { image: CanvasImageSource; density: number };

function cssColor(color: Color): string {
  return `rgb(${channelsOf(color).join(" ")} / ${alphaOf(color)})`;
}

function trace(context: Context, path: Path): void {
  context.beginPath();
  if (path.length === 0) context.rect(0, 0, 0, 0);
  for (let at = 0; at < path.length; at += 1 + operandCount(path[at])) {
    const [x, y] = [path[at + 1]!, path[at + 2]!];
    if (path[at] === MOVE) context.moveTo(x, y);
    else if (path[at] === LINE) context.lineTo(x, y);
    else if (path[at] === CLOSE) context.closePath();
    else context.bezierCurveTo(x, y, path[at + 3]!, path[at + 4]!, path[at + 5]!, path[at + 6]!);
  }
}

function ruleOf({ isEvenOdd }: Area): CanvasFillRule {
  return isEvenOdd ? "evenodd" : "nonzero";
}

function bareGradient(context: Context, it: Gradient): CanvasGradient {
  if (it.kind === "conic") return context.createConicGradient(it.angle, it.x, it.y);
  if (it.kind === "linear") return context.createLinearGradient(it.x0, it.y0, it.x1, it.y1);
  return context.createRadialGradient(it.x0, it.y0, it.r0, it.x1, it.y1, it.r1);
}

function toCanvasStyle(context: Context, style: Style, drawables: Drawables): Context["fillStyle"] {
  if (typeof style === "number") return cssColor(style);
  if (style.kind === "tiling") {
    const { image, density } = drawables(style.source);
    const pattern = context.createPattern(image, style.repetition)!;
    pattern.setTransform(new DOMMatrix([...style.transform]).scale(1 / density));
    return pattern;
  }
  const gradient = bareGradient(context, style);
  for (const { offset, color } of style.stops) gradient.addColorStop(offset, cssColor(color));
  return gradient;
}

function applyLine(context: Context, line: Line): void {
  context.lineWidth = line.width;
  context.lineCap = line.cap ?? "butt";
  context.lineJoin = line.join ?? "miter";
  context.miterLimit = line.miterLimit ?? 10;
  context.setLineDash([...(line.dash ?? [])]);
  context.lineDashOffset = line.dashOffset ?? 0;
}

function applyEffects(context: Context, effects: Effects, scale: number): void {
  const { filter, shadow } = effects;
  for (let { clip } = effects; clip; clip = clip.outer) {
    trace(context, clip.path);
    context.clip(ruleOf(clip));
  }
  context.globalAlpha = effects.alpha;
  context.globalCompositeOperation = effects.composite;
  context.imageSmoothingEnabled = effects.isSmooth;
  if (filter) context.filter = filter.replace(/[\d.]+(?=px)/g, (px) => `${Number(px) * scale}`);
  if (!shadow) return;
  context.shadowColor = cssColor(shadow.color);
  context.shadowBlur = shadow.blur * scale;
  context.shadowOffsetX = shadow.x * scale;
  context.shadowOffsetY = shadow.y * scale;
}

function draw(context: Context, command: Command, drawables: Drawables): void {
  if (command.kind === "image") {
    const { image, density } = drawables(command.source);
    const { from, to } = command;
    const [x, y, width, height] = [from.x, from.y, from.width, from.height].map((n) => n * density);
    return context.drawImage(image, x!, y!, width!, height!, to.x, to.y, to.width, to.height);
  }
  const { line } = command;
  context[line ? "strokeStyle" : "fillStyle"] = toCanvasStyle(context, command.style, drawables);
  if (line) applyLine(context, line);
  if (command.kind === "path") {
    trace(context, transformPath(invert(command.transform)!, command.path));
    return line ? context.stroke() : context.fill(ruleOf(command));
  }
  const { text, x, y, width, direction } = command.placed;
  // A font may set a width or small capitals too, which "normal" after it would take back.
  const settings = Object.entries(command.settings).filter(([, value]) => value !== "normal");
  Object.assign(context, Object.fromEntries(settings), { direction, textAlign: "left" });
  const most = command.squeeze < 1 ? width * command.squeeze : undefined;
  context[line ? "strokeText" : "fillText"](text, x, y, most);
}

export function replay(context: Context, command: Command, view: View, drawables: Drawables): void {
  const { x, y, scale } = view;
  const placement: Matrix = [scale, 0, 0, scale, -x * scale, -y * scale];
  context.save();
  context.setTransform(...placement);
  applyEffects(context, command.effects, scale);
  context.setTransform(...multiply(placement, command.transform));
  draw(context, command, drawables);
  context.restore();
}

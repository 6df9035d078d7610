// What a canvas call has painted, with all the state that it used. Nothing here changes once made.
import type { Area, Stroke } from "../../../design/drawing/drawing.ts";
import type { Matrix, Rect } from "../../../design/drawing/matrix.ts";
import type { Color, Gradient } from "../../../design/drawing/paint.ts";
import type { PlacedText } from "../../../design/drawing/text.ts";
import type { Size } from "../../../design/limits.ts";

/** An image file, stretched to this size. */
export interface FileSource extends Size {
  kind: "file";
  file: Promise<Blob>;
}

export interface PixelSource extends Size {
  kind: "pixels";
  canvas: OffscreenCanvas;
  /** Why it has no vector form, as a notice. Null for what never had one, such as footage. */
  notice: string | null;
}

/** A canvas as it was at one moment: the first `count` of its commands. */
export interface CanvasSource extends Size {
  kind: "canvas";
  commands: readonly Command[];
  count: number;
  isOpaque: boolean;
  /** How many canvases lie in each other in it. */
  depth: number;
  /** How many shapes it comes to. */
  shapes: number;
}

export type Source = FileSource | PixelSource | CanvasSource;

export interface Tiling {
  kind: "tiling";
  source: Source;
  repetition: string;
  transform: Matrix;
}

/** In the space of the command's transform. */
export type Style = Color | Gradient | Tiling;

export type Line = Omit<Stroke, "paint">;

/** In the canvas's pixels. */
export interface Clip extends Area {
  outer: Clip | null;
  depth: number;
  /** With those of the outer clips. */
  bounds: Rect;
}

/** In the canvas's pixels, whatever the transform. */
export interface Shadow {
  color: Color;
  blur: number;
  x: number;
  y: number;
}

export interface Effects {
  alpha: number;
  composite: GlobalCompositeOperation;
  filter: string | null;
  shadow: Shadow | null;
  clip: Clip | null;
  isSmooth: boolean;
}

interface Common {
  effects: Effects;
  transform: Matrix;
}

interface Styled extends Common {
  style: Style;
  /** Null for a fill. */
  line: Line | null;
}

/** Its path is in the canvas's pixels already. The transform is for its line and its style. */
export interface PathCommand extends Styled, Area {
  kind: "path";
}

export interface TextCommand extends Styled {
  kind: "text";
  placed: PlacedText;
  /** How much `maxWidth` narrows it, about its left end. */
  squeeze: number;
  /** Around its glyphs. */
  ink: Rect;
  /** The context's properties that set it, in the order in which to assign them. */
  settings: Record<string, string>;
}

export interface ImageCommand extends Common {
  kind: "image";
  source: Source;
  from: Rect;
  to: Rect;
}

export type Command = PathCommand | TextCommand | ImageCommand;

export const BLACK: Color = 0x000000ff;

export const PLAIN: Effects = {
  alpha: 1,
  composite: "source-over",
  filter: null,
  shadow: null,
  clip: null,
  isSmooth: true,
};

export function sourceOf(command: Command): Source | null {
  if (command.kind === "image") return command.source;
  const { style } = command;
  return typeof style === "object" && style.kind === "tiling" ? style.source : null;
}

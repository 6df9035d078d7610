import type { Size } from "../limits.ts";
import type { Matrix, Rect } from "./matrix.ts";
import type { Color, Gradient } from "./paint.ts";
import type { Path } from "./path.ts";
import type { PlacedText, WebFace } from "./text.ts";

/**
 * One frame as vectors, in the design's pixels, with y down. It is plain data, and may hold millions
 * of items: leave out what has its default, and share equal paths, matrices, paints, strokes, fonts
 * and images by reference. A shared object crosses to the host once.
 */
export interface Drawing extends Size {
  /** From back to front. They blend with each other, and with nothing behind the drawing. */
  items: Item[];
  /** The design's own faces that its text may be set in. */
  faces: WebFace[];
  /** Whole sentences, each naming a part that became an image or was left out. */
  notices: string[];
}

export type Item = Shape | Text | PlacedImage | Group;

/** As in CSS. Other ways to composite have no vector form. */
export const BLEND_MODES = [
  "multiply",
  "screen",
  "overlay",
  "darken",
  "lighten",
  "color-dodge",
  "color-burn",
  "hard-light",
  "soft-light",
  "difference",
  "exclusion",
  "hue",
  "saturation",
  "color",
  "luminosity",
] as const;

export type BlendMode = (typeof BLEND_MODES)[number];

interface Placed {
  /** From the item's own space to its parent's. Its strokes, paints, clip and mask are in its own. */
  transform?: Matrix | undefined;
  /** Of the item as a whole, from 0 to 1. */
  opacity?: number | undefined;
  blend?: BlendMode | undefined;
}

export interface Pattern {
  kind: "pattern";
  /** They are clipped to the tile, which repeats edge to edge. */
  items: Item[];
  tile: Rect;
  /** Both ways by default. */
  repeat?: "x" | "y" | "none" | undefined;
  /** From the pattern's space to that of the item that it paints. */
  transform?: Matrix | undefined;
}

export type Paint = Color | Gradient | Pattern;

export interface Stroke {
  paint: Paint;
  width: number;
  /** Butt by default. */
  cap?: "round" | "square" | undefined;
  /** Mitred by default. */
  join?: "round" | "bevel" | undefined;
  /** 10 by default. */
  miterLimit?: number | undefined;
  dash?: readonly number[] | undefined;
  dashOffset?: number | undefined;
}

/** The stroke lies over the fill. For the other order, make two items. */
export interface Painted extends Placed {
  fill?: Paint | undefined;
  stroke?: Stroke | undefined;
}

/** The inside of a path. */
export interface Area {
  path: Path;
  /** The non-zero rule by default. */
  isEvenOdd?: boolean | undefined;
}

export interface Shape extends Painted, Area {
  kind: "shape";
}

export interface Text extends Painted, PlacedText {
  kind: "text";
}

/** Its size is in its own pixels, upright: after a JPEG's EXIF orientation. */
export interface DrawingImage extends Size {
  /**
   * Any raster file that the browser decodes; an untouched JPEG goes in as it is. Equal bytes are
   * stored once, and the same Blob is read once.
   */
  file: Blob;
  /** For the notice that it would print coarsely. Null for a part that was drawn at the export's dpi. */
  name: string | null;
}

/** The whole image, stretched over the rectangle. To crop it, clip a group. */
export interface PlacedImage extends Placed, Rect {
  kind: "image";
  image: DrawingImage;
  /** Enlarged without smoothing. */
  isPixelated?: boolean | undefined;
}

export interface Mask {
  by: "alpha" | "luminance";
  items: Item[];
}

/**
 * With `opacity`, `blend`, `mask` or `isIsolated`, its items blend only with each other. With just a
 * transform or a clip, they blend with what lies behind it too.
 */
export interface Group extends Placed {
  kind: "group";
  items: Item[];
  /** Nest groups to intersect clips. For a union, or text, use a mask. */
  clip?: Area | undefined;
  mask?: Mask | undefined;
  isIsolated?: boolean | undefined;
  /** The layer's name in an editor. */
  name?: string | undefined;
}

import type { Drawing } from "../../design/drawing/drawing.ts";
import type { Size } from "../../design/limits.ts";
import type { Playing } from "../../design/sound/clip.ts";
import type { Samples } from "../../protocol/requests.ts";

/** A share of a file's pixels. Tiles are numbered row by row from the top left. */
export interface PictureTile extends Size {
  index: number;
  count: number;
  /** Its first column in the file. */
  x: number;
  /** Where it starts in the picture's own pixels, which may have padding around it. */
  left: number;
  top: number;
}

/** One frame, as it was when the design handed it over. Whoever holds it last closes it. */
export interface Picture extends Size {
  /** About how much memory it holds. */
  bytes: number;
  /** How many pixels wide `rasterize` is; absent where it can be drawn sharply at any size. */
  pixelWidth?: number;
  /** Set for a frame that its engine can draw again. */
  samples?: Samples;
  /** Set where its pixels are only one tile of the frame. */
  tile?: PictureTile | undefined;
  /** Set for the picture of a video in markup. */
  footage?: { isOpaque: boolean };
  /** What media elements sound from this frame to the next. */
  playing?: Promise<Playing[]> | undefined;
  /** Its pixels, to be drawn at once. Where it has no `pixelWidth`, they are sharp at the size that is given. */
  rasterize(drawnAt?: Size): Promise<CanvasImageSource>;
  /** Puts it in the display, in place of what is there; it stays there after `close`. */
  show(display: ShadowRoot): void | Promise<void>;
  /** A standalone SVG file. A picture that is only pixels has none. */
  toSvg?(): Promise<{ file: Blob; hasHtml: boolean }>;
  /** Set where the picture was taken in vector mode. */
  toDrawing?(): Promise<Drawing>;
  close(): void;
}

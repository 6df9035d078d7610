import type { Size } from "../../design/limits.ts";
import type { Samples } from "../../protocol/requests.ts";

/** One frame, as it was when the design handed it over. Whoever holds it last closes it. */
export interface Picture extends Size {
  /** About how much memory it holds. */
  bytes: number;
  /** How many pixels wide `rasterize` is; absent where it can be drawn sharply at any size. */
  pixelWidth?: number;
  /** Set for a frame that its engine can draw again. */
  samples?: Samples;
  /** Its pixels, valid until the picture is closed. */
  rasterize(): Promise<CanvasImageSource>;
  /** Puts it in the display, in place of what is there; it stays there after `close`. */
  show(display: ShadowRoot): void | Promise<void>;
  /** A standalone SVG file. A picture that is only pixels has none. */
  toSvg?(): Promise<{ file: Blob; hasHtml: boolean }>;
  close(): void;
}

import { GIFEncoder } from "gifenc";
import { CLEAR_INDEX, indexColors } from "./gif-palette.ts";
import type { Pixels } from "./pixels.ts";

const OPAQUE = 0xff000000;
/** What a viewer does with a frame before it draws the next. */
const DISPOSAL = { keep: 1, clear: 2 };

/** Encodes the frames of one GIF. The bytes of all frames, and a trailer, are the file. */
export class GifCodec {
  readonly #hasAlpha: boolean;
  #previous: Uint32Array | null = null;

  constructor(hasAlpha: boolean) {
    this.#hasAlpha = hasAlpha;
  }

  /** Takes straight pixels, and keeps them. */
  add({ width, height, words }: Pixels, delayMs: number): Uint8Array<ArrayBuffer> {
    const previous = this.#previous;
    this.#previous = words;
    const drawn = new Uint32Array(words.length);
    let lastDrawn = 0;
    for (let at = 0; at < words.length; at++) {
      const word = words[at]!;
      // An opaque GIF leaves out what has not changed; one with alpha, what is less than half there.
      if (this.#hasAlpha ? word >>> 31 === 0 : previous !== null && word === previous[at]) continue;
      drawn[at] = word | OPAQUE;
      lastDrawn = at;
    }
    const rows = previous && !this.#hasAlpha ? Math.floor(lastDrawn / width) + 1 : height;
    const { palette, indices } = indexColors(drawn.subarray(0, rows * width), width);

    const encoder = GIFEncoder({ auto: false });
    if (!previous) encoder.writeHeader();
    encoder.writeFrame(indices, width, rows, {
      palette,
      first: !previous,
      delay: delayMs,
      dispose: this.#hasAlpha ? DISPOSAL.clear : DISPOSAL.keep,
      transparent: this.#hasAlpha || previous !== null,
      transparentIndex: CLEAR_INDEX,
    });
    return encoder.bytes();
  }
}

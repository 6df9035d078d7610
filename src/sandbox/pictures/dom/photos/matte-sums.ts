import type { Size } from "../../../../design/limits.ts";
import { readCanvas } from "../../../export/pixels.ts";
import { blankContext } from "../../../media/footage.ts";
import binary from "./matte.wat";

type Context = OffscreenCanvasRenderingContext2D;
/** Four bytes each, with alpha last. Their colours are multiplied by it. */
type Pixels = Uint32Array<ArrayBuffer>;

interface Kernels {
  addShown(sum: number, black: number, white: number, photo: number, bytes: number): void;
  swapRedAndBlue(start: number, end: number): void;
}

const PAGE_BYTES = 65_536;

/** Multiplies the colours by what `factorOf` gives for their alpha. */
function weigh(pixels: Pixels, factorOf: (alpha: number) => number): void {
  for (let at = 0; at < pixels.length; at++) {
    const alpha = pixels[at]! >>> 24;
    if (alpha === 255 || alpha === 0) continue;
    const factor = factorOf(alpha);
    let pixel = alpha << 24;
    for (let shift = 0; shift < 24; shift += 8)
      pixel |= Math.min(255, ((pixels[at]! >>> shift) & 255) * factor + 0.5) << shift;
    pixels[at] = pixel;
  }
}

/** Whether the quick way of reading a canvas keeps alpha, with colours that are multiplied by it. */
async function readsQuickly(): Promise<boolean> {
  const context = blankContext({ width: 2, height: 2 });
  context.fillStyle = "#ffffff80";
  context.fillRect(0, 0, 2, 2);
  return (await readCanvas(context)).words[0] === 0x80808080;
}

/** Puts a picture together from drawings of its markup and of its photos, all of one size. */
export class MatteSums {
  readonly #kernels: Kernels;
  readonly #sum: Pixels;
  readonly #black: Pixels;
  readonly #other: Pixels;
  readonly #photos: Pixels;
  readonly #bytes: number;
  readonly #isQuick = readsQuickly();
  #isBgr = false;

  constructor({ width, height }: Size) {
    const bytes = (this.#bytes = Math.ceil((width * height) / 4) * 16);
    const memory = new WebAssembly.Memory({ initial: Math.ceil((4 * bytes) / PAGE_BYTES) });
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(binary), {
      env: { memory },
    });
    this.#kernels = exports as unknown as Kernels;
    const part = (index: number): Pixels =>
      new Uint32Array(memory.buffer, index * bytes, width * height);
    [this.#sum, this.#black, this.#other, this.#photos] = [part(0), part(1), part(2), part(3)];
  }

  /** The markup with black in the place of every photo. */
  async begin(black: Context): Promise<void> {
    await this.#read(black, this.#black);
    this.#sum.set(this.#black);
  }

  /** Those of the matte that the next calls are about. */
  takePhotos(photos: Context): Promise<void> {
    return this.#read(photos, this.#photos);
  }

  /** The markup with nothing in their places. It shows where they are clear. */
  async addClear(clear: Context): Promise<void> {
    await this.#read(clear, this.#other);
    const [sum, other, photos] = [this.#sum, this.#other, this.#photos];
    for (let at = 0; at < sum.length; at++) {
      const without = other[at]!;
      const withBlack = sum[at]!;
      const alpha = photos[at]! >>> 24;
      if (alpha === 255 || without === withBlack) continue;
      let pixel = 0;
      for (let shift = 0; shift < 32; shift += 8) {
        const from = (without >>> shift) & 255;
        pixel |= (from + (alpha * (((withBlack >>> shift) & 255) - from)) / 255 + 0.5) << shift;
      }
      sum[at] = pixel;
    }
  }

  /** The markup with white in their places. */
  async addWhite(white: Context): Promise<void> {
    await this.#read(white, this.#other);
    this.#kernels.addShown(
      0,
      this.#black.byteOffset,
      this.#other.byteOffset,
      this.#photos.byteOffset,
      this.#bytes,
    );
  }

  finish(into: Context): void {
    weigh(this.#sum, (alpha) => 255 / alpha);
    if (this.#isBgr) this.#kernels.swapRedAndBlue(0, this.#bytes);
    const levels = new Uint8ClampedArray(this.#sum.buffer, 0, this.#sum.byteLength);
    into.putImageData(new ImageData(levels, into.canvas.width), 0, 0);
  }

  async #read(context: Context, into: Pixels): Promise<void> {
    if (await this.#isQuick) {
      this.#isBgr = (await readCanvas(context, into)).isBgr;
      return;
    }
    const { width, height } = context.canvas;
    into.set(new Uint32Array(context.getImageData(0, 0, width, height).data.buffer));
    weigh(into, (alpha) => alpha / 255);
  }
}

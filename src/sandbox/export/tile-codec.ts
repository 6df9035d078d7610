import type { Rect } from "../../design/drawing/matrix.ts";
import type { Raster } from "../../protocol/requests.ts";
import { offscreenContext, prepare } from "../pictures/canvas-picture.ts";
import type { Picture } from "../pictures/picture.ts";
import { PngStream } from "./png-stream.ts";

/** Joins a picture's tiles, which come row by row from the top left, into a PNG. */
export class TileCodec {
  readonly #raster: Raster;
  readonly #png: PngStream;
  readonly #sheet = offscreenContext({ willReadFrequently: true });
  /** The row of tiles in hand. */
  #strip: Int32Array | undefined;
  /** The picture's rows above that. */
  #rowsDone = 0;

  constructor(raster: Raster) {
    this.#raster = raster;
    this.#png = new PngStream(raster.width, raster.height);
  }

  /** Returns the file's next bytes. */
  async add(picture: Picture): Promise<Uint8Array<ArrayBuffer>[]> {
    const { x, left, top, width, height } = picture.tile!;
    const { background, paper } = this.#raster;
    const { width: wholeWidth } = paper?.picture ?? this.#raster;
    const sheet = this.#sheet;
    prepare(sheet, { width, height });
    if (background) {
      sheet.fillStyle = background;
      sheet.fillRect(0, 0, width, height);
    }
    sheet.drawImage(await picture.rasterize(), -left, -top);
    const pixels = new Int32Array(sheet.getImageData(0, 0, width, height).data.buffer);
    const strip = (this.#strip ??= new Int32Array(wholeWidth * height));
    for (let row = 0; row < height; row++) {
      strip.set(pixels.subarray(row * width, (row + 1) * width), row * wholeWidth + x);
    }
    if (x + width < wholeWidth) return [];
    const rows = paper
      ? this.#cut(strip, height, paper.picture)
      : strip.subarray(0, wholeWidth * height);
    this.#rowsDone += height;
    return rows.length > 0 ? this.#png.add(rows) : [];
  }

  /** Keeps what lies in the file of a picture that reaches beyond it, in place. */
  #cut(strip: Int32Array, rows: number, picture: Rect): Int32Array {
    const { width, height } = this.#raster;
    let kept = 0;
    for (let row = 0; row < rows; row++) {
      const [y, start] = [picture.y + this.#rowsDone + row, row * picture.width - picture.x];
      if (y >= 0 && y < height) strip.copyWithin(kept++ * width, start, start + width);
    }
    return strip.subarray(0, kept * width);
  }
}

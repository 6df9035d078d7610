import type { Size } from "../../../design/limits.ts";
import binary from "./rgba.wat";

/** How a video's YUV stands for red, green and blue. */
export interface YuvCoding {
  /** The shares of red and blue in the luma. */
  shares: [red: number, blue: number];
  isFullRange: boolean;
}

/** What the converter needs of a VideoFrame. */
export interface YuvFrame {
  format: string | null;
  allocationSize(): number;
  copyTo(destination: Uint8Array): Promise<PlaneLayout[]>;
}

interface Kernels {
  spread(from: number, to: number, count: number, order: number, step: number): void;
  narrow(from: number, count: number, bits: number): void;
  convert(y: number, u: number, v: number, a: number, to: number, count: number): void;
}

const YUV_FORMAT = /^(?:I4(20|22|44)A?(?:P(10|12))?|NV12)$/;
const PAGE_BYTES = 65_536;
/** After the weights come the indices that double chroma bytes: of a plane, and of NV12's pairs. */
const [DOUBLED_AT, UNPAIRED_AT, ROWS_AT] = [96, 112, 128];
const SLACK_BYTES = 64;

let module: WebAssembly.Module | undefined;

export function isYuv({ format }: Pick<YuvFrame, "format">): boolean {
  return YUV_FORMAT.test(format ?? "");
}

function weightsOf({ shares: [red, blue], isFullRange }: YuvCoding): number[] {
  const [lumaGain, chromaGain] = isFullRange ? [1, 1] : [255 / 219, 255 / 224];
  const [vInRed, uInBlue, green] = [2 * (1 - red), 2 * (1 - blue), 1 - red - blue];
  const chroma = [vInRed, (-uInBlue * blue) / green, (-vInRed * red) / green, uInBlue];
  return [
    isFullRange ? 0 : 16,
    lumaGain * 2 ** 13,
    ...chroma.map((weight) => weight * chromaGain * 2 ** 12),
  ];
}

/**
 * Converts a decoder's pictures, one at a time. The browser's own conversion is up to 20 levels
 * off, depending on the matrix, the range and whether it has a GPU.
 */
export class RgbaConverter {
  readonly #memory = new WebAssembly.Memory({ initial: 1 });
  readonly #kernels: Kernels;

  constructor(coding: YuvCoding) {
    module ??= new WebAssembly.Module(binary);
    const { exports } = new WebAssembly.Instance(module, { env: { memory: this.#memory } });
    this.#kernels = exports as object as Kernels;
    const { buffer } = this.#memory;
    weightsOf(coding).forEach((weight, at) =>
      new Int16Array(buffer, at * 16, 8).fill(Math.round(weight)),
    );
    for (let pixel = 0; pixel < 16; pixel++) {
      new Uint8Array(buffer, DOUBLED_AT)[pixel] = pixel >> 1;
      new Uint8Array(buffer, UNPAIRED_AT)[pixel] = pixel & ~1;
    }
  }

  /** Four bytes a pixel, not multiplied by alpha. They are valid until the next call. */
  async convert(frame: YuvFrame, { width, height }: Size): Promise<Uint8ClampedArray<ArrayBuffer>> {
    const [, sampling = "20", depth = "8"] = YUV_FORMAT.exec(frame.format!)!;
    const rowBytes = Math.ceil(width / 16) * 16 + SLACK_BYTES;
    const [uRow, vRow, opaqueRow] = [ROWS_AT, ROWS_AT + rowBytes, ROWS_AT + 2 * rowBytes];
    const pixelsAt = ROWS_AT + 3 * rowBytes;
    const planesAt = pixelsAt + width * height * 4 + SLACK_BYTES;
    const planeBytes = frame.allocationSize();
    const buffer = this.#reserve(planesAt + planeBytes + SLACK_BYTES);
    new Uint8Array(buffer, opaqueRow, rowBytes).fill(255);
    const layouts = await frame.copyTo(new Uint8Array(buffer, planesAt, planeBytes));

    const kernels = this.#kernels;
    const sampleBytes = depth === "8" ? 1 : 2;
    if (sampleBytes > 1) kernels.narrow(planesAt, planeBytes / 2, Number(depth) - 8);
    const rowOf = (plane: number, row: number): number =>
      planesAt + (layouts[plane]!.offset + row * layouts[plane]!.stride) / sampleBytes;
    for (let row = 0; row < height; row++) {
      const chromaRow = sampling === "20" ? row >> 1 : row;
      if (frame.format === "NV12") {
        kernels.spread(rowOf(1, chromaRow), uRow, width, UNPAIRED_AT, 16);
        kernels.spread(rowOf(1, chromaRow) + 1, vRow, width, UNPAIRED_AT, 16);
      } else if (sampling !== "44") {
        kernels.spread(rowOf(1, chromaRow), uRow, width, DOUBLED_AT, 8);
        kernels.spread(rowOf(2, chromaRow), vRow, width, DOUBLED_AT, 8);
      }
      const [u, v] = sampling === "44" ? [rowOf(1, row), rowOf(2, row)] : [uRow, vRow];
      const alpha = layouts.length > 3 ? rowOf(3, row) : opaqueRow;
      kernels.convert(rowOf(0, row), u, v, alpha, pixelsAt + row * width * 4, width);
    }
    return new Uint8ClampedArray(buffer, pixelsAt, width * height * 4);
  }

  #reserve(bytes: number): ArrayBuffer {
    const lacking = bytes - this.#memory.buffer.byteLength;
    if (lacking > 0) this.#memory.grow(Math.ceil(lacking / PAGE_BYTES));
    return this.#memory.buffer;
  }
}

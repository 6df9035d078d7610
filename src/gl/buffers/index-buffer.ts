import { choose } from "../device/checks.ts";
import type { Device } from "../device/device.ts";
import { GpuBuffer, type BufferOptions } from "./gpu-buffer.ts";

// WebGL 2 always takes a format's greatest value to mean "start a new strip".
const RESTART_INDEX = { uint8: 0xff, uint16: 0xffff, uint32: 0xffffffff };

export type IndexFormat = keyof typeof RESTART_INDEX;

export interface IndexBufferOptions extends BufferOptions {
  /** By default that of a typed array, else 16 bits where the data fits, else 32. */
  format?: IndexFormat;
}

function formatFor(data: ArrayLike<number> | undefined): IndexFormat {
  if (data instanceof Uint8Array) return "uint8";
  if (data instanceof Uint16Array) return "uint16";
  if (!data || data instanceof Uint32Array) return "uint32";
  return Array.from(data).every((index) => index < RESTART_INDEX.uint16) ? "uint16" : "uint32";
}

/** Which vertices to draw. The format's greatest value restarts a strip. */
export class IndexBuffer extends GpuBuffer {
  readonly format: IndexFormat;
  readonly glType: number;
  #greatest = -1;
  #greatestVersion = -1;

  constructor(device: Device, options: IndexBufferOptions) {
    const format = options.format ?? formatFor(options.data);
    choose("IndexBuffer", "index format", RESTART_INDEX, format);
    const formats = { index: format };
    super(device, { kind: "IndexBuffer", unit: "indices", formats, holdsIndices: true }, options);
    this.format = format;
    this.glType = device.gl[this.layout.fields[0]!.type.glType];
  }

  /** The greatest vertex that it refers to, or -1. */
  get maxIndex(): number {
    if (this.#greatestVersion !== this.version) {
      this.#greatest = this.maxIndexIn(0, this.count);
      this.#greatestVersion = this.version;
    }
    return this.#greatest;
  }

  /** @internal */
  maxIndexIn(first: number, count: number): number {
    const indices = this.contents();
    const restart = RESTART_INDEX[this.format];
    let greatest = -1;
    for (let i = first; i < first + count; i++) {
      if (indices[i]! > greatest && indices[i] !== restart) greatest = indices[i]!;
    }
    return greatest;
  }
}

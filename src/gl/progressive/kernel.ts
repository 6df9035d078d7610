import { checkRange, choose } from "../device/checks.ts";
import type { Device } from "../device/device.ts";
import type { TextureFormat } from "../textures/formats.ts";
import { Texture } from "../textures/texture.ts";

const TYPES = {
  float32: { ArrayType: Float32Array, formats: ["r32f", "rg32f", "rgb32f", "rgba32f"] },
  uint32: { ArrayType: Uint32Array, formats: ["r32ui", "rgba32ui", "rgba32ui", "rgba32ui"] },
  int32: { ArrayType: Int32Array, formats: ["r32i", "rgba32i", "rgba32i", "rgba32i"] },
  uint8: { ArrayType: Uint8Array, formats: ["r8", "rg8", "rgb8", "rgba8"] },
  int8: { ArrayType: Int8Array, formats: ["r32i", "rgba32i", "rgba32i", "rgba32i"] },
} as const satisfies Record<string, { ArrayType: unknown; formats: readonly TextureFormat[] }>;

export type KernelType = keyof typeof TYPES;

/** Also what a kernel is as JSON. */
export interface KernelOptions {
  /** Numbers in a sample, from 1 to 4. */
  components: number;
  width: number;
  height?: number;
  depth?: number;
  /** "float32" by default. */
  type?: KernelType;
  /** Every number, x fastest. Zeros by default. */
  samples?: ArrayLike<number>;
}

const MOST_SAMPLES = 2 ** 24;

function clamp(position: number, length: number): number {
  return Math.min(Math.max(Math.floor(position), 0), length - 1);
}

/** A grid of samples, in up to three dimensions. */
export class Kernel {
  readonly components: number;
  readonly width: number;
  readonly height: number;
  readonly depth: number;
  readonly type: KernelType;
  /** Can be given as it is to a uniform array. */
  readonly samples: InstanceType<(typeof TYPES)[KernelType]["ArrayType"]>;

  constructor(options: KernelOptions) {
    const { components, width, height = 1, depth = 1, type = "float32", samples } = options;
    if (![1, 2, 3, 4].includes(components)) {
      throw new RangeError(`Kernel: components is ${components}. Give 1, 2, 3 or 4.`);
    }
    const isWhole = [width, height, depth].every((side) => Number.isInteger(side) && side > 0);
    if (!isWhole || width * height * depth > MOST_SAMPLES) {
      throw new RangeError(
        `Kernel: the size is ${width} × ${height} × ${depth}. Use whole numbers from 1, for at most ${MOST_SAMPLES} samples.`,
      );
    }
    this.components = components;
    this.width = width;
    this.height = height;
    this.depth = depth;
    this.type = type;
    this.samples = new (choose("Kernel", "type", TYPES, type).ArrayType)(this.count * components);
    if (samples && samples.length !== this.samples.length) {
      throw new RangeError(
        `Kernel: it takes ${this.samples.length} numbers, but got ${samples.length}.`,
      );
    }
    if (samples) this.samples.set(samples);
  }

  get count(): number {
    return this.width * this.height * this.depth;
  }

  /** In bytes, from one sample to the next along each axis. */
  get strides(): [x: number, y: number, z: number] {
    const x = this.components * this.samples.BYTES_PER_ELEMENT;
    return [x, x * this.width, x * this.width * this.height];
  }

  /** A position outside the grid is moved to its edge. */
  indexOf(x: number, y = 0, z = 0): number {
    const { width, height, depth } = this;
    return clamp(x, width) + width * (clamp(y, height) + height * clamp(z, depth));
  }

  positionOf(index: number): [x: number, y: number, z: number] {
    const at = clamp(index, this.count);
    const row = Math.floor(at / this.width);
    return [at % this.width, row % this.height, Math.floor(row / this.height)];
  }

  get(index: number, out: number[] = []): number[] {
    checkRange("Kernel", "samples", index, 1, this.count);
    for (let i = 0; i < this.components; i++) out[i] = this.samples[index * this.components + i]!;
    return out;
  }

  set(index: number, sample: ArrayLike<number>): this {
    checkRange("Kernel", "samples", index, 1, this.count);
    if (sample.length !== this.components) {
      throw new RangeError(
        `Kernel: a sample has ${this.components} numbers, but got ${sample.length}.`,
      );
    }
    this.samples.set(sample, index * this.components);
    return this;
  }

  /** In place, by rising `key`: the distance from the origin by default. */
  sort(key = (sample: number[]): number => Math.hypot(...sample)): this {
    const all = Array.from({ length: this.count }, (_, index) => this.get(index));
    this.samples.set(all.sort((a, b) => key(a) - key(b)).flat());
    return this;
  }

  /** `new Kernel(JSON.parse(text))` reads it again. */
  toJSON(): Required<KernelOptions> {
    const { components, width, height, depth, type } = this;
    return { components, width, height, depth, type, samples: Array.from(this.samples) };
  }

  /** A texel for each sample, with the slices of z above one another. */
  toTexture(device: Device): Texture {
    const format = TYPES[this.type].formats[this.components - 1]!;
    const channels = format.startsWith("rgba") ? 4 : this.components;
    const data = Array.from({ length: this.count * channels }, (_, at) => {
      const [index, channel] = [Math.floor(at / channels), at % channels];
      return channel < this.components ? this.samples[index * this.components + channel]! : 0;
    });
    const size = { width: this.width, height: this.height * this.depth };
    return new Texture(device, { ...size, format, data, filter: "nearest", wrap: "repeat" });
  }
}

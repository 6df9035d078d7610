/** Any indexed numbers: a plain array, a typed array, or one of the classes here. */
export type Numbers = ArrayLike<number> & Iterable<number>;

/** Indexed numbers that a result can be written to. */
export interface WritableNumbers extends Iterable<number> {
  readonly length: number;
  [index: number]: number;
}

/** Nothing, the components, numbers to copy, or a buffer and a byte offset to be a view on. */
export type ComponentArguments<Values extends number[]> =
  [] | Values | [source: Numbers] | [buffer: ArrayBufferLike, byteOffset?: number];

export const DEFAULT_TOLERANCE = 1e-6;

/** A Float32Array of fixed length, so it goes to WebGL as it is. */
export abstract class Components extends Float32Array {
  // Without this, subarray(), slice() and map() would call a subclass constructor with a length.
  static get [Symbol.species](): Float32ArrayConstructor {
    return Float32Array;
  }

  protected constructor(size: number, values: ComponentArguments<number[]>) {
    const first = values[0];
    if (typeof first === "object" && !("length" in first)) {
      super(first as ArrayBuffer, values[1] ?? 0, size);
      return;
    }
    super(size);
    if (first === undefined) return;
    const source = typeof first === "number" ? (values as number[]) : first;
    if (source.length !== size) {
      throw new RangeError(`${new.target.name} takes ${size} numbers, but got ${source.length}.`);
    }
    this.copy(source);
  }

  /** Sets the components one by one, or copies an array as any typed array does. */
  override set(...values: number[]): this;
  override set(array: ArrayLike<number>, offset?: number): this;
  override set(...values: (number | ArrayLike<number> | undefined)[]): this {
    const first = values[0];
    if (typeof first !== "object") return this.copy(values as number[]);
    super.set(first, values[1] as number | undefined);
    return this;
  }

  /** Reads all components from `source`, starting at `offset`. */
  copy(source: ArrayLike<number>, offset = 0): this {
    const { length } = this;
    if (offset + length > source.length) {
      throw new RangeError(
        `${this.constructor.name} takes ${length} numbers, but got ${source.length - offset}.`,
      );
    }
    for (let i = 0; i < length; i++) this[i] = source[offset + i]!;
    return this;
  }

  /** A copy with its own storage, even when this is a view. */
  clone(): this {
    return new (this.constructor as new (source: Numbers) => this)(this);
  }

  toArray(): number[];
  toArray<Out extends WritableNumbers>(out: Out, offset?: number): Out;
  toArray(out: WritableNumbers = [], offset = 0): WritableNumbers {
    for (let i = 0; i < this.length; i++) out[offset + i] = this[i]!;
    return out;
  }

  toJSON(): number[] {
    return this.toArray();
  }

  /** The tolerance is absolute up to 1 and relative above; 0 compares exactly. */
  equals(other: Numbers, tolerance = DEFAULT_TOLERANCE): boolean {
    if (other.length !== this.length) return false;
    for (let i = 0; i < this.length; i++) {
      const a = this[i]!;
      const b = other[i]!;
      if (a === b) continue;
      const error = Math.abs(a - b) / Math.max(1, Math.abs(a), Math.abs(b));
      if (!(error <= tolerance)) return false;
    }
    return true;
  }

  isFinite(): boolean {
    return this.every(Number.isFinite);
  }
}

/** Cuts `data` into consecutive views: writing to one writes to `data`. */
export function viewsOf<View extends Components>(
  Type: new (buffer: ArrayBufferLike, byteOffset: number) => View,
  data: Float32Array,
): View[] {
  const { length: size, byteLength } = new Type(new ArrayBuffer(64), 0);
  if (data.length % size !== 0) {
    throw new RangeError(
      `viewsOf: ${data.length} numbers are not a whole number of ${Type.name}s of ${size} each.`,
    );
  }
  return Array.from(
    { length: data.length / size },
    (_, index) => new Type(data.buffer, data.byteOffset + index * byteLength),
  );
}

import { checkRange } from "../device/checks.ts";
import type { NumberArray } from "../device/constants.ts";
import type { Device } from "../device/device.ts";
import { Resource } from "../device/resource.ts";
import { createLayout, pack, unpack, type Layout, type VertexFormat } from "./layout.ts";

export interface BufferOptions {
  /** One number for each component of each element, as it is stored: 255, not 1, for "unorm8". */
  data?: ArrayLike<number>;
  /** Room for this many elements. As many as `data` holds by default. */
  count?: number;
  /** Tells the driver that the data will change often. */
  dynamic?: boolean;
  /** For error messages. */
  name?: string;
}

interface BufferKind {
  readonly kind: string;
  /** What its elements are called, in the plural. */
  readonly unit: string;
  readonly formats: Readonly<Record<string, VertexFormat>>;
  readonly holdsIndices?: boolean;
}

/** A fixed number of elements on the GPU. Offsets and counts are in elements. */
export abstract class GpuBuffer extends Resource<Device> {
  readonly handle: WebGLBuffer;
  /** @internal */
  readonly layout: Layout;
  readonly count: number;
  readonly dynamic: boolean;
  /** Rises with every write. */
  protected version = 0;
  readonly #unit: string;
  /** A copy of the contents, kept from the first time that one is needed. */
  #mirror: NumberArray | undefined;
  #packed: DataView | undefined;
  #region: { first: number; count: number; values: NumberArray } | undefined;
  #isMapped = false;

  protected constructor(device: Device, kind: BufferKind, options: BufferOptions) {
    super(device, kind.kind, options.name);
    const { gl } = device;
    const { data, dynamic = false } = options;
    this.#unit = kind.unit;
    this.layout = createLayout(this.label, kind.formats);
    this.dynamic = dynamic;
    const count = options.count ?? (data && this.#countOf(data));
    if (count === undefined) throw new Error(`${this.label}: give either data or a count.`);
    checkRange(this.label, this.#unit, 0, count, Math.floor(2 ** 31 / this.layout.byteStride));
    this.count = count;

    this.handle = gl.createBuffer();
    this.defer(() => gl.deleteBuffer(this.handle));
    // The first binding decides for good whether a buffer may hold indices.
    const target = kind.holdsIndices ? gl.ELEMENT_ARRAY_BUFFER : gl.COPY_WRITE_BUFFER;
    if (kind.holdsIndices) device.state.bindVertexArray(null);
    gl.bindBuffer(target, this.handle);
    gl.bufferData(target, this.byteLength, dynamic ? gl.DYNAMIC_DRAW : gl.STATIC_DRAW);
    gl.bindBuffer(target, null);
    if (kind.holdsIndices) this.contents();
    if (data) this.disposeOnError(() => this.setData(data));
  }

  get byteLength(): number {
    return this.count * this.layout.byteStride;
  }

  /** Replaces elements from `first` on. An array of the layout's own type goes without a copy. */
  setData(data: ArrayLike<number>, first = 0): this {
    this.#upload(data, first);
    this.#mirror?.set(data, first * this.layout.componentCount);
    return this;
  }

  /** Reads elements back from the GPU, which waits for it. */
  getData(first = 0, count = this.count - first): NumberArray {
    this.assertUsable();
    checkRange(this.label, this.#unit, first, count, this.count);
    const { gl } = this.device;
    const { ArrayType, componentCount, byteStride, isUniform } = this.layout;
    const values = new ArrayType(count * componentCount);
    if (count === 0) return values;
    const bytes = isUniform ? values : new DataView(new ArrayBuffer(count * byteStride));
    gl.bindBuffer(gl.COPY_READ_BUFFER, this.handle);
    gl.getBufferSubData(gl.COPY_READ_BUFFER, first * byteStride, bytes);
    gl.bindBuffer(gl.COPY_READ_BUFFER, null);
    if (bytes instanceof DataView) unpack(this.layout, bytes, values);
    return values;
  }

  /** The elements' components, to change in place until `unmap()` sends them. */
  map(first = 0, count = this.count - first): NumberArray {
    if (this.#isMapped) throw new Error(`${this.label} is already mapped. Call unmap() first.`);
    checkRange(this.label, this.#unit, first, count, this.count);
    const contents = this.contents();
    if (this.#region?.first !== first || this.#region.count !== count) {
      const size = this.layout.componentCount;
      this.#region = {
        first,
        count,
        values: contents.subarray(first * size, (first + count) * size),
      };
    }
    this.#isMapped = true;
    return this.#region.values;
  }

  unmap(): this {
    if (!this.#isMapped || !this.#region) {
      throw new Error(`${this.label} is not mapped. Call map() first.`);
    }
    this.#isMapped = false;
    this.#upload(this.#region.values, this.#region.first);
    return this;
  }

  /**
   * Says that the GPU has written here, so that the next `map()` reads the contents back. @internal
   */
  markWritten(): void {
    this.version++;
    if (!this.#isMapped) this.#mirror = this.#region = undefined;
  }

  protected contents(): NumberArray {
    const { ArrayType, componentCount } = this.layout;
    this.#mirror ??= this.version > 0 ? this.getData() : new ArrayType(this.count * componentCount);
    return this.#mirror;
  }

  #countOf(data: ArrayLike<number>): number {
    const { componentCount } = this.layout;
    if (data.length % componentCount === 0) return data.length / componentCount;
    throw new RangeError(
      `${this.label}: the data has ${data.length} numbers, but its ${this.#unit} take ${componentCount} each. Give a multiple of ${componentCount}.`,
    );
  }

  #upload(data: ArrayLike<number>, first: number): void {
    this.assertUsable();
    const count = this.#countOf(data);
    checkRange(this.label, this.#unit, first, count, this.count);
    if (count === 0) return;
    const { gl } = this.device;
    const { layout } = this;
    const byteLength = count * layout.byteStride;
    let source: ArrayBufferView;
    if (layout.isUniform && data instanceof layout.ArrayType) {
      source = data;
    } else {
      const fits = this.#packed?.byteLength === byteLength;
      const bytes = fits ? this.#packed! : new DataView(new ArrayBuffer(byteLength));
      pack(this.label, layout, data, bytes);
      // Most buffers are written once, and would only waste this memory.
      if (this.version > 0) this.#packed = bytes;
      source = bytes;
    }
    gl.bindBuffer(gl.COPY_WRITE_BUFFER, this.handle);
    gl.bufferSubData(gl.COPY_WRITE_BUFFER, first * layout.byteStride, source);
    // Transform feedback refuses a buffer that is bound anywhere else.
    gl.bindBuffer(gl.COPY_WRITE_BUFFER, null);
    this.version++;
    // New indices have to be checked.
    this.device.state.readyFor = null;
  }
}

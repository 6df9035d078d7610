import type { Numbers, WritableNumbers } from "../../math/index.ts";

const SIZE = 6;

function pair(out: WritableNumbers, x: number, y: number): WritableNumbers {
  out[0] = x;
  out[1] = y;
  return out;
}

/**
 * 2D affine matrices in one growing array, each known by its index. As in canvas 2D, the last
 * change made to a matrix is the first to act on a point.
 */
export class MatrixStore {
  /** a, b, c, d, tx and ty of each matrix. Replaced when the store grows. */
  data: Float32Array;
  /** Lowering it frees the matrices from there on. */
  count = 0;

  constructor(capacity = 16) {
    this.data = new Float32Array(Math.max(1, capacity) * SIZE);
  }

  /** The index of a new matrix: the identity, or a copy of `source`. */
  allocate(source?: number): number {
    if (source !== undefined) this.offsetOf(source);
    if ((this.count + 1) * SIZE > this.data.length) {
      const old = this.data;
      this.data = new Float32Array(old.length * 2);
      this.data.set(old);
    }
    const index = this.count++;
    if (source === undefined) this.identity(index);
    else this.copy(index, source);
    return index;
  }

  /** Frees every matrix and keeps the memory. */
  reset(): this {
    this.count = 0;
    return this;
  }

  /** Where a matrix starts in `data`. */
  offsetOf(index: number): number {
    if (index >>> 0 === index && index < this.count) return index * SIZE;
    throw new RangeError(
      `MatrixStore: there is no matrix ${index} among ${this.count}. Use an index from allocate().`,
    );
  }

  set(index: number, a: number, b: number, c: number, d: number, tx: number, ty: number): this {
    const { data } = this;
    const at = this.offsetOf(index);
    data[at] = a;
    data[at + 1] = b;
    data[at + 2] = c;
    data[at + 3] = d;
    data[at + 4] = tx;
    data[at + 5] = ty;
    return this;
  }

  identity(index: number): this {
    return this.set(index, 1, 0, 0, 1, 0, 0);
  }

  copy(index: number, source: number): this {
    const m = this.data;
    const at = this.offsetOf(source);
    return this.set(index, m[at]!, m[at + 1]!, m[at + 2]!, m[at + 3]!, m[at + 4]!, m[at + 5]!);
  }

  /** Multiplies on the right by another matrix of the store. The product goes to `out`. */
  multiply(index: number, other: number, out = index): this {
    return this.multiplyBy(index, this.data, this.offsetOf(other), out);
  }

  /** The same, by six numbers of an array. */
  multiplyBy(index: number, n: Numbers, offset = 0, out = index): this {
    const m = this.data;
    const at = this.offsetOf(index);
    const a = m[at]!;
    const b = m[at + 1]!;
    const c = m[at + 2]!;
    const d = m[at + 3]!;
    return this.set(
      out,
      a * n[offset]! + c * n[offset + 1]!,
      b * n[offset]! + d * n[offset + 1]!,
      a * n[offset + 2]! + c * n[offset + 3]!,
      b * n[offset + 2]! + d * n[offset + 3]!,
      a * n[offset + 4]! + c * n[offset + 5]! + m[at + 4]!,
      b * n[offset + 4]! + d * n[offset + 5]! + m[at + 5]!,
    );
  }

  translate(index: number, x: number, y: number): this {
    const m = this.data;
    const at = this.offsetOf(index);
    m[at + 4]! += m[at]! * x + m[at + 2]! * y;
    m[at + 5]! += m[at + 1]! * x + m[at + 3]! * y;
    return this;
  }

  scale(index: number, x: number, y = x): this {
    const m = this.data;
    const at = this.offsetOf(index);
    m[at]! *= x;
    m[at + 1]! *= x;
    m[at + 2]! *= y;
    m[at + 3]! *= y;
    return this;
  }

  /** From x towards y, about a point in the matrix's own space. */
  rotate(index: number, radians: number, pivotX = 0, pivotY = 0): this {
    const m = this.translate(index, pivotX, pivotY).data;
    const cos = Math.cos(radians);
    const sin = Math.sin(radians);
    for (let at = index * SIZE; at < index * SIZE + 2; at++) {
      const along = m[at]!;
      m[at] = along * cos + m[at + 2]! * sin;
      m[at + 2] = m[at + 2]! * cos - along * sin;
    }
    return this.translate(index, -pivotX, -pivotY);
  }

  determinant(index: number): number {
    const m = this.data;
    const at = this.offsetOf(index);
    return m[at]! * m[at + 3]! - m[at + 1]! * m[at + 2]!;
  }

  /** A matrix that has no inverse, such as one scaled to nothing, becomes the identity. */
  invert(index: number): this {
    const det = this.determinant(index);
    if (!det) return this.identity(index);
    const m = this.data;
    const at = index * SIZE;
    const x = m[at + 4]!;
    const y = m[at + 5]!;
    this.set(index, m[at + 3]! / det, -m[at + 1]! / det, -m[at + 2]! / det, m[at]! / det, 0, 0);
    return this.translate(index, -x, -y);
  }

  /** From the matrix's own space to the world. */
  transformPoint(index: number, x: number, y: number, out: WritableNumbers = []): WritableNumbers {
    const m = this.data;
    const at = this.offsetOf(index);
    return pair(
      out,
      m[at]! * x + m[at + 2]! * y + m[at + 4]!,
      m[at + 1]! * x + m[at + 3]! * y + m[at + 5]!,
    );
  }

  /** From the world to the matrix's own space, for hit tests. NaN where there is no inverse. */
  untransformPoint(
    index: number,
    x: number,
    y: number,
    out: WritableNumbers = [],
  ): WritableNumbers {
    const det = this.determinant(index) || NaN;
    const m = this.data;
    const at = index * SIZE;
    const dx = x - m[at + 4]!;
    const dy = y - m[at + 5]!;
    return pair(
      out,
      (m[at + 3]! * dx - m[at + 2]! * dy) / det,
      (m[at]! * dy - m[at + 1]! * dx) / det,
    );
  }

  getTranslation(index: number, out?: WritableNumbers): WritableNumbers {
    return this.transformPoint(index, 0, 0, out);
  }

  /** Of the x axis, in radians. */
  getRotation(index: number): number {
    const at = this.offsetOf(index);
    return Math.atan2(this.data[at + 1]!, this.data[at]!);
  }

  /** The lengths of the two axes. */
  getScale(index: number, out: WritableNumbers = []): WritableNumbers {
    const m = this.data;
    const at = this.offsetOf(index);
    return pair(out, Math.hypot(m[at]!, m[at + 1]!), Math.hypot(m[at + 2]!, m[at + 3]!));
  }

  toCss(index: number): string {
    const at = this.offsetOf(index);
    return `matrix(${this.data.subarray(at, at + SIZE).join(", ")})`;
  }
}

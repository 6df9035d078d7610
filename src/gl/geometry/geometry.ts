import type { NumberArray } from "../device/constants.ts";

export interface GeometryAttribute {
  readonly data: NumberArray;
  /** Components for each vertex. */
  readonly size: number;
}

/** Triangles in ordinary memory, anticlockwise seen from outside. It needs no device. */
export interface Geometry {
  /** Primitives have `position`, `normal` and `uv`. */
  readonly attributes: Readonly<Record<string, GeometryAttribute>>;
  readonly indices?: Uint16Array | Uint32Array;
}

/** The smallest array that holds the indices. 65,535 is left out: in 16 bits it restarts a strip. */
export function toIndexArray(
  indices: ArrayLike<number>,
  vertexCount: number,
): Uint16Array | Uint32Array {
  return vertexCount <= 0xffff ? new Uint16Array(indices) : new Uint32Array(indices);
}

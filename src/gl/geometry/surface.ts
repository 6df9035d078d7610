import { toIndexArray, type Geometry } from "./geometry.ts";

export type Triple = readonly [number, number, number];

interface SurfacePoint {
  readonly position: Triple;
  /** Of any length. */
  readonly normal: Triple;
  /** The patch's own u and v by default. */
  readonly uv?: readonly [number, number];
}

/** A grid over u and v from 0 to 1. Seen from outside, u runs right and v runs up. */
export interface Patch {
  readonly columns: number;
  readonly rows: number;
  readonly at: (u: number, v: number) => SurfacePoint;
}

/** Throws unless each is a finite number from `least` on. */
export function checkAtLeast(where: string, least: number, values: Record<string, number>): void {
  for (const [name, value] of Object.entries(values)) {
    if (Number.isFinite(value) && value >= least) continue;
    throw new RangeError(`${where}: ${name} is ${value}. Use a number from ${least} on.`);
  }
}

export function checkSegments(where: string, least: number, values: Record<string, number>): void {
  for (const [name, value] of Object.entries(values)) {
    if (Number.isInteger(value) && value >= least) continue;
    throw new RangeError(`${where}: ${name} is ${value}. Use a whole number from ${least} on.`);
  }
}

export function mix(from: number, to: number, t: number): number {
  return from * (1 - t) + to * t;
}

/** A flat rectangle whose sides are `across` and `up`. */
export function rectangle(
  center: Triple,
  across: Triple,
  up: Triple,
  columns = 1,
  rows = 1,
): Patch {
  const along = (axis: 0 | 1 | 2, u: number, v: number): number =>
    center[axis] + across[axis] * (u - 0.5) + up[axis] * (v - 0.5);
  const normal: Triple = [
    across[1] * up[2] - across[2] * up[1],
    across[2] * up[0] - across[0] * up[2],
    across[0] * up[1] - across[1] * up[0],
  ];
  return {
    columns,
    rows,
    at: (u, v) => ({ position: [along(0, u, v), along(1, u, v), along(2, u, v)], normal }),
  };
}

/** Triangulates patches, leaving out the triangles that collapse at a pole or a tip. */
export function buildSurface(patches: readonly Patch[]): Geometry {
  const positions: number[] = [];
  const normals: number[] = [];
  const uvs: number[] = [];
  const indices: number[] = [];
  const gap = (a: number, b: number): number =>
    Math.abs(positions[a * 3]! - positions[b * 3]!) +
    Math.abs(positions[a * 3 + 1]! - positions[b * 3 + 1]!) +
    Math.abs(positions[a * 3 + 2]! - positions[b * 3 + 2]!);
  const addTriangle = (a: number, b: number, c: number): void => {
    const sides = [gap(a, b), gap(b, c), gap(c, a)];
    if (Math.min(...sides) > Math.max(...sides) * 1e-9) indices.push(a, b, c);
  };

  for (const { columns, rows, at } of patches) {
    const start = positions.length / 3;
    for (let row = 0; row <= rows; row++) {
      for (let column = 0; column <= columns; column++) {
        const {
          position,
          normal,
          uv = [column / columns, row / rows],
        } = at(column / columns, row / rows);
        const length = Math.hypot(...normal) || 1;
        positions.push(...position);
        normals.push(normal[0] / length, normal[1] / length, normal[2] / length);
        uvs.push(...uv);
        if (row === 0 || column === 0) continue;
        const here = start + row * (columns + 1) + column;
        const below = here - columns - 1;
        addTriangle(below - 1, below, here);
        addTriangle(below - 1, here, here - 1);
      }
    }
  }
  return {
    attributes: {
      position: { data: new Float32Array(positions), size: 3 },
      normal: { data: new Float32Array(normals), size: 3 },
      uv: { data: new Float32Array(uvs), size: 2 },
    },
    indices: toIndexArray(indices, positions.length / 3),
  };
}

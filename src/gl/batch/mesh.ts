import { choose } from "../device/checks.ts";
import type { Color } from "../device/color.ts";
import { checkPoints } from "../polygons/polygon.ts";
import type { SpriteSource } from "./sprite.ts";

/** For each, which item is a given corner of a given triangle. */
const TOPOLOGIES = {
  triangles: (triangle: number, corner: number) => triangle * 3 + corner,
  "triangle-strip": (triangle: number, corner: number) => triangle + corner,
  "triangle-fan": (triangle: number, corner: number) => (corner === 0 ? 0 : triangle + corner),
};

export interface Mesh {
  /** x and y of each vertex. */
  positions: ArrayLike<number>;
  indices?: ArrayLike<number>;
  /** "triangles" by default. */
  topology?: keyof typeof TOPOLOGIES;
  /** One for the whole mesh, or `colors`, one for each vertex. */
  color?: Color;
  colors?: readonly Color[];
  texture?: SpriteSource;
  /** u and v of each vertex. As everywhere in the toolkit, the top of a texture is at v = 1. */
  uvs?: ArrayLike<number>;
}

const WHERE = "Batch.mesh";

/** Checks a mesh, and says how many triangles it has. */
export function countTriangles(mesh: Mesh): number {
  const { positions, indices, colors, uvs, texture, topology = "triangles" } = mesh;
  choose(WHERE, "topology", TOPOLOGIES, topology);
  checkPoints(WHERE, positions, 2);
  const vertices = positions.length / 2;
  if ((uvs || texture) && uvs?.length !== positions.length) {
    throw new RangeError(`${WHERE}: give "uvs" two numbers for each of the ${vertices} vertices.`);
  }
  if (colors && colors.length !== vertices) {
    throw new RangeError(`${WHERE}: give "colors" one for each of the ${vertices} vertices.`);
  }
  for (let i = 0; i < (indices?.length ?? 0); i++) {
    if (positions[indices![i]! * 2] !== undefined) continue;
    throw new RangeError(
      `${WHERE}: index ${indices![i]} is out of range. There are ${vertices} vertices, numbered from 0.`,
    );
  }
  const items = indices?.length ?? vertices;
  return topology === "triangles" ? Math.floor(items / 3) : items - 2;
}

export function vertexOf(mesh: Mesh, triangle: number, corner: number): number {
  const item = TOPOLOGIES[mesh.topology ?? "triangles"](triangle, corner);
  return mesh.indices?.[item] ?? item;
}

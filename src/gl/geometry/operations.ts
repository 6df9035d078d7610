// Each operation returns a new geometry with its own arrays, and leaves its input alone.
import { Box, Mat4, Vec3, type Numbers } from "../../math/index.ts";
import { quoteAll } from "../device/checks.ts";
import { toRgba, type Color } from "../device/color.ts";
import type { NumberArray, NumberArrayType } from "../device/constants.ts";
import { toIndexArray, type Geometry, type GeometryAttribute } from "./geometry.ts";

function positionsOf(geometry: Geometry): NumberArray {
  const { position } = geometry.attributes;
  if (position?.size === 3) return position.data;
  throw new Error('This geometry needs a "position" attribute of size 3.');
}

function countVertices(geometry: Geometry): number {
  const [attribute] = Object.values(geometry.attributes);
  return attribute ? attribute.data.length / attribute.size : 0;
}

function indicesOf(geometry: Geometry): ArrayLike<number> {
  return geometry.indices ?? Array.from({ length: countVertices(geometry) }, (_, index) => index);
}

function arrayLike(data: NumberArray, length: number): NumberArray {
  return new (data.constructor as NumberArrayType)(length);
}

function mapAttributes(
  geometry: Geometry,
  dataFor: (attribute: GeometryAttribute, name: string) => NumberArray,
): Geometry["attributes"] {
  return Object.fromEntries(
    Object.entries(geometry.attributes).map(([name, attribute]) => [
      name,
      { size: attribute.size, data: dataFor(attribute, name) },
    ]),
  );
}

export function cloneGeometry(geometry: Geometry): Geometry {
  return {
    attributes: mapAttributes(geometry, ({ data }) => data.slice()),
    indices: geometry.indices?.slice(),
  };
}

/** They must have the same attributes. */
export function concatGeometries(geometries: readonly Geometry[]): Geometry {
  const [first] = geometries;
  if (!first) throw new Error("concatGeometries: the list is empty.");
  const describe = ({ attributes }: Geometry): string =>
    quoteAll(
      Object.entries(attributes)
        .map(([name, { data, size }]) => `${name}: ${size} of ${data.constructor.name}`)
        .sort(),
    );
  const odd = geometries.findIndex((geometry) => describe(geometry) !== describe(first));
  if (odd >= 0) {
    throw new Error(
      `concatGeometries: geometry ${odd} has ${describe(geometries[odd]!)}, but the first has ${describe(first)}. Give them the same attributes.`,
    );
  }
  let total = 0;
  const starts = geometries.map(
    (geometry) => (total += countVertices(geometry)) - countVertices(geometry),
  );
  const attributes = mapAttributes(first, ({ data, size }, name) => {
    const joined = arrayLike(data, total * size);
    geometries.forEach((geometry, i) =>
      joined.set(geometry.attributes[name]!.data, starts[i]! * size),
    );
    return joined;
  });
  if (!geometries.some((geometry) => geometry.indices)) return { attributes };
  const indices = geometries.flatMap((geometry, i) =>
    Array.from(indicesOf(geometry), (index) => index + starts[i]!),
  );
  return { attributes, indices: toIndexArray(indices, total) };
}

function gather(geometry: Geometry, indices: ArrayLike<number>): Geometry {
  const count = countVertices(geometry);
  const attributes = mapAttributes(geometry, ({ data, size }) => {
    const gathered = arrayLike(data, indices.length * size);
    for (let i = 0; i < indices.length; i++) {
      const index = indices[i]!;
      if (index >= count)
        throw new RangeError(
          `Geometry: index ${index} is out of range. There are ${count} vertices.`,
        );
      for (let k = 0; k < size; k++) gathered[i * size + k] = data[index * size + k]!;
    }
    return gathered;
  });
  return { attributes };
}

/** Gives every triangle vertices of its own. */
export function deindexGeometry(geometry: Geometry): Geometry {
  return gather(geometry, indicesOf(geometry));
}

/** De-indexes, and gives each triangle the normal of its face. */
export function flattenNormals(geometry: Geometry): Geometry {
  const flat = deindexGeometry(geometry);
  const positions = positionsOf(flat);
  const normals = new Float32Array(positions.length);
  const corner = new Vec3();
  const normal = new Vec3();
  const edge = new Vec3();
  for (let at = 0; at < positions.length; at += 9) {
    corner.copy(positions, at);
    edge.copy(positions, at + 6).subtract(corner);
    normal
      .copy(positions, at + 3)
      .subtract(corner)
      .cross(edge)
      .normalize();
    for (let k = 0; k < 9; k += 3) normal.toArray(normals, at + k);
  }
  return { attributes: { ...flat.attributes, normal: { data: normals, size: 3 } } };
}

function reverseWinding(geometry: Geometry): Geometry {
  const before = indicesOf(geometry);
  const after = Array.from(before, (_, i) => before[i + [0, 1, -1][i % 3]!]!);
  if (!geometry.indices) return gather(geometry, after);
  return { ...geometry, indices: toIndexArray(after, countVertices(geometry)) };
}

/** Reorients `position`, `normal`, `tangent` and `bitangent`. Under a mirror it still faces out. */
export function transformGeometry(geometry: Geometry, transform: Numbers): Geometry {
  const matrix = new Mat4(transform);
  const result = cloneGeometry(geometry);
  const vector = new Vec3();
  const change = (name: string, apply: () => Vec3): void => {
    const attribute = result.attributes[name];
    if (!attribute) return;
    const { data, size } = attribute;
    for (let at = 0; at < data.length; at += size) {
      for (let k = 0; k < 3; k++) vector[k] = k < size ? data[at + k]! : 0;
      data.set(apply().subarray(0, size), at);
    }
  };
  change("position", () => matrix.transformPoint(vector));
  change("normal", () => matrix.transformNormal(vector).normalize());
  change("tangent", () => matrix.transformDirection(vector).normalize());
  change("bitangent", () => matrix.transformDirection(vector).normalize());
  return matrix.determinant() < 0 ? reverseWinding(result) : result;
}

export interface VertexColorOptions {
  /** The colour of each run of vertices. Random by default. */
  color?: (index: number) => Color;
  /** 1 by default with indices, and 3, a triangle, without. */
  verticesPerColor?: number;
}

/** Adds a `color` attribute of four bytes. */
export function withVertexColors(geometry: Geometry, options: VertexColorOptions = {}): Geometry {
  const { color = (): Color => [Math.random(), Math.random(), Math.random()] } = options;
  const { verticesPerColor = geometry.indices ? 1 : 3 } = options;
  const data = new Uint8ClampedArray(countVertices(geometry) * 4);
  let bytes: number[] = [];
  for (let vertex = 0; vertex * 4 < data.length; vertex++) {
    if (vertex % verticesPerColor === 0) {
      bytes = toRgba(color(vertex / verticesPerColor)).map((channel) => channel * 255);
    }
    data.set(bytes, vertex * 4);
  }
  const { attributes, indices } = cloneGeometry(geometry);
  return {
    attributes: { ...attributes, color: { data: new Uint8Array(data.buffer), size: 4 } },
    indices,
  };
}

export function geometryBounds(geometry: Geometry): Box {
  return new Box().addPoints(positionsOf(geometry));
}

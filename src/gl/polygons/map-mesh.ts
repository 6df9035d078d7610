import { cutMapPolygon, type CutOptions } from "./cut.ts";
import { toMercator } from "./mercator.ts";
import { forEachEdge, joinRings, triangulate, type Polygon } from "./polygon.ts";

type Rings = readonly (readonly (readonly number[])[])[];

/** Any GeoJSON object. Only its polygons count. */
export interface GeoJson {
  readonly type: string;
  readonly coordinates?: unknown;
  readonly geometry?: GeoJson | null;
  readonly geometries?: readonly GeoJson[];
  readonly features?: readonly GeoJson[];
}

export interface MapMeshOptions extends Pick<CutOptions, "maxLatitude" | "grid"> {
  /** From degrees to x and y. Web Mercator, from 0 to 1, by default. */
  project?: (longitude: number, latitude: number) => ArrayLike<number> | Record<number, number>;
}

/** Ready for `batch.mesh()`, or for a model's attributes and indices. */
export interface MapMesh {
  positions: Float32Array;
  indices: Uint32Array;
  /** Flat lists of x and y along the original borders, without the cuts. For `batch.line()`. */
  borders: number[][];
}

const WITHOUT_AREA = ["Point", "MultiPoint", "LineString", "MultiLineString"];

function polygonsOf(where: string, source: GeoJson): Rings[] {
  const type = source?.type;
  if (type === "Feature") return source.geometry ? polygonsOf(where, source.geometry) : [];
  if (WITHOUT_AREA.includes(type)) return [];
  const members = source?.features ?? source?.geometries;
  if (members) return members.flatMap((member, i) => polygonsOf(`${where}, item ${i}`, member));
  const polygons =
    type === "Polygon" ? [source.coordinates] : type === "MultiPolygon" && source.coordinates;
  const isNested = (list: unknown, depth: number): boolean =>
    Array.isArray(list) && (depth === 1 || list.every((item) => isNested(item, depth - 1)));
  if (isNested(polygons, 4)) return polygons as Rings[];
  const hint =
    type === "Topology"
      ? "Convert TopoJSON with topojson-client first"
      : "Give polygons whose rings are lists of [longitude, latitude]";
  throw new TypeError(`${where}: this is not GeoJSON that can be drawn. ${hint}.`);
}

function flatten(rings: Rings): Polygon {
  return joinRings(
    rings.filter((ring) => ring.length > 0).map((ring) => ring.flatMap(([x, y]) => [x!, y!])),
  );
}

/** Cuts, projects and triangulates the polygons of a GeoJSON geometry, feature or collection. */
export function mapMesh(source: GeoJson, options: MapMeshOptions = {}): MapMesh {
  const { project = toMercator, maxLatitude, grid } = options;
  const pieces = polygonsOf("mapMesh", source).flatMap((rings, i) =>
    cutMapPolygon(flatten(rings), { maxLatitude, grid }, `mapMesh, polygon ${i}`),
  );
  const [positions, indices, borders]: [number[], number[], number[][]] = [[], [], []];
  for (const piece of pieces) {
    const first = positions.length / 2;
    for (let at = 0; at < piece.positions.length; at += 2) {
      const point = project(piece.positions[at]!, piece.positions[at + 1]!);
      positions.push(point[0]!, point[1]!);
    }
    const projected = positions.slice(first * 2);
    const shape = { positions: projected, holeIndices: piece.holeIndices };
    for (const index of triangulate(shape, 2, "mapMesh, after project"))
      indices.push(first + index);
    let reached = -1;
    forEachEdge(piece, 2, (from, to) => {
      if (piece.edgeTypes[from] === 0) return;
      if (from !== reached) borders.push(projected.slice(from * 2, from * 2 + 2));
      borders.at(-1)!.push(projected[to * 2]!, projected[to * 2 + 1]!);
      reached = to;
    });
  }
  return { positions: new Float32Array(positions), indices: new Uint32Array(indices), borders };
}

import { cutPolygonByGrid } from "@math.gl/polygon";
import { edgeClassifier } from "./edge-types.ts";
import { MERCATOR_LATITUDE } from "./mercator.ts";
import { checkPolygon, joinRings, type Polygon } from "./polygon.ts";
import { readRings, shifted, type Ring, type Vertex } from "./rings.ts";

export interface CutOptions {
  /** How many numbers a vertex has. 2 by default; any others are interpolated. */
  size?: number;
  /** Stands for the poles. 85.051129 by default, which makes Web Mercator square; up to 90. */
  maxLatitude?: number;
  /** Moves every piece to longitudes from -180 to 180. On by default. */
  normalize?: boolean;
  /** Also cuts along a grid of this many degrees, so that the pieces can bend round a globe. */
  grid?: number;
}

export interface MapPolygon extends Polygon {
  positions: number[];
  /** For the edge from each vertex to the next: 1 on the original border, 0 where it was cut. */
  edgeTypes: number[];
}

const FINEST_GRID = 0.5;

function meanOf(vertices: readonly Vertex[], axis: number): number {
  return vertices.reduce((sum, vertex) => sum + vertex[axis]!, 0) / vertices.length;
}

function checkMapPolygon(where: string, polygon: Polygon, options: Required<CutOptions>): void {
  const { size, maxLatitude, grid } = options;
  checkPolygon(where, polygon, size);
  if (!(maxLatitude > 0 && maxLatitude <= 90)) {
    throw new RangeError(`${where}: maxLatitude is ${maxLatitude}. Give degrees, up to 90.`);
  }
  if (!(grid >= FINEST_GRID && Number.isInteger(grid / FINEST_GRID) && 360 % grid === 0)) {
    throw new RangeError(`${where}: grid is ${grid}. Give whole or half degrees that divide 360.`);
  }
  for (let at = 0; at < polygon.positions.length; at += size) {
    const [x, y] = [polygon.positions[at]!, polygon.positions[at + 1]!];
    if (Math.abs(x) <= 720 && Math.abs(y) <= 90.001) continue;
    throw new RangeError(
      `${where}: point ${at / size} is (${x}, ${y}), which is not on Earth. Give longitude, then latitude, in degrees.`,
    );
  }
}

/** A ring round a pole, repeated until it reaches well past both sides of the map. */
function unrolled({ vertices, drift }: Ring): Vertex[] {
  return [-2, -1, 0, 1].flatMap((turn) => shifted(vertices, turn * drift));
}

/** A shape round a pole lies between its two rings that go round, or between one and that pole. */
function polarRings(rings: Ring[], maxLatitude: number): Vertex[][] {
  const [shore, otherShore] = rings.filter(({ drift }) => drift).map(unrolled);
  const pole = meanOf(shore!, 1) < 0 ? -maxLatitude : maxLatitude;
  const far = otherShore ?? [shore![0]!.with(1, pole), shore!.at(-1)!.with(1, pole)];
  const holes = rings
    .filter(({ drift }) => !drift)
    .flatMap(({ vertices }) => [-360, 0, 360].map((degrees) => shifted(vertices, degrees)))
    .filter((hole) => hole.some(([x]) => Math.abs(x!) < 180));
  return [[...shore!, ...far.reverse()], ...holes];
}

/** Puts each hole in the same copy of the world as the outline. */
function plainRings([outline, ...holes]: Ring[]): Vertex[][] {
  const longitudes = outline!.vertices.map(([x]) => x!).sort((a, b) => a - b);
  const middle = (longitudes[0]! + longitudes.at(-1)!) / 2;
  const near = ({ vertices }: Ring): Vertex[] =>
    shifted(vertices, 360 * Math.round((middle - meanOf(vertices, 0)) / 360));
  return [outline!.vertices, ...holes.map(near)];
}

/**
 * Cuts a polygon of longitudes and latitudes at the 180th meridian and at the top and bottom of the
 * map. Each edge takes the shorter way round, except the sides of a band round the world, and a
 * ring that circles a pole is closed over it. It throws for a coordinate that is not on Earth.
 */
export function cutMapPolygon(
  polygon: Polygon,
  options: CutOptions = {},
  where = "cutMapPolygon",
): MapPolygon[] {
  const { size = 2, maxLatitude = MERCATOR_LATITUDE, normalize = true, grid = 360 } = options;
  checkMapPolygon(where, polygon, { size, maxLatitude, normalize, grid });
  const given = readRings(polygon, size, maxLatitude);
  if (given[0]!.vertices.length === 0) return [];
  const usable = given.filter(({ vertices }) => vertices.length > 0);
  const isPolar = usable.some(({ drift }) => drift);
  const rings = isPolar ? polarRings(usable, maxLatitude) : plainRings(usable);
  const whole = joinRings(rings.map((ring) => ring.flat()));
  const edgeTypesOf = edgeClassifier(whole, size, grid, maxLatitude);
  const pieces = cutPolygonByGrid(whole.positions, whole.holeIndices, {
    size,
    gridResolution: grid,
    gridOffset: [-180, -180],
  });

  return pieces.flatMap((cut) => {
    const positions = Array.from(cut.positions);
    const longitudes = positions.filter((_, i) => i % size === 0);
    const world = Math.round(longitudes.reduce((sum, x) => sum + x, 0) / longitudes.length / 360);
    if (isPolar && world !== 0) return [];
    const piece = { ...(cut as Polygon), positions };
    const edgeTypes = edgeTypesOf(piece);
    if (normalize) longitudes.forEach((x, i) => (positions[i * size] = x - 360 * world));
    return [{ ...piece, edgeTypes }];
  });
}

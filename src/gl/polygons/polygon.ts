import earcut from "earcut";

/** An outline, then its holes. A ring need not repeat its first point. */
export interface Polygon {
  /** A flat list: x, y and any further numbers of each vertex. */
  positions: ArrayLike<number>;
  /** Where in `positions` each hole starts. */
  holeIndices?: readonly number[];
}

export function checkPoints(where: string, positions: ArrayLike<number>, size: number): void {
  if (!(positions?.length % size === 0)) {
    throw new TypeError(`${where}: give a flat list with ${size} numbers for each point.`);
  }
  for (let i = 0; i < positions.length; i++) {
    if (Number.isFinite(positions[i])) continue;
    const value = typeof positions[i] === "number" ? positions[i] : JSON.stringify(positions[i]);
    throw new RangeError(
      `${where}: point ${Math.floor(i / size)} has ${value} as its ${"xyz"[i % size] ?? "value"}. Give a flat list of finite numbers.`,
    );
  }
}

export function checkPolygon(where: string, polygon: Polygon, size: number): void {
  if (!Number.isInteger(size) || size < 2) {
    throw new RangeError(`${where}: size is ${size}. Give the numbers in a vertex, 2 or more.`);
  }
  checkPoints(where, polygon?.positions, size);
  const { positions, holeIndices = [] } = polygon;
  holeIndices.forEach((start, i) => {
    if (start % size === 0 && start > (holeIndices[i - 1] ?? 0) && start < positions.length) return;
    throw new RangeError(
      `${where}: hole ${i} starts at ${start}. Give rising multiples of ${size} below ${positions.length}.`,
    );
  });
}

/** Three vertex indices for each triangle. `size` is how many numbers a vertex has. */
export function triangulate(polygon: Polygon, size = 2, where = "triangulate"): number[] {
  checkPolygon(where, polygon, size);
  const holes = polygon.holeIndices?.map((start) => start / size);
  return earcut(polygon.positions, holes, size);
}

/** Calls back with the two vertex indices of each edge, ring by ring. */
export function forEachEdge(
  polygon: Polygon,
  size: number,
  visit: (from: number, to: number) => void,
): void {
  const ends = [...(polygon.holeIndices ?? []), polygon.positions.length].map((end) => end / size);
  ends.forEach((end, ring) => {
    const start = ends[ring - 1] ?? 0;
    for (let i = start; i < end; i++) visit(i, i + 1 < end ? i + 1 : start);
  });
}

/** From one flat list for each ring. */
export function joinRings(rings: readonly number[][]): {
  positions: number[];
  holeIndices: number[];
} {
  let end = 0;
  return {
    positions: rings.flat(),
    holeIndices: rings.slice(0, -1).map((ring) => (end += ring.length)),
  };
}

import { forEachEdge, type Polygon } from "./polygon.ts";

/** An edge along a line of the grid. `axis` is the coordinate that stays at `level`. */
interface GridEdge {
  axis: number;
  level: number;
  from: number;
  to: number;
  isOfHole: boolean;
}

/** For each edge, where it runs along the grid or along the limit of latitude, if it does. */
function gridEdges(
  polygon: Polygon,
  size: number,
  grid: number,
  maxLatitude: number,
): (GridEdge | undefined)[] {
  const edges: (GridEdge | undefined)[] = [];
  forEachEdge(polygon, size, (start, end) => {
    const at = (vertex: number, axis: number): number => polygon.positions[vertex * size + axis]!;
    const axis = [1, 0].find((one) => {
      const level = at(start, one);
      const isLimit = one === 1 && Math.abs(level) === maxLatitude;
      return level === at(end, one) && (isLimit || (level + 180) % grid === 0);
    });
    const isOfHole = start * size >= (polygon.holeIndices?.[0] ?? Infinity);
    edges.push(
      axis === undefined
        ? undefined
        : {
            axis,
            level: at(start, axis),
            from: at(start, 1 - axis),
            to: at(end, 1 - axis),
            isOfHole,
          },
    );
  });
  return edges;
}

/**
 * Tells the border of `whole` (1) from the cuts (0) in a piece of it. math.gl's own edge types go
 * wrong in holes and at a ring's first vertex.
 */
export function edgeClassifier(
  whole: Polygon,
  size: number,
  grid: number,
  maxLatitude: number,
): (piece: Polygon) => number[] {
  const borders = gridEdges(whole, size, grid, maxLatitude)
    .filter((edge) => edge !== undefined)
    .filter(({ axis, level }) => axis === 0 || Math.abs(level) < maxLatitude);
  const isBorder = ({ axis, level, from, to, isOfHole }: GridEdge): boolean => {
    const middle = (from + to) / 2;
    return borders.some(
      (edge) =>
        edge.axis === axis &&
        edge.isOfHole === isOfHole &&
        edge.level === level &&
        (middle - edge.from) * (middle - edge.to) < 0,
    );
  };
  return (piece) =>
    gridEdges(piece, size, grid, maxLatitude).map((edge) => (!edge || isBorder(edge) ? 1 : 0));
}

import { toMercator, type Batch, type MapMesh } from "framewright/gl";

const RADIANS = Math.PI / 180;

/** How the world is shown, about the origin. */
export interface View {
  /** Its x and y, and how squarely it faces the viewer: up to 1, and below 0 out of sight. */
  project(longitude: number, latitude: number): [x: number, y: number, facing: number];
  /** Fills the shape that the map is seen through. */
  window(batch: Batch, color?: string): void;
  /** Where the world repeats, along x. */
  copies: number[];
}

export function globe(radius: number, center: number, tilt: number): View {
  const [sinTilt, cosTilt] = [Math.sin(tilt * RADIANS), Math.cos(tilt * RADIANS)];
  return {
    project(longitude, latitude) {
      const [east, north] = [(longitude - center) * RADIANS, latitude * RADIANS];
      const ahead = Math.cos(north) * Math.cos(east);
      const x = Math.cos(north) * Math.sin(east);
      const y = sinTilt * ahead - cosTilt * Math.sin(north);
      const facing = cosTilt * ahead + sinTilt * Math.sin(north);
      // What is just over the horizon is held on it, so that land reaches the rim.
      const scale = facing < 0 ? radius / Math.hypot(x, y) : radius;
      return [x * scale, y * scale, facing];
    },
    window: (batch, color) => void batch.circle(0, 0, radius, color),
    copies: [0],
  };
}

export function mercator(width: number, height: number, center: number): View {
  // From Cape Horn to the Arctic coasts.
  const side = height * 1.72;
  const reach = Math.ceil(width / side / 2 + 0.5);
  return {
    project(longitude, latitude) {
      const point = toMercator(longitude - center, latitude);
      return [(point[0]! - 0.5) * side, (point[1]! - 0.42) * side, 1];
    },
    window: (batch, color) =>
      void batch.roundRect(-width / 2, -height / 2, width, height, height / 40, color),
    copies: Array.from({ length: 2 * reach + 1 }, (_, i) => (i - reach) * side).filter(
      (x) => Math.abs(x - (center / 360) * side) < (width + side) / 2,
    ),
  };
}

/** Projects a mesh of longitudes and latitudes, without the triangles that are out of sight. */
export function visibleMesh(view: View, mesh: MapMesh): { positions: number[]; indices: number[] } {
  const positions: number[] = [];
  const isSeen: boolean[] = [];
  for (let i = 0; i < mesh.positions.length; i += 2) {
    const [x, y, facing] = view.project(mesh.positions[i]!, mesh.positions[i + 1]!);
    positions.push(x, y);
    isSeen.push(facing > 0);
  }
  const indices: number[] = [];
  for (let i = 0; i < mesh.indices.length; i += 3) {
    const [a, b, c] = [mesh.indices[i]!, mesh.indices[i + 1]!, mesh.indices[i + 2]!];
    if (isSeen[a] || isSeen[b] || isSeen[c]) indices.push(a, b, c);
  }
  return { positions, indices };
}

/** Projects a line of longitudes and latitudes, in the stretches that are in sight. */
export function visibleLines(view: View, line: number[]): number[][] {
  const stretches: number[][] = [[]];
  for (let i = 0; i < line.length; i += 2) {
    const [x, y, facing] = view.project(line[i]!, line[i + 1]!);
    if (facing > -0.05) stretches.at(-1)!.push(x, y);
    else if (stretches.at(-1)!.length > 0) stretches.push([]);
  }
  return stretches;
}

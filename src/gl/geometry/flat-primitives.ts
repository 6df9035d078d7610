import type { Geometry } from "./geometry.ts";
import { withVertexColors } from "./operations.ts";
import {
  buildSurface,
  checkAtLeast,
  checkSegments,
  rectangle,
  type Patch,
  type Triple,
} from "./surface.ts";

/** For each face of a cube: the way it faces, its right and its up. */
const FACES: readonly (readonly [Triple, Triple, Triple])[] = [
  [
    [1, 0, 0],
    [0, 0, -1],
    [0, 1, 0],
  ],
  [
    [-1, 0, 0],
    [0, 0, 1],
    [0, 1, 0],
  ],
  [
    [0, 1, 0],
    [1, 0, 0],
    [0, 0, -1],
  ],
  [
    [0, -1, 0],
    [1, 0, 0],
    [0, 0, 1],
  ],
  [
    [0, 0, 1],
    [1, 0, 0],
    [0, 1, 0],
  ],
  [
    [0, 0, -1],
    [-1, 0, 0],
    [0, 1, 0],
  ],
];

function cubeFace(
  center: Triple,
  size: number,
  [outward, across, up]: (typeof FACES)[number],
): Patch {
  const scaled = ([x, y, z]: Triple): Triple => [x * size, y * size, z * size];
  const [x, y, z] = scaled(outward);
  return rectangle(
    [center[0] + x / 2, center[1] + y / 2, center[2] + z / 2],
    scaled(across),
    scaled(up),
  );
}

/** Centred on the origin, as every primitive is. */
export function cubeGeometry({ size = 1 } = {}): Geometry {
  checkAtLeast("cubeGeometry", 0, { size });
  return buildSurface(FACES.map((face) => cubeFace([0, 0, 0], size, face)));
}

/** In the xz plane, facing up. */
export function planeGeometry({
  width = 1,
  depth = 1,
  widthSegments = 1,
  depthSegments = 1,
} = {}): Geometry {
  checkAtLeast("planeGeometry", 0, { width, depth });
  checkSegments("planeGeometry", 1, { widthSegments, depthSegments });
  return buildSurface([
    rectangle([0, 0, 0], [width, 0, 0], [0, 0, -depth], widthSegments, depthSegments),
  ]);
}

/** In the xy plane, facing +z, with its centre at `x` and `y`. By default it fills clip space. */
export function quadGeometry({ size = 2, x = 0, y = 0 } = {}): Geometry {
  checkAtLeast("quadGeometry", 0, { size });
  return buildSurface([rectangle([x, y, 0], [size, 0, 0], [0, size, 0])]);
}

/** Bottom row first. */
const LETTER_F = ["#", "#", "##", "#", "###"];

/** A solid F that reads from +z, with a `color` for each way it faces: it shows any flip or turn. */
export function letterFGeometry({ height = 1 } = {}): Geometry {
  checkAtLeast("letterFGeometry", 0, { height });
  const cell = height / LETTER_F.length;
  const patches: Patch[] = [];
  const colors: number[][] = [];
  LETTER_F.forEach((cells, row) => {
    for (let column = 0; column < cells.length; column++) {
      for (const face of FACES) {
        const [x, y, z] = face[0];
        if (z === 0 && LETTER_F[row + y]?.[column + x]) continue;
        patches.push(cubeFace([(column - 1) * cell, (row - 2) * cell, 0], cell, face));
        colors.push(face[0].map((component) => 0.5 + 0.4 * component));
      }
    }
  });
  return withVertexColors(buildSurface(patches), {
    verticesPerColor: 4,
    color: (face) => colors[face]!,
  });
}

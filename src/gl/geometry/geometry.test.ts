import { describe, expect, test } from "vitest";
import { Mat4, Vec3 } from "../../math/index.ts";
import { expectClose } from "../../math/testing/properties.ts";
import * as gl from "../index.ts";

function triangles(geometry: gl.Geometry) {
  const { position, normal } = gl.deindexGeometry(geometry).attributes;
  const read = (data: ArrayLike<number>, at: number) =>
    [0, 3, 6].map((k) => new Vec3().copy(data, at + k));
  return Array.from({ length: position.data.length / 9 }, (_, i) => {
    const corners = read(position.data, i * 9);
    const [a, b, c] = corners;
    return {
      corners,
      normals: read(normal.data, i * 9),
      face: b.clone().subtract(a).cross(c.clone().subtract(a)),
    };
  });
}

/** Closed: every edge is walked as often one way as the other. */
function isClosed(geometry: gl.Geometry) {
  const balance = new Map<string, number>();
  for (const { corners } of triangles(geometry)) {
    const keys = corners.map((corner) =>
      corner
        .toArray()
        .map((x) => Math.round(x * 1e4) + 0)
        .join(),
    );
    keys.forEach((from, i) => {
      const to = keys[(i + 1) % 3];
      const edge = [from, to].sort().join(" ");
      balance.set(edge, (balance.get(edge) ?? 0) + (from < to ? 1 : -1));
    });
  }
  return [...balance.values()].every((sum) => sum === 0);
}

const volume = (geometry: gl.Geometry) =>
  triangles(geometry).reduce((sum, { corners, face }) => sum + corners[0].dot(face) / 6, 0);
const area = (geometry: gl.Geometry) =>
  triangles(geometry).reduce((sum, { face }) => sum + face.magnitude / 2, 0);

const { PI } = Math;
const mirror = new Mat4().translate([1, 2, 3]).scale([-2, 1, 1]);
const SOLIDS: [string, gl.Geometry, volume: number][] = [
  ["cube", gl.cubeGeometry({ size: 2 }), 8],
  ["sphere", gl.sphereGeometry({ radius: 1 }), (4 * PI) / 3],
  ["cylinder", gl.cylinderGeometry({ radius: 1, height: 2, rings: 3 }), 2 * PI],
  ["cone", gl.coneGeometry({ bottomRadius: 1 }), PI / 3],
  ["truncated cone", gl.coneGeometry({ bottomRadius: 1, topRadius: 2 }), (7 * PI) / 3],
  ["torus", gl.torusGeometry({ radius: 2, tubeRadius: 1 }), 4 * PI * PI],
  ["crescent", gl.crescentGeometry(), (4 / 3) * 0.5 * 0.25 * 0.2],
  ["half crescent", gl.crescentGeometry({ innerRadius: 0, start: 0.5 }), (2 / 3) * 0.5 * 0.5 * 0.2],
  ["cut crescent", gl.crescentGeometry({ start: 1 / 3, end: 2 / 3 }), (11 / 12) * 0.5 * 0.25 * 0.2],
  ["letter F", gl.letterFGeometry({ height: 5 }), 8],
  ["mirrored sphere", gl.transformGeometry(gl.sphereGeometry({ radius: 1 }), mirror), (8 * PI) / 3],
  ["mirrored flat cube", gl.transformGeometry(gl.flattenNormals(gl.cubeGeometry()), mirror), 2],
];
const SHEETS: [string, gl.Geometry, area: number][] = [
  ["plane", gl.planeGeometry({ width: 2, depth: 3, widthSegments: 4, depthSegments: 2 }), 6],
  ["quad", gl.quadGeometry(), 4],
  ["disc", gl.discGeometry({ radius: 1 }), PI],
  ["ring", gl.discGeometry({ radius: 2, innerRadius: 1, rings: 3, ringPower: 2 }), 3 * PI],
  ["tube", gl.cylinderGeometry({ topCap: false, bottomCap: false }), PI],
  ["quarter sphere", gl.sphereGeometry({ radius: 1, endLatitude: PI / 2, endLongitude: PI }), PI],
  ["half torus", gl.torusGeometry({ radius: 2, tubeRadius: 1, endAngle: PI }), 4 * PI * PI],
];

describe("primitives", () => {
  test.each([...SOLIDS, ...SHEETS])(
    "%s has unit normals on the side that it is wound to",
    (_, geometry) => {
      const corners = triangles(geometry).flatMap(({ normals, face }) =>
        normals.map((normal) => ({ normal, face })),
      );
      expect(Math.max(...corners.map(({ normal }) => Math.abs(normal.magnitude - 1)))).toBeLessThan(
        1e-5,
      );
      expect(
        Math.min(...corners.map(({ normal, face }) => normal.dot(face.normalize()))),
      ).toBeGreaterThan(0.9);
      expect(geometry.attributes.uv.data.every((value) => value >= 0 && value <= 1)).toBe(true);
    },
  );

  test.each(SOLIDS)(
    "%s is closed, and its volume is right and positive",
    (_, geometry, expected) => {
      expect(isClosed(geometry)).toBe(true);
      expect(volume(geometry) / expected).toBeCloseTo(1, 1);
    },
  );

  test.each(SHEETS)("%s is open, and its area is right", (_, geometry, expected) => {
    expect(isClosed(geometry)).toBe(false);
    expect(area(geometry) / expected).toBeCloseTo(1, 1);
  });

  test("bad options are refused by name", () => {
    expect(() => gl.sphereGeometry({ segments: 2 })).toThrow("sphereGeometry: segments is 2");
    expect(() => gl.cubeGeometry({ size: NaN })).toThrow("size is NaN");
    expect(() => gl.discGeometry({ innerRadius: 1 })).toThrow("must be below radius");
  });
});

describe("operations", () => {
  test("concatenation shifts indices, and widens them when it must", () => {
    const moved = gl.transformGeometry(gl.cubeGeometry(), new Mat4().translate([0, 2, 0]));
    const both = gl.concatGeometries([gl.deindexGeometry(gl.cubeGeometry()), moved]);
    expectClose(gl.geometryBounds(both), [-0.5, -0.5, -0.5, 0.5, 2.5, 0.5]);
    expect(volume(both)).toBeCloseTo(2);
    const grid = gl.planeGeometry({ widthSegments: 199, depthSegments: 199 });
    expect(grid.indices).toBeInstanceOf(Uint16Array);
    expect(gl.concatGeometries([grid, grid]).indices.at(-2)).toBe(79_999);
    expect(() => gl.concatGeometries([moved, gl.letterFGeometry()])).toThrow(
      'geometry 1 has "color',
    );
  });

  test("no operation changes or shares its input", () => {
    const cube = gl.cubeGeometry();
    for (const result of [
      gl.cloneGeometry(cube),
      gl.flattenNormals(cube),
      gl.withVertexColors(cube),
      gl.transformGeometry(cube, mirror),
    ]) {
      result.indices?.fill(0);
      for (const { data } of Object.values(result.attributes)) data.fill(0);
    }
    expect(cube).toEqual(gl.cubeGeometry());
  });

  test("flattened normals are those of the faces", () => {
    for (const { normals, face } of triangles(
      gl.flattenNormals(gl.sphereGeometry({ segments: 5, rings: 3 })),
    )) {
      for (const normal of normals) expectClose(normal, face.normalize());
    }
  });

  test("vertex colours go by triangle when there are no indices", () => {
    const colored = gl.withVertexColors(gl.deindexGeometry(gl.quadGeometry()), {
      color: (index) => [index, 0, 0],
    });
    expect([...colored.attributes.color.data]).toEqual(
      [0, 0, 0, 255, 255, 255].flatMap((red) => [red, 0, 0, 255]),
    );
  });
});

import type { Geometry } from "./geometry.ts";
import {
  buildSurface,
  checkAtLeast,
  checkSegments,
  mix,
  rectangle,
  type Patch,
  type Triple,
} from "./surface.ts";

const TURN = Math.PI * 2;

/** Angles about y start at +z and go towards +x. */
function around(angle: number, radius: number, y: number): Triple {
  return [radius * Math.sin(angle), y, radius * Math.cos(angle)];
}

function checkBelow(
  where: string,
  lowName: string,
  low: number,
  highName: string,
  high: number,
): void {
  if (low < high) return;
  throw new RangeError(
    `${where}: ${lowName} is ${low}. It must be below ${highName}, which is ${high}.`,
  );
}

/** Latitude runs from 0 at the top to π at the bottom. */
export function sphereGeometry({
  radius = 0.5,
  segments = 32,
  rings = 16,
  startLatitude = 0,
  endLatitude = Math.PI,
  startLongitude = 0,
  endLongitude = TURN,
} = {}): Geometry {
  const where = "sphereGeometry";
  checkAtLeast(where, 0, { radius });
  checkSegments(where, 3, { segments });
  checkSegments(where, 2, { rings });
  checkBelow(where, "startLatitude", startLatitude, "endLatitude", endLatitude);
  checkBelow(where, "startLongitude", startLongitude, "endLongitude", endLongitude);
  const at: Patch["at"] = (u, v) => {
    const longitude = mix(startLongitude, endLongitude, u);
    const latitude = mix(endLatitude, startLatitude, v);
    return {
      position: around(longitude, radius * Math.sin(latitude), radius * Math.cos(latitude)),
      normal: around(longitude, Math.sin(latitude), Math.cos(latitude)),
    };
  };
  return buildSurface([{ columns: segments, rows: rings, at }]);
}

/** A level ring at height `y`, textured flat. `radiusAt` goes from the inside (0) to the rim (1). */
function ring(
  y: number,
  facing: 1 | -1,
  columns: number,
  rows: number,
  radiusAt: (t: number) => number,
): Patch {
  const diameter = 2 * radiusAt(1) || 1;
  const at: Patch["at"] = (u, v) => {
    const position = around(u * TURN, radiusAt(facing === 1 ? 1 - v : v), y);
    const uv = [0.5 + position[0] / diameter, 0.5 - (facing * position[2]) / diameter] as const;
    return { position, normal: [0, facing, 0], uv };
  };
  return { columns, rows, at };
}

/** In the xz plane, facing up. A `ringPower` above 1 makes the outer rings wider. */
export function discGeometry({
  radius = 0.5,
  innerRadius = 0,
  segments = 32,
  rings = 1,
  ringPower = 1,
} = {}): Geometry {
  const where = "discGeometry";
  checkAtLeast(where, 0, { radius, innerRadius, ringPower });
  checkBelow(where, "innerRadius", innerRadius, "radius", radius);
  checkSegments(where, 3, { segments });
  checkSegments(where, 1, { rings });
  return buildSurface([
    ring(0, 1, segments, rings, (t) => mix(innerRadius, radius, t ** ringPower)),
  ]);
}

/** Along y. A `topRadius` above 0 truncates it. */
export function coneGeometry({
  bottomRadius = 0.5,
  topRadius = 0,
  height = 1,
  segments = 32,
  rings = 1,
  topCap = true,
  bottomCap = true,
} = {}): Geometry {
  checkAtLeast("coneGeometry", 0, { bottomRadius, topRadius, height });
  checkSegments("coneGeometry", 3, { segments });
  checkSegments("coneGeometry", 1, { rings });
  const at: Patch["at"] = (u, v) => ({
    position: around(u * TURN, mix(bottomRadius, topRadius, v), (v - 0.5) * height),
    normal: around(u * TURN, height, bottomRadius - topRadius),
  });
  const patches = [{ columns: segments, rows: rings, at }];
  if (topCap && topRadius > 0) patches.push(ring(height / 2, 1, segments, 1, (t) => t * topRadius));
  if (bottomCap && bottomRadius > 0)
    patches.push(ring(-height / 2, -1, segments, 1, (t) => t * bottomRadius));
  return buildSurface(patches);
}

/** Along y. */
export function cylinderGeometry({
  radius = 0.5,
  height = 1,
  segments = 32,
  rings = 1,
  topCap = true,
  bottomCap = true,
} = {}): Geometry {
  checkAtLeast("cylinderGeometry", 0, { radius, height });
  checkSegments("cylinderGeometry", 3, { segments });
  checkSegments("cylinderGeometry", 1, { rings });
  return coneGeometry({
    bottomRadius: radius,
    topRadius: radius,
    height,
    segments,
    rings,
    topCap,
    bottomCap,
  });
}

/** About y. `radius` reaches the middle of the tube. */
export function torusGeometry({
  radius = 0.35,
  tubeRadius = 0.15,
  segments = 48,
  tubeSegments = 16,
  startAngle = 0,
  endAngle = TURN,
} = {}): Geometry {
  checkAtLeast("torusGeometry", 0, { radius, tubeRadius });
  checkSegments("torusGeometry", 3, { segments, tubeSegments });
  checkBelow("torusGeometry", "startAngle", startAngle, "endAngle", endAngle);
  const at: Patch["at"] = (u, v) => {
    const angle = mix(startAngle, endAngle, u);
    const outward = Math.cos(v * TURN);
    const upward = Math.sin(v * TURN);
    return {
      position: around(angle, radius + tubeRadius * outward, tubeRadius * upward),
      normal: around(angle, outward, upward),
    };
  };
  return buildSurface([{ columns: segments, rows: tubeSegments, at }]);
}

/**
 * The solid between two half ellipses that share their tips on the y axis and bulge towards +x.
 * It thins towards the tips. `start` and `end` cut it, from 0 at the bottom tip to 1 at the top.
 */
export function crescentGeometry({
  verticalRadius = 0.5,
  outerRadius = 0.5,
  innerRadius = 0.25,
  thickness = 0.2,
  segments = 32,
  start = 0,
  end = 1,
} = {}): Geometry {
  const where = "crescentGeometry";
  checkAtLeast(where, 0, { verticalRadius, outerRadius, innerRadius, thickness, start });
  checkBelow(where, "innerRadius", innerRadius, "outerRadius", outerRadius);
  checkBelow(where, "start", start, "end", end);
  if (end > 1) throw new RangeError(`${where}: end is ${end}. Use a number up to 1.`);
  checkSegments(where, 2, { segments });
  const half = thickness / 2;
  // The widest cross-section as x and z, in the order that makes each wall face outwards.
  const corners = [
    [innerRadius, half],
    [outerRadius, half],
    [outerRadius, -half],
    [innerRadius, -half],
  ] as const;
  const patches = corners.map(([fromX, fromZ], index): Patch => {
    const [toX, toZ] = corners[(index + 1) % 4]!;
    const outX = Math.sign(fromZ - toZ);
    const outZ = Math.sign(toX - fromX);
    const at: Patch["at"] = (u, v) => {
      const angle = mix(start, end, v) * Math.PI;
      const girth = Math.sin(angle);
      const rise = verticalRadius * Math.max(girth, 1e-6);
      return {
        position: [
          mix(fromX, toX, u) * girth,
          -verticalRadius * Math.cos(angle),
          mix(fromZ, toZ, u) * girth,
        ],
        normal: [outX * rise, -(outX * fromX + outZ * fromZ) * Math.cos(angle), outZ * rise],
      };
    };
    return { columns: 1, rows: segments, at };
  });
  for (const [cut, facing] of [
    [start, -1],
    [end, 1],
  ] as const) {
    if (cut === 0 || cut === 1) continue;
    const girth = Math.sin(cut * Math.PI);
    const center: Triple = [
      mix(innerRadius, outerRadius, 0.5) * girth,
      -verticalRadius * Math.cos(cut * Math.PI),
      0,
    ];
    patches.push(
      rectangle(
        center,
        [(outerRadius - innerRadius) * girth, 0, 0],
        [0, 0, -facing * thickness * girth],
      ),
    );
  }
  return buildSurface(patches);
}

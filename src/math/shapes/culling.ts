import type { Numbers } from "../components.ts";
import type { Box } from "./box.ts";
import { Plane } from "./plane.ts";

/**
 * Where a shape lies against planes whose normals point inwards. "outside" is certain. A shape just
 * beyond a corner, outside no single plane, counts as "crossing".
 */
export type Containment = "outside" | "crossing" | "inside";

export function classifyBox(box: Box, planes: readonly Numbers[]): Containment {
  if (box.isEmpty) return "outside";
  let result: Containment = "inside";
  for (let index = 0; index < planes.length; index++) {
    const plane = planes[index]!;
    let least = plane[3]!;
    let greatest = least;
    for (let axis = 0; axis < 3; axis++) {
      const a = plane[axis]! * box[axis]!;
      const b = plane[axis]! * box[axis + 3]!;
      least += Math.min(a, b);
      greatest += Math.max(a, b);
    }
    if (greatest < 0) return "outside";
    if (least < 0) result = "crossing";
  }
  return result;
}

export function classifySphere(
  center: Numbers,
  radius: number,
  planes: readonly Plane[],
): Containment {
  let result: Containment = "inside";
  for (let index = 0; index < planes.length; index++) {
    const distance = planes[index]!.distanceTo(center);
    if (distance < -radius) return "outside";
    if (distance < radius) result = "crossing";
  }
  return result;
}

/**
 * The left, right, bottom, top, near and far planes of a projection, in the space that it takes in.
 * An infinite far plane comes out with a zero normal, and has everything inside it.
 */
export function frustumPlanes(
  projection: Numbers,
  out: Plane[] = Array.from({ length: 6 }, () => new Plane()),
): Plane[] {
  for (let index = 0; index < 6; index++) {
    const plane = out[index]!;
    const row = index >> 1;
    const sign = index % 2 === 0 ? 1 : -1;
    for (let i = 0; i < 4; i++) plane[i] = projection[i * 4 + 3]! + sign * projection[i * 4 + row]!;
    if (plane.normal.magnitude > 0) plane.fromCoefficients(plane);
    else plane.distance = Infinity;
  }
  return out;
}

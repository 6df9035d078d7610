import fc from "fast-check";
import { expect } from "vitest";
import { Mat4, Quat, Vec3, type Numbers } from "../index.ts";

/** Evenly spread, unlike fc.float, which favours tiny numbers. */
export const between = (min: number, max: number) =>
  fc.integer({ min: 0, max: 10_000 }).map((step) => min + ((max - min) * step) / 10_000);

const triple = (min: number, max: number) =>
  fc.tuple(between(min, max), between(min, max), between(min, max)).map((xyz) => new Vec3(xyz));

export const angle = between(-Math.PI, Math.PI);
export const point = triple(-10, 10);
export const scale = triple(0.5, 3);
export const direction = point.filter((v) => v.magnitude > 0.1).map((v) => v.clone().normalize());
export const rotation = fc
  .tuple(direction, angle)
  .map(([axis, radians]) => new Quat().fromAxisAngle(axis, radians));
export const transform = fc
  .tuple(point, rotation, scale)
  .map((parts) => new Mat4().compose(...parts));

export function forAll<Values extends [unknown, ...unknown[]]>(
  arbitraries: { [Key in keyof Values]: fc.Arbitrary<Values[Key]> },
  check: (...values: Values) => void,
) {
  fc.assert(fc.property<Values>(...arbitraries, check), { seed: 2026, numRuns: 200 });
}

export function expectClose(actual: Numbers, expected: Numbers, tolerance = 1e-3) {
  const wanted = Array.from(expected);
  const snapped = Array.from(actual, (value, i) =>
    Math.abs(value - wanted[i]) <= tolerance ? wanted[i] : value,
  );
  expect(snapped).toEqual(wanted);
}

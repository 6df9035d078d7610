import type { Numbers, WritableNumbers } from "../components.ts";
import { createVector, type AnyVector } from "./any-size.ts";
import type { Vec2 } from "./vec2.ts";
import type { Vec3 } from "./vec3.ts";
import type { Vec4 } from "./vec4.ts";

type Axis = "x" | "y" | "z" | "w";
type Channel = "r" | "g" | "b" | "a";
type Two = `${Axis}${Axis}` | `${Channel}${Channel}`;
type Three = `${Axis}${Axis}${Axis}` | `${Channel}${Channel}${Channel}`;
type Four = `${Axis}${Axis}${Axis}${Axis}` | `${Channel}${Channel}${Channel}${Channel}`;

// Lets the input and the output be the same vector.
const picked = [0, 0, 0, 0];

function indexIn(vector: Numbers, pattern: string, position: number): number {
  const letter = pattern[position]!;
  const index = "xyzwrgba".indexOf(letter) % 4;
  if (index < 0 || index >= vector.length) {
    throw new RangeError(`Swizzle "${pattern}": a vector of ${vector.length} has no "${letter}".`);
  }
  return index;
}

/** GLSL's `vector.zyx`. Allocates only when `out` is left out. */
export function swizzle(vector: Numbers, pattern: Two, out?: Vec2): Vec2;
export function swizzle(vector: Numbers, pattern: Three, out?: Vec3): Vec3;
export function swizzle(vector: Numbers, pattern: Four, out?: Vec4): Vec4;
export function swizzle(
  vector: Numbers,
  pattern: string,
  out = createVector(pattern.length),
): AnyVector {
  for (let i = 0; i < pattern.length; i++) picked[i] = vector[indexIn(vector, pattern, i)]!;
  return out.copy(picked);
}

/** GLSL's `vector.zx = values`. */
export function setSwizzle<Target extends WritableNumbers>(
  vector: Target,
  pattern: Two | Three | Four,
  values: Numbers,
): Target {
  if (values.length !== pattern.length) {
    throw new RangeError(
      `Swizzle "${pattern}" takes ${pattern.length} numbers, but got ${values.length}.`,
    );
  }
  for (let i = 0; i < pattern.length; i++) picked[i] = values[i]!;
  for (let i = 0; i < pattern.length; i++) vector[indexIn(vector, pattern, i)] = picked[i]!;
  return vector;
}

import { Vec2 } from "./vec2.ts";
import { Vec3 } from "./vec3.ts";
import { Vec4 } from "./vec4.ts";

export type AnyVector = Vec2 | Vec3 | Vec4;

export function createVector(size: number): AnyVector {
  if (size === 2) return new Vec2();
  if (size === 3) return new Vec3();
  if (size === 4) return new Vec4();
  throw new TypeError(`A vector has 2, 3 or 4 components, not ${size}.`);
}

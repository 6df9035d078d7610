import { expect, test } from "vitest";
import { float32, float64, glsl, Mat4, Mat4x3, Vec2, Vec3, Vec4 } from "./index.ts";
import { expectClose, forAll, point, transform } from "./testing/properties.ts";

test("functions take numbers and vectors, and leave their arguments alone", () => {
  const v = new Vec3(-1.25, 0.5, 2);
  expect(glsl.mod(-1, 3)).toBe(2);
  expect(glsl.fract(v)).toEqual(new Vec3(0.75, 0.5, 0));
  expect(glsl.clamp(v, 0, 1)).toEqual(new Vec3(0, 0.5, 1));
  expect(glsl.smoothstep(0, 2, v)).toEqual(new Vec3(0, 0.15625, 1));
  expect(glsl.step(0.5, v)).toEqual(new Vec3(0, 1, 1));
  expect(glsl.mix(v, new Vec3(2), 0.5)).toEqual(new Vec3(0.375, 1.25, 2));
  expect(glsl.degrees(glsl.atan(1, -1))).toBeCloseTo(135);
  expect(glsl.degrees(glsl.atan(1))).toBeCloseTo(45);
  expect(glsl.reflect(new Vec2(1, -1), new Vec2(0, 1))).toEqual(new Vec2(1, 1));
  expectClose(glsl.refract(new Vec2(0.6, -0.8), new Vec2(0, 1), 0.5), [0.3, -Math.sqrt(0.91)]);
  expect(v).toEqual(new Vec3(-1.25, 0.5, 2));
});

test("mul is the matrix product", () => {
  forAll([transform, transform, point], (a, b, p) => {
    const v = glsl.toHomogeneous(p);
    expectClose(glsl.mul(glsl.mul(a, b), v), glsl.mul(a, glsl.mul(b, v)));
    expectClose(glsl.mul(v, a), glsl.mul(glsl.transpose(a), v));
    expectClose(glsl.fromHomogeneous(glsl.mul(a, v)), glsl.mul(new Mat4x3().fromMatrix(a), v));
    expectClose(glsl.mul(glsl.inverse(a), a), new Mat4());
  });
});

test("sizes that do not go together are a TypeError", () => {
  expect(() => glsl.dot(new Vec2(), new Vec3())).toThrow(TypeError);
  expect(() => glsl.add(new Vec4(), new Vec3())).toThrow(
    "A Vec4 of 4 does not go with a Vec3 of 3",
  );
  expect(() => glsl.mul(new Mat4(), new Vec3())).toThrow(TypeError);
});

test("float limits are those of IEEE 754", () => {
  expect(float64).toMatchObject({
    minValue: Number.MIN_VALUE,
    maxValue: Number.MAX_VALUE,
    epsilon: Number.EPSILON,
  });
  expect(float32.maxValue).toBe(new Float32Array(new Uint32Array([0x7f7fffff]).buffer)[0]);
  expect(float64.isEqual(0.1 + 0.2, 0.3)).toBe(true);
  expect(float32.isEqual(0.1, Math.fround(0.1))).toBe(true);
  expect(float32.isEqual(NaN, NaN)).toBe(false);
});

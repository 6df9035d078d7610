import { describe, expect, test } from "vitest";
import { Mat4, Quat, setSwizzle, swizzle, vec3, Vec2, Vec3, Vec4, viewsOf } from "../index.ts";
import {
  angle,
  between,
  direction,
  expectClose,
  forAll,
  point,
  rotation,
} from "../testing/properties.ts";

describe("vectors", () => {
  test("are made from nothing, one number, components or a copy", () => {
    expect(new Vec3().toArray()).toEqual([0, 0, 0]);
    expect(new Vec3(5).toArray()).toEqual([5, 5, 5]);
    expect(new Vec4(1, 2, 3, 4).w).toBe(4);
    expect(JSON.stringify(new Vec2(new Vec2(1, 2)))).toBe("[1,2]");
    expect(() => new Vec3([1, 2])).toThrow("Vec3 takes 3 numbers, but got 2");
    expect(() => new Vec3().set(1, 2)).toThrow("Vec3 takes 3 numbers, but got 2");
  });

  test("are views on a shared buffer, and their clones are not", () => {
    const data = new Float32Array([0, 1, 2, 3, 4, 5, 6, 7, 8]);
    const view = new Vec3(data.buffer, 16);
    expect(view.toArray()).toEqual([4, 5, 6]);
    view.add(10).clone().fill(0);
    viewsOf(Vec3, data.subarray(3))[1].z = -1;
    expect([...data]).toEqual([0, 1, 2, 3, 14, 15, 16, 7, -1]);
    expect(() => viewsOf(Mat4, data)).toThrow("not a whole number of Mat4s");
  });

  test("still behave as typed arrays", () => {
    const v = new Vec4(1, 2, 3, 4).set([9, 8], 1);
    expect(v.subarray(1, 3)).toEqual(new Float32Array([9, 8]));
    expect(v.map((x) => x * 2)).toEqual(new Float32Array([2, 18, 16, 8]));
  });

  test("agree with gl-matrix", () => {
    forAll([point, point, between(0, 1)], (a, b, t) => {
      const out = [0, 0, 0];
      expectClose(a.clone().add(b), vec3.add(out, a, b));
      expectClose(a.clone().subtract(b), vec3.subtract(out, a, b));
      expectClose(a.clone().multiply(b), vec3.multiply(out, a, b));
      expectClose(a.clone().min(b), vec3.min(out, a, b));
      expectClose(a.clone().max(b), vec3.max(out, a, b));
      expectClose(a.clone().addScaled(b, t), vec3.scaleAndAdd(out, a, b, t));
      expectClose(a.clone().lerp(b, t), vec3.lerp(out, a, b, t));
      expectClose(a.clone().normalize(), vec3.normalize(out, a));
      expectClose([a.dot(b), a.distanceTo(b)], [vec3.dot(a, b), vec3.distance(a, b)]);
    });
  });

  test("worked examples", () => {
    expect(new Vec3(3, 0, 2).cross([7, 4, 3]).toArray()).toEqual([-8, 5, 12]);
    expect(new Vec3(3, 2, 6).magnitude).toBe(7);
    expectClose(new Vec3(0.5, 5, 1).reciprocal(), [2, 0.2, 1]);
    expectClose(new Vec4(-4, 0, 10, -5).abs().clamp(1, 6), [4, 1, 6, 5]);
    expectClose(new Vec2(1, 8).addScaled([2, 2], [0, 7]), [1, 22]);
    expectClose(new Vec2(1, 0).rotate(Math.PI / 2), [0, 1]);
    expect(new Vec2(2, 0).perpDot([7, 4])).toBe(8);
    expect(new Vec2(2, 0).equals([2.00049, 0])).toBe(false);
    expect(new Vec2(2, 0).equals([2.00049, 0], 1e-3)).toBe(true);
    expect(new Vec2(Infinity, 0).equals([1, 0])).toBe(false);
    expect(new Vec2(NaN, 0).isFinite()).toBe(false);
  });

  test("Catmull-Rom has the stated ends and derivatives", () => {
    forAll([point, point, point, point, between(0, 1)], (a, b, c, d, tension) => {
      const at = (t: number) => new Vec3().catmullRom(a, b, c, d, t, tension);
      const slope = (t: number) =>
        at(t + 0.005)
          .subtract(at(t - 0.005))
          .divide(0.01);
      expectClose(at(0), b);
      expectClose(at(1), c);
      expectClose(slope(0), c.clone().subtract(a).multiply(tension), 0.01);
      expectClose(slope(1), d.clone().subtract(b).multiply(tension), 0.01);
    });
  });

  test("swizzles read and write across sizes, in place too", () => {
    const v = new Vec3(1, 2, 3);
    expect(swizzle(v, "zyxx")).toEqual(new Vec4(3, 2, 1, 1));
    expect(swizzle(v, "bg")).toEqual(new Vec2(3, 2));
    expect(swizzle(v, "zxy", v).toArray()).toEqual([3, 1, 2]);
    expect(setSwizzle(v, "zx", [7, 8]).toArray()).toEqual([8, 1, 7]);
    expect(() => swizzle(v, "xw")).toThrow('a vector of 3 has no "w"');
  });
});

describe("quaternions", () => {
  test("a quarter turn about y takes x to -z", () => {
    const turn = new Quat().fromAxisAngle([0, 1, 0], Math.PI / 2);
    expectClose(new Vec3(1, 0, 0).rotate(turn), [0, 0, -1]);
    expectClose(new Quat().slerp(turn, 0.5), new Quat().rotateY(Math.PI / 4));
    expect(turn.isSameRotation(turn.map((x) => -x))).toBe(true);
    expect(turn.isSameRotation(new Quat())).toBe(false);
  });

  test("compose and invert as their matrices do", () => {
    forAll([rotation, rotation, point], (a, b, p) => {
      const product = new Mat4().fromQuat(a).multiply(new Mat4().fromQuat(b));
      expectClose(p.clone().rotate(a.clone().multiply(b)), product.transformPoint(p.clone()));
      expectClose(b.clone().premultiply(a), a.clone().multiply(b));
      expectClose(p.clone().rotate(a).rotate(a.clone().invert()), p);
    });
  });

  test("round-trip through axis and angle, Euler angles and directions", () => {
    forAll([rotation, angle, angle, angle, direction, direction], (q, x, y, z, from, to) => {
      const axis = new Vec3();
      const radians = q.getAxisAngle(axis);
      expectClose(new Quat().fromAxisAngle(axis, radians), q);
      expectClose(
        new Mat4().fromQuat(new Quat().fromEuler([x, y, z])),
        new Mat4().rotateXYZ([x, y, z]),
      );
      expectClose(from.clone().rotate(new Quat().fromDirections(from, to)), to, 0.01);
    });
  });
});

import { expect, test } from "vitest";
import { Mat2, Mat3, Mat4, Mat4x3, Quat, Vec2, Vec3, Vec4 } from "../index.ts";
import {
  angle,
  direction,
  expectClose,
  forAll,
  point,
  rotation,
  scale,
  transform,
} from "../testing/properties.ts";

test("a matrix times its inverse is the identity, in every size", () => {
  forAll([transform, angle], (m, radians) => {
    const flat = new Mat2().rotate(radians).scale([2, 3]);
    for (const matrix of [m, new Mat3().fromMatrix(m), new Mat4x3().fromMatrix(m), flat]) {
      expectClose(matrix.clone().invert().multiply(matrix), matrix.clone().identity());
    }
  });
  expect(() => new Mat4().scale(0).invert()).toThrow("Mat4 has no inverse");
  expect(() => new Mat4x3().scale(0).invert()).toThrow("Mat4x3 has no inverse");
});

test("the last transform written acts first", () => {
  const m = new Mat4().translate([1, 0, 0]).scale(2);
  expect(m.transformPoint([0, 0])).toEqual([1, 0]);
  expect(m.transformPoint([0, 1, 2])).toEqual([1, 2, 4]);
  expect(m.transformPoint([0, 2, 4, 2])).toEqual([1, 2, 4, 1]);
  expect(m.transformDirection([0, 1, 2])).toEqual([0, 2, 4]);
  expect(new Mat4().scale(2).premultiply(new Mat4().translate([1, 0, 0]))).toEqual(m);
  const flat = new Mat3()
    .translate([5, 0])
    .rotate(Math.PI / 2)
    .scale([2, 2]);
  expectClose(flat.transformPoint(new Vec2(1, 0)), [5, 2]);
});

test("compose comes apart again, under uneven scale and a mirror", () => {
  forAll([point, rotation, scale], (translation, turn, factors) => {
    for (const size of [factors, factors.clone().multiply([-1, 1, 1])]) {
      const m = new Mat4().compose(translation, turn, size);
      expectClose(m.getTranslation(new Vec3()), translation);
      expectClose(m.getScale(new Vec3()), size);
      expect(m.getRotation(new Quat()).isSameRotation(turn)).toBe(true);
    }
  });
});

test("normals stay perpendicular to their surface", () => {
  forAll([transform, direction, direction], (m, tangent, other) => {
    const normal = tangent.clone().cross(other);
    const carried = m.transformNormal(normal.clone());
    expect(carried.dot(m.transformDirection(tangent.clone()))).toBeCloseTo(0, 3);
    expectClose(new Mat3().normalMatrixOf(m).transform(normal), carried);
  });
});

test("Mat4x3 does what Mat4 does", () => {
  forAll([transform, transform, point, direction, angle], (a, b, p, axis, radians) => {
    const wide = a.clone().multiply(b).translate(p).rotate(axis, radians).scale(0.5);
    const affine = new Mat4x3().fromMatrix(a).multiply(new Mat4x3().fromMatrix(b));
    affine.translate(p).rotate(axis, radians).scale(0.5);
    expectClose(new Mat4().fromMatrix(affine), wide);
    expectClose(affine.transformPoint(p.clone()), wide.transformPoint(p.clone()));
    expectClose(affine.toTransposed(new Float32Array(12)), wide.transpose().subarray(0, 12));
    expect(affine.orthonormalize().determinant()).toBeCloseTo(1, 4);
  });
});

test("fromRotation replaces what was there", () => {
  forAll([transform, angle], (m, radians) => {
    expectClose(m.clone().fromRotationX(radians), new Mat4().rotate([1, 0, 0], radians));
    expectClose(m.clone().fromRotationY(radians), new Mat4().rotate([0, 1, 0], radians));
    expectClose(m.clone().fromRotationZ(radians), new Mat4().rotate([0, 0, 1], radians));
  });
});

test("rows and columns", () => {
  const m = new Mat2().fromRows([1, 2], [3, 4]);
  expect(m.toArray()).toEqual([1, 3, 2, 4]);
  expect(m).toEqual(new Mat2().fromColumns([1, 3], [2, 4]));
  expect(m.getRow(1, [0, 0])).toEqual([3, 4]);
  expect(m.determinant()).toBe(-2);
  expect(() => m.getColumn(2, new Vec2())).toThrow("Mat2 has no row 0, column 2");
});

test("projections take their volume to the clip cube", () => {
  const lens = { fovY: Math.PI / 2, aspect: 2, near: 1, far: 10 };
  const bounds = { left: -2, right: 2, bottom: -1, top: 1, near: 1, far: 10 };
  const perspective = new Mat4().perspective(lens);
  expectClose(perspective.transformPoint([2, 1, -1]), [1, 1, -1]);
  expectClose(perspective.transformPoint([-20, -10, -10]), [-1, -1, 1]);
  expectClose(new Mat4().frustum(bounds), perspective);
  expectClose(new Mat4().ortho(bounds).transformPoint([2, -1, -10]), [1, -1, 1]);
  expectClose(new Mat4().orthoAtDistance(1, lens), new Mat4().ortho(bounds));
  const endless = new Mat4().frustum({ ...bounds, far: Infinity });
  expectClose(endless, new Mat4().perspective({ ...lens, far: Infinity }));
  expectClose(endless.transform(new Vec4(0, 0, -1, 0)), [0, 0, 1, 1]);
});

test("aim is the inverse of lookAt", () => {
  const view = new Mat4().lookAt([3, 4, 12]);
  expectClose(view.transformPoint([0, 0, 0]), [0, 0, -13]);
  expectClose(new Mat4().aim([3, 4, 12]).multiply(view), new Mat4());
});

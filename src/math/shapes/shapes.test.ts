import { describe, expect, test } from "vitest";
import {
  Box,
  classifyBox,
  classifySphere,
  frustumPlanes,
  Mat4,
  Mat4x3,
  Plane,
  Spline,
  Vec2,
  Vec3,
} from "../index.ts";
import { direction, expectClose, forAll, point, scale, transform } from "../testing/properties.ts";

describe("Plane", () => {
  test("measures signed distances and refuses a normal that is not of unit length", () => {
    const plane = new Plane([1, 0, 0], -2);
    expect(plane.distanceTo([5, 1, 1])).toBe(3);
    expect(plane.projectPoint([5, 1, 1])).toEqual([2, 1, 1]);
    expect(new Plane().fromCoefficients([2, 0, 0, -4]).equals(plane.clone())).toBe(true);
    expect(() => new Plane([1, 1, 0], 0)).toThrow("Normalise it first");
  });

  test("keeps its points and its sides under any transform", () => {
    forAll([point, direction, point, transform], (origin, normal, other, m) => {
      const plane = new Plane().fromPointNormal(origin, normal);
      const onPlane = plane.projectPoint(other.clone());
      plane.transform(m);
      expect(plane.distanceTo(m.transformPoint(onPlane))).toBeCloseTo(0, 3);
      expect(plane.distanceTo(m.transformPoint(origin.clone().add(normal)))).toBeGreaterThan(0);
      expect(plane.normal.magnitude).toBeCloseTo(1, 5);
    });
  });
});

describe("Box", () => {
  const unit = () => new Box(0, 0, 0, 1, 1, 1);

  test("worked examples", () => {
    const a = new Box(0, 0, 0, 1, 1, 4);
    const b = new Box(1, 0, 1, 2, 3, 2);
    expect(a.clone().union(b).toArray()).toEqual([0, 0, 0, 2, 3, 4]);
    expect(a.clone().intersect(b).toArray()).toEqual([1, 0, 1, 1, 1, 2]);
    expect(a.overlapsBox(b)).toBe(true);
    expect(unit().addPoints([0, 0, 2, 0, -1, -2, 1, 0, 1]).toArray()).toEqual([0, -1, -2, 1, 1, 2]);
    expect(unit().overlapsSphere([0, 0, 0], 2)).toBe(true);
    expect(unit().overlapsSphere([2, 2, 2], 1.7)).toBe(false);
    expect(unit().containsBox(new Box(0, 0, 0, 0.5, 0.5, 0.5))).toBe(true);
    expect(unit().containsBox(a)).toBe(false);
    const turned = new Mat4x3().rotate([0, 1, 0], Math.PI / 4);
    expectClose(new Box(0, 0, 0, Math.SQRT2, 1, Math.SQRT2).transform(turned), [0, 0, -1, 2, 1, 1]);
  });

  test("the empty box holds nothing and adds nothing", () => {
    expect(new Box().union(unit())).toEqual(unit());
    expect(unit().union(new Box())).toEqual(unit());
    expect(unit().intersect(new Box(5, 0, 0, 6, 1, 1)).isEmpty).toBe(true);
    expect(unit().overlapsBox(new Box())).toBe(false);
    expect(new Box().containsPoint([0, 0, 0])).toBe(false);
    expect(classifyBox(new Box(), [new Plane()])).toBe("outside");
  });

  test("transforms to the bounds of its corners", () => {
    forAll([point, scale, transform], (center, half, m) => {
      const bounds = new Box();
      for (let i = 0; i < 8; i++) {
        const signs = [i & 1 ? 1 : -1, i & 2 ? 1 : -1, i & 4 ? 1 : -1];
        bounds.addPoints(m.transformPoint(center.clone().addScaled(half, signs)));
      }
      const box = new Box().fromCenter(center, half);
      expectClose(box.getHalfSize(new Vec3()), half);
      expectClose(box.transform(m), bounds);
      expectClose(box.getCenter(new Vec3()), m.transformPoint(center.clone()));
    });
  });
});

test("boxes and spheres are outside, crossing or inside planes", () => {
  const planes = frustumPlanes(
    new Mat4().ortho({ left: -4, right: 4, bottom: -4, top: 4, near: -4, far: 4 }),
  );
  for (const [x, expected] of [
    [2, "inside"],
    [4.5, "crossing"],
    [-5.5, "outside"],
  ] as const) {
    expect(classifyBox(new Box().fromCenter([x, 0, 0], [1, 1, 1]), planes)).toBe(expected);
    expect(classifySphere([0, 0, x], 1, planes)).toBe(expected);
  }
});

describe("Spline", () => {
  const points = [
    [0, 0],
    [1, 0],
    [6, 2],
    [0, 5],
  ];

  test("passes through its points, and wraps when closed", () => {
    const open = new Spline(points);
    const closed = new Spline(points, { closed: true });
    points.forEach((expected, i) => {
      expectClose(open.pointAt(i / 3, new Vec2()), expected);
      expectClose(closed.pointAt(i / 4 - 2, new Vec2()), expected);
    });
    expectClose(open.pointAlong(7, new Vec2()), [0, 5]);
    expect(() => new Spline([[0, 0]])).toThrow("at least 2 points");
  });

  test("pointAlong moves at an even speed", () => {
    const spline = new Spline(points, { closed: true });
    for (let i = 0; i < 200; i++) {
      const from = spline.pointAlong(i / 200, new Vec2());
      const step = from.distanceTo(spline.pointAlong((i + 1) / 200, new Vec2()));
      expect((step * 200) / spline.arcLength).toBeCloseTo(1, 1);
    }
  });
});

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Box, Mat4, Vec3, Vec4 } from "../../math/index.ts";
import {
  angle,
  between,
  expectClose,
  forAll,
  point,
  scale,
} from "../../math/testing/properties.ts";
import { Camera, fly, orbit, type Lens, type OrbitPose } from "../index.ts";

const POSE: OrbitPose = { target: [0, 0, 0], distance: 5, yaw: 0, pitch: 0 };
const LENSES: Partial<Lens>[] = [
  { fovY: 1.2, aspect: 1.5, near: 1, far: 15 },
  { fovY: 1.2, near: 1, far: Infinity, viewOffset: [0.3, -0.2] },
  { parallel: true, viewHeight: 12, near: 1, far: 15, viewOffset: [0.1, 0] },
];

describe("Camera", () => {
  test.each(LENSES)("culling agrees with brute force for %j", (lens) => {
    const verdicts = new Set<boolean>();
    forAll([angle, between(-1.5, 1.5), point, scale], (yaw, pitch, center, half) => {
      const camera = new Camera(lens).setPose({ ...POSE, yaw, pitch });
      const corners = Array.from({ length: 8 }, (_, i) => {
        const corner = center
          .clone()
          .addScaled(half, [i & 1 ? 1 : -1, i & 2 ? 1 : -1, i & 4 ? 1 : -1]);
        return camera.viewProjectionMatrix.transform(new Vec4([...corner, 1]));
      });
      const margin = Math.min(
        ...[0, 1, 2].flatMap((axis) =>
          [1, -1].map((sign) => Math.max(...corners.map((clip) => clip.w + sign * clip[axis]))),
        ),
      );
      fc.pre(Math.abs(margin) > 1e-3);
      const isSeen = camera.seesBox(new Box().fromCenter(center, half));
      expect(isSeen).toBe(margin > 0);
      if (isSeen) expect(camera.seesSphere(center, half.magnitude)).toBe(true);
      verdicts.add(isSeen);
    });
    expect(verdicts.size).toBe(2);
  });

  test.each(LENSES)("frustum corners project to the corners of the view for %j", (lens) => {
    const camera = new Camera(lens).lookAt([3, 4, 5], [1, 0, 0]);
    const projected = camera
      .frustumCorners(Math.min(lens.far, 1e4))
      .flatMap((corner) => camera.project(corner).toArray());
    expectClose(
      projected,
      [-1, 1].flatMap((z) => [-1, -1, z, 1, -1, z, 1, 1, z, -1, 1, z]),
    );
  });

  test("a view offset shifts the picture without turning it", () => {
    const camera = new Camera({ viewOffset: [0.25, -0.5] }).lookAt([0, 0, 5]);
    for (const z of [0, -50]) expectClose(camera.project([0, 0, z]).slice(0, 2), [-0.5, 1]);
  });

  test("a parallel lens frames the target as a perspective one does", () => {
    const [a, b] = [false, true].map((parallel) =>
      new Camera({ parallel }).setPose(POSE).project([1, 2, 0]),
    );
    expectClose(a.slice(0, 2), b.slice(0, 2));
  });

  test("its uniforms follow it, even straight down", () => {
    const camera = new Camera();
    const { cameraPosition, viewMatrix } = camera.uniforms;
    camera.lookAt([0, 7, 0]);
    expectClose(cameraPosition, [0, 7, 0]);
    expectClose(viewMatrix.transformPoint([1, 0, -1]), [1, 1, -7]);
    camera.setMatrix(new Mat4().translate([1, 2, 3]));
    expectClose(viewMatrix.transformPoint([1, 2, 3]), [0, 0, 0]);
  });

  test("bad input is refused, and changes nothing", () => {
    const camera = new Camera();
    expect(() => camera.setLens({ fovY: 45 })).toThrow("fovY is 45. Give radians");
    expect(() => camera.setLens({ fov: 1 } as Partial<Lens>)).toThrow('Did you mean "fovY"');
    expect(() => camera.setLens({ parallel: true, far: Infinity })).toThrow("needs it finite");
    expect(() => camera.lookAt([0, 0, 0])).toThrow("two different points");
    expect(() => camera.setPose({ yaw: 0 } as OrbitPose)).toThrow("is not a pose");
    expect(camera.lens).toEqual(new Camera().lens);
  });
});

describe("controllers", () => {
  const eye = (pose: OrbitPose) => new Camera().setPose(pose).position;

  test("orbit turns the scene with the pointer, and stops at the poles", () => {
    expectClose(eye(orbit(POSE, { drag: [0.5, 0] })), [-5, 0, 0]);
    expectClose(eye(orbit(POSE, { drag: [0, 9] })), [0, 5, 0]);
    expect(orbit(POSE, { wheel: 100 }).distance).toBeGreaterThan(5);
    expect(orbit(POSE, { wheel: -1e9 }, { minDistance: 2 }).distance).toBe(2);
    expect(eye(orbit(POSE, { move: [0.1, 0, 0] })).x).toBeGreaterThan(0);
  });

  test("a pan keeps the target under the pointer, and the old pose as it was", () => {
    forAll([angle, between(-1.5, 1.5)], (yaw, pitch) => {
      const pose = Object.freeze({ ...POSE, yaw, pitch });
      const camera = new Camera().setPose(orbit(pose, { pan: [0.25, 0.1] }));
      expectClose(camera.project([0, 0, 0]).slice(0, 2), [0.5, -0.2]);
    });
  });

  test("fly moves along the camera's own axes", () => {
    forAll([angle, between(-1.5, 1.5), point], (yaw, pitch, { x, y, z }) => {
      const pose = { position: [1, 2, 3], yaw, pitch } as const;
      const { position } = fly(pose, { move: [x, y, z] }, { speed: 2 });
      expectClose(new Camera().setPose(pose).viewMatrix.transformPoint(new Vec3(position)), [
        2 * x,
        2 * y,
        -2 * z,
      ]);
    });
    expectClose(
      fly({ position: [0, 0, 0], yaw: 0, pitch: 0 }, { drag: [1, 0], wheel: -100 }).position,
      [1, 0, 0],
    );
  });
});

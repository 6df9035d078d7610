import fc from "fast-check";
import { mat2d, vec2 } from "gl-matrix";
import { expect, test } from "vitest";
import { MatrixStore } from "./matrix-store.ts";

const offset = fc.integer({ min: -50, max: 50 }).map((n) => n / 10);
const factor = fc.constantFrom(-2, -0.5, 0.75, 1, 1.5);
const step = fc.record({
  kind: fc.constantFrom("translate", "scale", "rotate", "multiply", "square", "invert", "allocate"),
  point: fc.tuple(offset, offset),
  factors: fc.tuple(factor, factor),
  radians: offset,
});

function expectNear(actual: Iterable<number>, wanted: Iterable<number>) {
  const scale = Math.max(1, ...Array.from(wanted, Math.abs));
  const gaps = Array.from(wanted, (value, i) => Math.abs(value - [...actual][i]) / scale);
  expect(Math.max(...gaps)).toBeLessThan(1e-3);
}

test("agrees with gl-matrix's mat2d over any sequence of changes, while it grows", () => {
  const property = fc.property(fc.array(step, { maxLength: 6 }), (steps) => {
    const store = new MatrixStore(1);
    let index = store.allocate();
    const wanted: mat2d = [1, 0, 0, 1, 0, 0];
    for (const { kind, point, factors, radians } of steps) {
      if (kind === "translate") {
        store.translate(index, ...point);
        mat2d.translate(wanted, wanted, point);
      } else if (kind === "scale") {
        store.scale(index, ...factors);
        mat2d.scale(wanted, wanted, factors);
      } else if (kind === "rotate") {
        store.rotate(index, radians, ...point);
        mat2d.rotate(wanted, mat2d.translate(wanted, wanted, point), radians);
        mat2d.translate(wanted, wanted, [-point[0], -point[1]]);
      } else if (kind === "multiply") {
        const other = [factors[0], 0.25, -0.1, factors[1], ...point] as const;
        const out = store.allocate();
        store.set(out, ...other).multiply(index, out, out);
        index = out;
        mat2d.multiply(wanted, wanted, other);
      } else if (kind === "square") {
        store.multiply(index, index);
        mat2d.multiply(wanted, wanted, wanted);
      } else if (kind === "invert") {
        store.invert(index);
        mat2d.invert(wanted, wanted);
      } else {
        index = store.allocate(index);
      }
    }
    expectNear(store.data.subarray(index * 6), wanted);
    const [x, y] = store.transformPoint(index, 3, -4);
    expectNear([x, y], vec2.transformMat2d([0, 0], [3, -4], wanted));
    expectNear(store.untransformPoint(index, x, y), [3, -4]);
  });
  fc.assert(property, { seed: 17, numRuns: 500 });
});

test("takes a matrix apart, writes it as CSS, and bears one without an inverse", () => {
  const store = new MatrixStore();
  const index = store.allocate();
  expect(store.translate(index, 5, 6).toCss(index)).toBe("matrix(1, 0, 0, 1, 5, 6)");
  store.rotate(index, 0.5).scale(index, 2, 3);
  const parts = [
    ...store.getTranslation(index),
    store.getRotation(index),
    ...store.getScale(index),
  ];
  expectNear(parts, [5, 6, 0.5, 2, 3]);
  expect(store.scale(index, 0).untransformPoint(index, 1, 1)).toEqual([NaN, NaN]);
  expect(store.invert(index).toCss(index)).toBe("matrix(1, 0, 0, 1, 0, 0)");
  expect(() => store.reset().translate(index, 1, 1)).toThrow(/no matrix 0 among 0/);
});

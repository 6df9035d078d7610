import fc from "fast-check";
import { expect, test } from "vitest";
import { antiAliasingKernel, discKernel, hemisphereKernel, shutterTimes } from "./generators.ts";
import { Kernel } from "./kernel.ts";

const all = (kernel: Kernel) => Array.from({ length: kernel.count }, (_, i) => kernel.get(i));
const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;

test("samples, positions and JSON make round trips", () => {
  const side = fc.integer({ min: 1, max: 4 });
  const type = fc.constantFrom("float32", "uint32", "int32", "uint8", "int8");
  const shape = fc.record({ components: side, width: side, height: side, depth: side, type });
  const property = fc.property(shape, fc.nat(), (options, pick) => {
    const kernel = new Kernel(options);
    const index = pick % kernel.count;
    const sample = [7, 8, 9, 10].slice(0, options.components);
    const position = kernel.set(index, sample).positionOf(index);
    expect(kernel.indexOf(...position)).toBe(index);
    const byte = position.reduce((sum, at, axis) => sum + at * kernel.strides[axis]!, 0);
    expect(kernel.samples[byte / kernel.samples.BYTES_PER_ELEMENT]).toBe(7);
    const copy = new Kernel(JSON.parse(JSON.stringify(kernel)));
    expect(copy).toEqual(kernel);
    expect(copy.sort().get(copy.count - 1)).toEqual(sample);
    expect(kernel.indexOf(99, 99, 99)).toBe(kernel.count - 1);
  });
  fc.assert(property, { seed: 1 });
});

test("bad input is refused by name", () => {
  expect(() => new Kernel({ components: 5, width: 1 })).toThrow("components is 5");
  expect(() => new Kernel({ components: 1, width: 0 })).toThrow("0 × 1 × 1");
  expect(() => new Kernel({ components: 2, width: 2, samples: [1] })).toThrow("takes 4 numbers");
  expect(() => new Kernel({ components: 2, width: 2 }).get(2)).toThrow("out of range");
  expect(() => discKernel(5000)).toThrow("from 1 to 1024");
});

test("a seed decides the samples, and more samples begin with the fewer", () => {
  expect(all(antiAliasingKernel(32, 5)).slice(0, 8)).toEqual(all(antiAliasingKernel(8, 5)));
  expect(all(antiAliasingKernel(8, 6))).not.toEqual(all(antiAliasingKernel(8, 5)));
  expect(shutterTimes(6).map((time) => time * 6)).toEqual([0, 3, 2, 5, 1, 4]);
});

test.each([1, 2, 3])("samples of seed %i are spread evenly", (seed) => {
  const square = all(antiAliasingKernel(256, seed));
  const cells = Array.from({ length: 16 }, () => 0);
  for (const [x, y] of square)
    cells[Math.floor((x! + 0.5) * 4) + 4 * Math.floor((y! + 0.5) * 4)]!++;
  // Random points would stray about twice as far from 16.
  expect(Math.min(...cells)).toBeGreaterThanOrEqual(12);
  expect(Math.max(...cells)).toBeLessThanOrEqual(20);

  const radii = all(discKernel(256, seed)).map((point) => Math.hypot(...point));
  expect(Math.max(...radii)).toBeLessThan(1);
  expect(mean(radii)).toBeCloseTo(2 / 3, 1);

  const directions = all(hemisphereKernel(256, seed));
  expect(directions[0]).toEqual([0, 1, 0]);
  for (const direction of directions) expect(Math.hypot(...direction)).toBeCloseTo(1, 5);
  expect(mean(directions.map(([, y]) => y!))).toBeCloseTo(2 / 3, 1);
  expect(mean(directions.map(([x]) => x!))).toBeCloseTo(0, 1);
});

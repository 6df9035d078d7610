import { planeGeometry } from "framewright/gl";
import type { Geometry } from "framewright/gl";

/** The land is this wide and deep, around the origin. */
export const SIDE = 4;
export const CELLS = 192;

type Field = (x: number, z: number) => number;

/** Smooth noise from about -1 to 1. Framewright seeds Math.random, so a seed is a landscape. */
function noiseField(): Field {
  const angles = Array.from({ length: 64 * 64 }, () => Math.random() * 2 * Math.PI);
  const [across, down] = [angles.map(Math.cos), angles.map(Math.sin)];
  return (x, z) => {
    let sum = 0;
    for (let corner = 0; corner < 4; corner++) {
      const [column, row] = [Math.floor(x) + (corner & 1), Math.floor(z) + (corner >> 1)];
      const at = (column & 63) + 64 * (row & 63);
      const weight = fade(1 - Math.abs(x - column)) * fade(1 - Math.abs(z - row));
      sum += weight * (across[at]! * (x - column) + down[at]! * (z - row));
    }
    return sum * 1.6;
  };
}

function fade(t: number): number {
  return t * t * t * (t * (6 * t - 15) + 10);
}

/** Heights from 0 to 1, a row of `CELLS + 1` for each z: an island of ridges. */
export function raiseLand(roughness: number): Float32Array {
  const noise = noiseField();
  const heights = new Float32Array((CELLS + 1) ** 2).map((_, index) => {
    const [x, z] = placeOf(index);
    const [u, v] = [x + 0.35 * noise(x + 9, z), z + 0.35 * noise(x, z + 23)];
    let [sum, weight] = [0, 1];
    for (let octave = 0; octave < 5; octave++) {
      const pitch = 0.62 * 2.03 ** octave;
      const ridge = (1 - Math.hypot(noise(u * pitch + 5.3 * octave, v * pitch + 0.4), 0.06)) ** 2;
      sum += ridge * weight;
      weight *= roughness * (0.45 + 0.75 * ridge);
    }
    return (0.3 + sum) * (0.04 + Math.exp(-0.5 * (u * u + v * v)));
  });
  const highest = heights.reduce((most, height) => Math.max(most, height));
  return heights.map((height) => height / highest);
}

function placeOf(index: number): [x: number, z: number] {
  const [column, row] = [index % (CELLS + 1), Math.floor(index / (CELLS + 1))];
  return [(column / CELLS - 0.5) * SIDE, (row / CELLS - 0.5) * SIDE];
}

/** The highest points that are well apart, as x, height and z. */
export function findSummits(heights: Float32Array, count: number): number[][] {
  const isPeak = (index: number): boolean =>
    [1, CELLS, CELLS + 1, CELLS + 2].every(
      (step) =>
        heights[index]! > heights[index - step]! && heights[index]! > heights[index + step]!,
    );
  const peaks = [...heights.keys()].filter(isPeak).toSorted((a, b) => heights[b]! - heights[a]!);
  const summits: number[][] = [];
  for (const index of peaks) {
    const [x, z] = placeOf(index);
    const isAlone = summits.every((other) => Math.hypot(other[0]! - x, other[2]! - z) > 1);
    if (isAlone && summits.length < count) summits.push([x, heights[index]!, z]);
  }
  return summits;
}

/** A grid with one more cell all round, which the vertex shader folds down into the block's sides. */
export function blockGeometry(): Geometry {
  const [size, segments] = [(SIDE * (CELLS + 2)) / CELLS, CELLS + 2];
  return planeGeometry({
    width: size,
    depth: size,
    widthSegments: segments,
    depthSegments: segments,
  });
}

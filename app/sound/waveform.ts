import type { SoundAnalysis } from "../../src/design/sound/analysis.ts";

type Peaks = Pick<SoundAnalysis, "peaks" | "blockSeconds">;

const loudest = new WeakMap<Float32Array, number>();

/** The highest peak between two times, from 0 to 1 for the loudest of the whole sound. */
export function peakBetween({ peaks, blockSeconds }: Peaks, from: number, to: number): number {
  if (!loudest.has(peaks))
    loudest.set(
      peaks,
      peaks.reduce((a, b) => Math.max(a, b), 1e-4),
    );
  const end = Math.min(peaks.length, Math.ceil(to / blockSeconds));
  let peak = 0;
  for (let block = Math.max(0, Math.floor(from / blockSeconds)); block < end; block++) {
    peak = Math.max(peak, peaks[block]!);
  }
  return peak / loudest.get(peaks)!;
}

/** An outline around the line y = 0, a unit wide for each height. Silence is a hair. */
export function outlineOf(heights: readonly number[], left = 0): string {
  const edge = heights.map((height) => Math.max(0.02, Math.min(1, height)).toFixed(2));
  const top = edge.map((y, x) => `${left + x + 0.5} -${y}`);
  const bottom = edge.map((y, x) => `${left + x + 0.5} ${y}`).reverse();
  return heights.length > 0 ? `M${[...top, ...bottom].join("L")}z` : "";
}

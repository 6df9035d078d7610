import FFT from "fft.js";
import type { Soundtrack } from "../look/soundtrack.ts";
import { playedSeconds } from "../look/soundtrack.ts";
import { BLOCK_SAMPLES } from "./analysis.ts";
import type { SoundAnalysis } from "./analysis.ts";
import type { Band } from "./sound.ts";
import { StoredSamples } from "./stored-samples.ts";

/** A frame is measured over two frames' time around its middle, and long enough to hold a bass note. */
const WINDOW = { frames: 2, leastSeconds: 0.05, mostSeconds: 2 };
/** Of the measurements that are kept, since a design asks for the same ones in frame after frame. */
const KEPT = { spectra: 64, bands: 16 };

function remember<Key, Value>(
  kept: Map<Key, Value>,
  most: number,
  key: Key,
  make: () => Value,
): Value {
  if (!kept.has(key)) {
    if (kept.size === most) kept.delete(kept.keys().next().value!);
    kept.set(key, make());
  }
  return kept.get(key)!;
}

/** Measures a sound at whole frames. Frame 0 begins `offsetSeconds` into it. */
export class SoundMeter {
  readonly #analysis: SoundAnalysis;
  readonly #frameRate: number;
  readonly #offsetSeconds: number;
  readonly #samples: StoredSamples;
  readonly #taper: Float32Array;
  readonly #fft: FFT;
  readonly #input: Float64Array;
  readonly #output: Float64Array;
  readonly #firstFrame: number;
  /** From `#firstFrame` to the sound's end. */
  readonly #levels: Float64Array;
  readonly #spectra = new Map<number, Float64Array>();
  /** By band, laid out as `#levels`; NaN where it is not yet measured. */
  readonly #bands = new Map<string, Float64Array>();

  constructor(analysis: SoundAnalysis, frameRate: number, offsetSeconds = 0) {
    const { sampleRate, duration } = analysis;
    const seconds = Math.max(
      WINDOW.leastSeconds,
      Math.min(WINDOW.mostSeconds, WINDOW.frames / frameRate),
    );
    const length = Math.round(seconds * sampleRate);
    const size = 2 ** Math.ceil(Math.log2(length));
    this.#analysis = analysis;
    this.#frameRate = frameRate;
    this.#offsetSeconds = offsetSeconds;
    this.#samples = new StoredSamples(analysis);
    this.#taper = Float32Array.from({ length }, (_, at) => Math.sin((Math.PI * at) / length) ** 2);
    this.#fft = new FFT(size);
    this.#input = new Float64Array(size);
    this.#output = new Float64Array(size * 2);
    this.#firstFrame = Math.floor(-offsetSeconds * frameRate);
    const frames = Math.ceil((duration - offsetSeconds) * frameRate) - this.#firstFrame;
    const powers = Float64Array.from({ length: frames }, (_, at) =>
      this.#power(this.#firstFrame + at),
    );
    const loudest = powers.reduce((most, power) => Math.max(most, power), 0);
    this.#levels = powers.map((power) => (power > 0 ? Math.sqrt(power / loudest) : 0));
  }

  /** The root mean square, as a share of the loudest frame's. */
  level(frame: number, band?: Band): number {
    const index = frame - this.#firstFrame;
    const level = this.#levels[index] ?? 0;
    if (!band || level === 0) return level;
    const levels = remember(this.#bands, KEPT.bands, band.join(), () =>
      new Float64Array(this.#levels.length).fill(NaN),
    );
    if (Number.isNaN(levels[index])) levels[index] = this.levels(frame, band)[0]!;
    return levels[index]!;
  }

  /** The level between each frequency and the next. */
  levels(frame: number, edgesHz: readonly number[]): number[] {
    const level = this.level(frame);
    if (level === 0) return edgesHz.slice(1).map(() => 0);
    const below = remember(this.#spectra, KEPT.spectra, frame, () => this.#powerBelow(frame));
    const bins = below.length - 1;
    const shares = edgesHz.map((hertz) => {
      // Bin n is centred on its frequency, and bin 0 is half as wide.
      const exact = (hertz * this.#fft.size) / this.#analysis.sampleRate;
      const place = Math.max(0, Math.min(bins, exact + Math.min(0.5, exact)));
      const bin = Math.min(bins - 1, Math.floor(place));
      return (below[bin]! + (below[bin + 1]! - below[bin]!) * (place - bin)) / (below[bins] || 1);
    });
    return shares.slice(1).map((share, at) => level * Math.sqrt(Math.max(0, share - shares[at]!)));
  }

  /** The samples from this frame to the next. */
  samples(frame: number): Float32Array {
    const first = Math.round(this.#sampleAt(frame));
    return this.#samples.read(first, Math.max(1, Math.round(this.#sampleAt(frame + 1)) - first));
  }

  #sampleAt(frame: number): number {
    return (this.#offsetSeconds + frame / this.#frameRate) * this.#analysis.sampleRate;
  }

  #windowStart(frame: number): number {
    return Math.round(this.#sampleAt(frame + 0.5) - this.#taper.length / 2);
  }

  #power(frame: number): number {
    const { powers } = this.#analysis;
    const start = this.#windowStart(frame);
    const first = Math.max(0, Math.ceil(start / BLOCK_SAMPLES - 0.5));
    let power = 0;
    for (let block = first; block < powers.length; block++) {
      const at = (block + 0.5) * BLOCK_SAMPLES - start;
      if (at >= this.#taper.length) break;
      power += powers[block]! * this.#taper[at]! ** 2;
    }
    return power;
  }

  /** Entry n is the power of the bins below bin n. */
  #powerBelow(frame: number): Float64Array {
    const [taper, input, output] = [this.#taper, this.#input, this.#output];
    const samples = this.#samples.read(this.#windowStart(frame), taper.length);
    for (let at = 0; at < taper.length; at++) input[at] = samples[at]! * taper[at]!;
    this.#fft.realTransform(output, input);
    const below = new Float64Array(input.length / 2 + 1);
    for (let bin = 0; bin < below.length - 1; bin++) {
      below[bin + 1] = below[bin]! + output[bin * 2]! ** 2 + output[bin * 2 + 1]! ** 2;
    }
    return below;
  }
}

const lastMeters = new WeakMap<SoundAnalysis, { key: string; meter: SoundMeter }>();

/** A soundtrack's level at each frame of the design, before its volume and fades. */
export function soundtrackLevel(
  analysis: SoundAnalysis,
  sound: Soundtrack,
  frameRate: number,
): (frame: number, band?: Band) => number {
  const { start = 0, skip = 0 } = sound;
  const key = `${skip} ${frameRate}`;
  if (lastMeters.get(analysis)?.key !== key) {
    lastMeters.set(analysis, { key, meter: new SoundMeter(analysis, frameRate, skip) });
  }
  const { meter } = lastMeters.get(analysis)!;
  const end = start + playedSeconds(sound, analysis.duration) * frameRate;
  return (frame, band) => (frame >= start && frame < end ? meter.level(frame - start, band) : 0);
}

import FFT from "fft.js";

const WINDOW_SECONDS = 0.023;
const BANDS = 20;
/** A band has to pass its highest in this many windows, since the notes of a chord beat against each other. */
const MEMORY = 5;
/** Two onsets are at least this far apart. */
const GAP_SECONDS = 0.07;
/** An onset stands out from the mean of this much time on each side, and from the whole sound. */
const CONTEXT_SECONDS = 0.2;
const LEAST = { overMean: 1.6, ofStrongest: 0.06, ofSpectrum: 0.1 };
/** The sudden end of a note also spreads over the spectrum, but the sound is quieter after it. */
const ENDING = { seconds: 0.035, power: 0.8 };

function sum(values: ArrayLike<number>, from: number, to: number): number {
  let total = 0;
  for (let at = Math.max(0, from); at < Math.min(to, values.length); at++) total += values[at]!;
  return total;
}

/** Finds where notes begin, by spectral flux: how much the bands have risen since the last windows. */
export class OnsetFinder {
  readonly #sampleRate: number;
  readonly #blockSamples: number;
  readonly #hop: number;
  readonly #fft: FFT;
  readonly #taper: Float64Array;
  readonly #input: Float64Array;
  readonly #output: Float64Array;
  /** The first bin of each band, and the end of the last. */
  readonly #edges: number[];
  readonly #bands = new Float64Array(BANDS * MEMORY);
  /** For each window; the middle of window n is at sample n × hop. */
  readonly #flux: number[] = [];
  #carried: Float32Array;

  constructor(sampleRate: number, blockSamples: number) {
    const size = 2 ** Math.max(6, Math.round(Math.log2(sampleRate * WINDOW_SECONDS)));
    this.#sampleRate = sampleRate;
    this.#blockSamples = blockSamples;
    this.#hop = size / 2;
    this.#fft = new FFT(size);
    this.#taper = Float64Array.from(
      { length: size },
      (_, at) => Math.sin((Math.PI * at) / size) ** 2,
    );
    this.#input = new Float64Array(size);
    this.#output = new Float64Array(size * 2);
    this.#carried = new Float32Array(this.#hop);
    const edges = Array.from({ length: BANDS + 1 }, (_, band) => (size / 8) ** (band / BANDS) * 4);
    this.#edges = [0, ...new Set(edges.map(Math.round))].slice(0, BANDS + 1);
  }

  /** The next samples: a whole number of half windows. */
  add(samples: Float32Array): void {
    const hop = this.#hop;
    const [input, taper] = [this.#input, this.#taper];
    for (let start = 0; start < samples.length; start += hop) {
      const [before, after] = [this.#carried, samples.subarray(start, start + hop)];
      for (let at = 0; at < hop; at++) {
        input[at] = before[at]! * taper[at]!;
        input[hop + at] = after[at]! * taper[hop + at]!;
      }
      this.#carried = after;
      this.#fft.realTransform(this.#output, input);
      this.#flux.push(this.#rise());
    }
  }

  /** In seconds. `powers` has the mean square of each block, which tells the moment more closely. */
  find(powers: Float32Array): number[] {
    const flux = this.#flux;
    const windowsIn = (seconds: number): number =>
      Math.ceil((seconds * this.#sampleRate) / this.#hop);
    const [gap, context] = [windowsIn(GAP_SECONDS), windowsIn(CONTEXT_SECONDS)];
    const floor = flux.reduce((most, rise) => Math.max(most, rise), 0) * LEAST.ofStrongest;
    const onsets: number[] = [];
    flux.forEach((rise, index) => {
      if (rise <= floor) return;
      const first = Math.max(0, index - gap);
      const isOutdone = (other: number, at: number): boolean =>
        first + at < index ? other >= rise : other > rise;
      const mean = sum(flux, index - context, index + context + 1) / (2 * context + 1);
      if (rise < floor + mean * LEAST.overMean) return;
      const block = this.#steepestBlock(powers, index);
      const isRival = (other: number, at: number): boolean =>
        isOutdone(other, at) && !this.#isEnding(powers, this.#steepestBlock(powers, first + at));
      if (this.#isEnding(powers, block) || flux.slice(first, index + gap + 1).some(isRival)) return;
      onsets.push(((block + 0.5) * this.#blockSamples) / this.#sampleRate);
    });
    return onsets;
  }

  #rise(): number {
    const [edges, output, bands] = [this.#edges, this.#output, this.#bands];
    let [rise, total] = [0, 0];
    for (let band = 0; band < edges.length - 1; band++) {
      let power = 0;
      for (let at = edges[band]! * 2; at < edges[band + 1]! * 2; at++) power += output[at]! ** 2;
      // The root keeps a loud bass from hiding every other band.
      const loudness = Math.sqrt(Math.sqrt(power));
      let highest = 0;
      for (let age = 0; age < MEMORY; age++)
        highest = Math.max(highest, bands[band * MEMORY + age]!);
      rise += Math.max(0, loudness - highest);
      total += loudness;
      bands[band * MEMORY + (this.#flux.length % MEMORY)] = loudness;
    }
    return rise > total * LEAST.ofSpectrum ? rise : 0;
  }

  /** Of the blocks in a window, the first that makes a good part of the steepest climb. */
  #steepestBlock(powers: Float32Array, window: number): number {
    const first = Math.max(0, Math.floor(((window - 1) * this.#hop) / this.#blockSamples));
    const end = Math.ceil(((window + 1) * this.#hop) / this.#blockSamples);
    const climbs = [...powers.subarray(first, end)].map(
      (power, at) => power - (powers[first + at - 1] ?? 0),
    );
    const steepest = Math.max(...climbs);
    return (
      first +
      Math.max(
        0,
        climbs.findIndex((climb) => climb >= steepest / 4),
      )
    );
  }

  #isEnding(powers: Float32Array, block: number): boolean {
    const span = Math.ceil((ENDING.seconds * this.#sampleRate) / this.#blockSamples);
    return sum(powers, block, block + span) <= sum(powers, block - span, block) * ENDING.power;
  }
}

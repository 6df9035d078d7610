// A change of speed that keeps the pitch, by overlapping grains that are lined up with each other (WSOLA).
import type { Stereo } from "./clip.ts";

/** Grain n has its middle at output sample n × HOP, and fades out to the middles on each side. */
const HOP = 768;
/** How far a grain may be moved to line up. */
const SEARCH = 256;
/** A block begins a strike where its steepest slope is this many times that of the blocks before it. */
const STRIKE = { block: 64, blocksBefore: 12, rise: 4, least: 0.004, length: 512 };

const FADE = Float32Array.from({ length: HOP }, (_, at) => Math.sin((Math.PI * at) / HOP / 2) ** 2);

/** The output samples from `first` on play the input from `position` on, at `rate`. */
export interface Stretch {
  first: number;
  count: number;
  position: number;
  rate: number;
}

/** Input samples from `first` on. */
interface Excerpt {
  first: number;
  channels: Stereo;
}

function marginOf(rate: number): number {
  return Math.ceil(3 * HOP * (1 + rate)) + STRIKE.block * STRIKE.blocksBefore;
}

function findStrikes(mono: Float32Array): number[] {
  const { block, blocksBefore, rise, least } = STRIKE;
  const peaks = new Float32Array(Math.ceil(mono.length / block));
  for (let at = 1; at < mono.length; at++) {
    const index = Math.floor(at / block);
    peaks[index] = Math.max(peaks[index]!, Math.abs(mono[at]! - mono[at - 1]!));
  }
  const isStrike = (index: number): boolean =>
    index >= blocksBefore &&
    peaks[index]! >
      Math.max(least, rise * Math.max(...peaks.subarray(index - blocksBefore, index)));
  return [...peaks.keys()]
    .filter((index) => isStrike(index) && !isStrike(index - 1))
    .map((index) => index * block);
}

/** The middle near `wanted` whose first half is most like what follows `last`. */
function lineUp(mono: Float32Array, last: number, wanted: number): number {
  let best = { middle: wanted, likeness: 0 };
  for (let middle = wanted - SEARCH; middle <= wanted + SEARCH; middle++) {
    let [product, power] = [0, 0];
    for (let at = 0; at < HOP; at += 4) {
      product += mono[middle - HOP + at]! * mono[last + at]!;
      power += mono[middle - HOP + at]! ** 2;
    }
    const likeness = product / Math.sqrt(power);
    if (likeness > best.likeness) best = { middle, likeness };
  }
  return best.middle;
}

/** Stretches one sound, piece after piece. */
export class TimeStretcher {
  /** Where in the input the last grains had their middles. */
  #middles = new Map<number, number>();

  /** The input samples that `stretch` needs. */
  static needs({ count, position, rate }: Stretch): { first: number; count: number } {
    const first = Math.floor((position - marginOf(rate)) / STRIKE.block) * STRIKE.block;
    return { first, count: Math.ceil(position + count * rate) + marginOf(rate) - first };
  }

  stretch(input: Excerpt, stretch: Stretch): Stereo {
    const { first, count } = stretch;
    const middles = this.#place(input, stretch);
    return input.channels.map((channel) =>
      Float32Array.from({ length: count }, (_, index) => {
        const grain = Math.floor((first + index) / HOP);
        const at = first + index - grain * HOP;
        const leaving = channel[middles.get(grain)! - input.first + at]!;
        const coming = channel[middles.get(grain + 1)! - input.first - HOP + at]!;
        return leaving + (coming - leaving) * FADE[at]!;
      }),
    ) as Stereo;
  }

  #place(input: Excerpt, { first, count, position, rate }: Stretch): Map<number, number> {
    const [left, right] = input.channels;
    const mono = left.map((sample, at) => (sample + right[at]!) / 2);
    const strikes = findStrikes(mono);
    const middles = new Map<number, number>();
    let last: number | undefined;
    for (let grain = Math.floor(first / HOP); (grain - 1) * HOP < first + count; grain++) {
      const wanted = position - input.first + (grain * HOP - first) * rate;
      const kept = (this.#middles.get(grain) ?? Infinity) - input.first;
      // A strike is heard once, at its own moment: the grains around that hold it there, and no others do.
      const strike = strikes.find((at) => {
        const lateness = (wanted - at) / rate;
        return lateness > -HOP && lateness < HOP + STRIKE.length;
      });
      if (Math.abs(kept - wanted) < HOP * (1 + rate)) last = kept;
      else if (strike !== undefined) last = Math.round(strike + (wanted - strike) / rate);
      else {
        const middle =
          last === undefined ? Math.round(wanted) : lineUp(mono, last, Math.round(wanted));
        const near = strikes.find((at) => middle + HOP > at && middle - HOP < at + STRIKE.length);
        last =
          near === undefined ? middle : wanted < near ? near - HOP : near + STRIKE.length + HOP;
      }
      middles.set(grain, last + input.first);
    }
    return (this.#middles = middles);
  }
}

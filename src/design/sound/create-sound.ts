import { formatCount } from "../limits.ts";
import { quote } from "../problems/wording.ts";
import type { SoundAnalysis } from "./analysis.ts";
import { SoundMeter } from "./sound-meter.ts";
import type { Band, Sound } from "./sound.ts";

const SPECTRUM_HZ = { low: 20, high: 20_000 };
const MOST_COUNT = 65_536;

function assertFrame(method: string, frame: number): void {
  if (Number.isFinite(frame)) return;
  throw new TypeError(`${method}() takes a frame number first, not ${quote(frame)}.`);
}

function assertCount(method: string, count: number): void {
  if (Number.isInteger(count) && count >= 0 && count <= MOST_COUNT) return;
  throw new RangeError(
    `${method}(frame, count) takes a whole count from 0 to ${formatCount(MOST_COUNT)}, not ${quote(count)}.`,
  );
}

function assertBand(band: Band): void {
  if (Array.isArray(band) && band.length === 2 && band[0] >= 0 && band[1] > band[0]) return;
  const given = Array.isArray(band) ? `[${band.join(", ")}]` : quote(band);
  throw new RangeError(`level(frame, band) takes a band such as [30, 150], in Hz, not ${given}.`);
}

/** Between two frames, where motion blur draws, each level is between theirs. */
function between(frame: number, measure: (whole: number) => number[]): number[] {
  const whole = Math.floor(frame);
  const from = measure(whole);
  if (whole === frame) return from;
  return measure(whole + 1).map((to, at) => from[at]! + (to - from[at]!) * (frame - whole));
}

/** It is frozen, since every run of the design gets the same one. */
export function createSound(analysis: SoundAnalysis, frameRate: number): Sound {
  const meter = new SoundMeter(analysis, frameRate);
  const beats = new Set(analysis.onsets.map((seconds) => Math.round(seconds * frameRate)));
  return Object.freeze({
    duration: analysis.duration,
    get beats() {
      return [...beats];
    },
    level(frame, band) {
      assertFrame("level", frame);
      if (band != null) assertBand(band);
      return between(frame, (whole) => [meter.level(whole, band)])[0]!;
    },
    spectrum(frame, count) {
      assertFrame("spectrum", frame);
      assertCount("spectrum", count);
      const { low, high } = SPECTRUM_HZ;
      const edges = Array.from(
        { length: count + 1 },
        (_, at) => low * (high / low) ** (at / count),
      );
      return between(frame, (whole) => meter.levels(whole, edges));
    },
    waveform(frame, count) {
      assertFrame("waveform", frame);
      assertCount("waveform", count);
      const samples = meter.samples(frame);
      return Array.from({ length: count }, (_, at) =>
        Math.max(-1, Math.min(1, samples[Math.floor((at * samples.length) / count)]!)),
      );
    },
  } satisfies Sound);
}

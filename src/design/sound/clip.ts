import type { SoundSource } from "../look/soundtrack.ts";

/** Every mix has this rate, and two channels. */
export const SAMPLE_RATE = 48_000;

export type Stereo = [left: Float32Array<ArrayBuffer>, right: Float32Array<ArrayBuffer>];

/** What one <audio> or <video> element sounds from one frame to the next. */
export interface Playing {
  source: SoundSource;
  /** Seconds into the file, at the frame. */
  time: number;
  /** Seconds of the file for each second of the frame clock. */
  rate: number;
  /** At another rate than 1. */
  preservesPitch?: boolean | undefined;
  volume: number;
  /** It goes on from the beginning, should the file end within the frame. */
  loop: boolean;
}

/** One stretch of a file in the mix. `start` and `end` are seconds on the frame clock. */
export interface Clip extends Omit<Playing, "loop"> {
  start: number;
  /** Infinity plays the file to its end. */
  end: number;
  /** Seconds. */
  fadeIn?: number;
  fadeOut?: number;
}

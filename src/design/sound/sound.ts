/** From a low to a high frequency, in Hz. */
export type Band = readonly [lowHz: number, highHz: number];

/** What an `audio` input gives the handler. Each method is a pure function of the frame. */
export interface Sound {
  /** Seconds. */
  readonly duration: number;
  /** The frames of its onsets. */
  readonly beats: readonly number[];
  /** 0 for silence, to 1 for the loudest moment of the whole sound. A band is on that same scale. */
  level(frame: number, band?: Band): number;
  /** `count` levels, on a logarithmic scale from 20 Hz to 20 kHz. */
  spectrum(frame: number, count: number): number[];
  /** `count` samples of the frame's stretch of time, from -1 to 1. */
  waveform(frame: number, count: number): number[];
}

import { OnsetFinder } from "./onsets.ts";

/** Samples are measured, and scaled for storage, in blocks of this many. */
export const BLOCK_SAMPLES = 256;
/** They are stored, and read back, in pages of this many. */
export const PAGE_SAMPLES = 256 * BLOCK_SAMPLES;
/** What a block's peak is stored as. */
export const FULL_SCALE = 127;

/** What is known of a sound, in mono and whatever the frame rate. It can be posted to a sandbox. */
export interface SoundAnalysis {
  /** Seconds. */
  duration: number;
  sampleRate: number;
  blockSeconds: number;
  /** Each block's largest sample, without its sign. */
  peaks: Float32Array;
  /** Each block's mean square. */
  powers: Float32Array;
  /** Seconds. */
  onsets: number[];
  /** A signed byte for each sample, as a share of its block's peak. In a Blob, all sandboxes share them. */
  samples: Blob;
}

/** Analyses a sound page by page, so that it is never in memory whole. */
export class SoundAnalyzer {
  readonly #duration: number;
  readonly #sampleRate: number;
  readonly #peaks: Float32Array;
  readonly #powers: Float32Array;
  readonly #pages: Blob[] = [];
  readonly #onsets: OnsetFinder;

  constructor(duration: number, sampleRate: number) {
    const blocks = Math.ceil((duration * sampleRate) / BLOCK_SAMPLES);
    this.#duration = duration;
    this.#sampleRate = sampleRate;
    this.#peaks = new Float32Array(blocks);
    this.#powers = new Float32Array(blocks);
    this.#onsets = new OnsetFinder(sampleRate, BLOCK_SAMPLES);
  }

  /** The next `PAGE_SAMPLES` samples. */
  add(page: Float32Array): void {
    const bytes = new Int8Array(PAGE_SAMPLES);
    let block = (this.#pages.length * PAGE_SAMPLES) / BLOCK_SAMPLES;
    for (let start = 0; start < PAGE_SAMPLES; start += BLOCK_SAMPLES, block++) {
      let [peak, squares] = [0, 0];
      for (let at = start; at < start + BLOCK_SAMPLES; at++) {
        peak = Math.max(peak, Math.abs(page[at]!));
        squares += page[at]! ** 2;
      }
      this.#peaks[block] = peak;
      this.#powers[block] = squares / BLOCK_SAMPLES;
      const scale = FULL_SCALE / peak;
      for (let at = start; at < start + BLOCK_SAMPLES; at++) {
        bytes[at] = Math.floor(page[at]! * scale + 0.5);
      }
    }
    this.#pages.push(new Blob([bytes]));
    this.#onsets.add(page);
  }

  finish(): SoundAnalysis {
    return {
      duration: this.#duration,
      sampleRate: this.#sampleRate,
      blockSeconds: BLOCK_SAMPLES / this.#sampleRate,
      peaks: this.#peaks,
      powers: this.#powers,
      onsets: this.#onsets.find(this.#powers),
      samples: new Blob(this.#pages),
    };
  }
}

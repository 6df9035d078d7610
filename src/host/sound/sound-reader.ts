import { SAMPLE_RATE } from "../../design/sound/clip.ts";
import type { Stereo } from "../../design/sound/clip.ts";
import { reachOf, resample } from "../../design/sound/resample.ts";
import { TimeStretcher } from "../../design/sound/time-stretch.ts";
import type { Stretch } from "../../design/sound/time-stretch.ts";
import type { Block, SoundFile } from "./sound-file.ts";

/** Decoding through a gap this short is quicker than a seek. */
const MOST_SKIPPED_SECONDS = 2;
/** What is kept from before the last read, which the next may overlap. */
const KEPT_SECONDS = 1;

/** Reads one file at any place. It decodes in order for as long as each read follows on from the last. */
export class SoundReader {
  readonly file: SoundFile;
  readonly #stretcher = new TimeStretcher();
  #decoding: AsyncGenerator<Block> | null = null;
  #blocks: Block[] = [];
  /** The samples from `#from` up to `#to` are in `#blocks`, or silent. */
  #from = 0;
  #to = 0;

  constructor(file: SoundFile) {
    this.file = file;
  }

  /** Whether a read at this time needs no seek. */
  isNear(seconds: number): boolean {
    const { sampleRate } = this.file;
    const sample = Math.max(0, Math.round(seconds * sampleRate));
    const isAhead = sample > this.#to + MOST_SKIPPED_SECONDS * sampleRate;
    return this.#decoding !== null && sample >= this.#from && !isAhead;
  }

  /** `count` samples at this rate, from a time in the file. There is silence around the sound. */
  async read(seconds: number, count: number, sampleRate: number): Promise<Stereo> {
    const step = this.file.sampleRate / sampleRate;
    const position = seconds * this.file.sampleRate;
    // A position halfway between two samples must not round one way in one read, and the other in the next.
    if (step === 1) return this.#take(Math.round(position + 0.001), count);
    const reach = reachOf(step) + 1;
    const first = Math.floor(position) - reach;
    const channels = await this.#take(first, Math.ceil(count * step) + 2 * reach + 1);
    return channels.map((channel) => resample(channel, position - first, step, count)) as Stereo;
  }

  /** At the mix's sample rate, and at another speed with the same pitch. */
  async readStretched(stretch: Stretch): Promise<Stereo> {
    const { first, count } = TimeStretcher.needs(stretch);
    const channels = await this.read(first / SAMPLE_RATE, count, SAMPLE_RATE);
    return this.#stretcher.stretch({ first, channels }, stretch);
  }

  close(): void {
    void this.#decoding?.return(null);
    this.#decoding = null;
    this.#blocks = [];
  }

  async #take(first: number, count: number): Promise<Stereo> {
    const { sampleRate } = this.file;
    const end = first + count;
    if (!this.isNear(first / sampleRate)) {
      this.close();
      this.#from = this.#to = Math.max(0, first);
      this.#decoding = this.file.blocks(this.#from);
    }
    while (this.#decoding && this.#to < end) {
      const next = await this.#decoding.next();
      if (!next.done) this.#blocks.push(next.value);
      this.#to = next.done ? Infinity : next.value.first + next.value.channels[0].length;
    }
    const taken: Stereo = [new Float32Array(count), new Float32Array(count)];
    for (const block of this.#blocks) {
      // What lies before time 0 is an encoder's priming, or was cut away by an edit list.
      const start = Math.max(0, first, block.first);
      if (start >= end) break;
      block.channels.forEach((channel, side) =>
        taken[side]!.set(channel.subarray(start - block.first, end - block.first), start - first),
      );
    }
    this.#from = Math.max(this.#from, end - Math.round(KEPT_SECONDS * sampleRate));
    this.#blocks = this.#blocks.filter(
      (block) => block.first + block.channels[0].length > this.#from,
    );
    return taken;
  }
}

import { SAMPLE_RATE } from "../../../design/sound/clip.ts";
import type { Playing, Stereo } from "../../../design/sound/clip.ts";
import { hasSound } from "../../../design/sound/look-sounds.ts";
import type { Composition } from "../../composition.ts";
import { HeardClips } from "../../sound/heard-clips.ts";
import type { Mixer } from "../../sound/mixer.ts";

/** Half a second, which is a whole number of Opus packets. */
const CHUNK_SAMPLES = SAMPLE_RATE / 2;

/** The design began to sound after its file was begun without an audio track. The export starts again. */
export class LateSound extends Error {
  /** The new file's index is to be no smaller, so that the file covers all that has been written. */
  readonly indexedFrames: number;

  constructor(indexedFrames: number) {
    super();
    this.indexedFrames = indexedFrames;
  }
}

/** The sound of one export. It is mixed behind the frames, which tell what the design's elements play. */
export class ExportSound {
  /** Whether the file gets an audio track. An element that begins to play may still make it true. */
  isHeard: boolean;
  /** Ends the encoders. */
  readonly signal: AbortSignal;

  /** Why the export has started again, if it has. */
  readonly late: LateSound | undefined;

  readonly #composition: Composition;
  readonly #heard: HeardClips;
  readonly #firstFrame: number;
  #endFrame: number;
  #hasEnded = false;
  #length: number | null = null;
  #mixer: Mixer | undefined;
  #mixed = 0;

  constructor(composition: Composition, firstFrame: number, signal: AbortSignal, late?: LateSound) {
    this.late = late;
    this.isHeard = late !== undefined || hasSound(composition.manifest, composition.look);
    this.signal = signal;
    this.#composition = composition;
    this.#heard = new HeardClips(composition.manifest.frameRate);
    this.#firstFrame = this.#endFrame = firstFrame;
    signal.addEventListener("abort", () => this.#mixer?.close());
  }

  /** Of the frames so far. */
  get samples(): number {
    return this.#sampleAt(this.#endFrame) - this.#sampleAt(this.#firstFrame);
  }

  /** The next frame has been drawn. */
  addFrame(playing: readonly Playing[] = []): void {
    this.#heard.add(this.#endFrame++, playing);
    this.isHeard ||= playing.length > 0;
  }

  /** No more frames come. `length` is the design's; null if it lies beyond the reach of a fade. */
  end(length: number | null): void {
    this.#hasEnded = true;
    this.#length = length;
  }

  /** The part of the mix that has not been taken yet, as far as later frames cannot change it. */
  async *take(): AsyncGenerator<Stereo> {
    const { fadeOut = 0 } = this.#composition.look.sound ?? {};
    // The design may end with any frame, and an element's loop reaches back into the frame before.
    const unsettled = fadeOut * SAMPLE_RATE + this.#sampleAt(1) + CHUNK_SAMPLES;
    while (this.#mixed < this.samples - (this.#hasEnded ? 0 : unsettled)) {
      this.signal.throwIfAborted();
      const count = Math.min(CHUNK_SAMPLES, this.samples - this.#mixed);
      const first = this.#sampleAt(this.#firstFrame) + this.#mixed;
      this.#mixed += count;
      yield await this.#mix(first, count);
    }
  }

  async #mix(first: number, count: number): Promise<Stereo> {
    const { lookClips, Mixer } = await import("../../sound/index.ts");
    const clips = await lookClips(this.#composition, this.#length);
    this.#mixer ??= new Mixer(this.#composition);
    return this.#mixer.read(clips.concat(this.#heard.clips), first, count);
  }

  #sampleAt(frame: number): number {
    return Math.round((frame / this.#composition.manifest.frameRate) * SAMPLE_RATE);
  }
}

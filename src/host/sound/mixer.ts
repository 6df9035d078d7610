import { SAMPLE_RATE } from "../../design/sound/clip.ts";
import type { Clip, Stereo } from "../../design/sound/clip.ts";
import type { SoundOrigin } from "./media-source.ts";
import { openSoundFile } from "./sound-file.ts";
import type { SoundFile } from "./sound-file.ts";
import { SoundReader } from "./sound-reader.ts";

function gainAt({ start, end, volume, fadeIn, fadeOut }: Clip, seconds: number): number {
  const rising = fadeIn ? Math.min(1, (seconds - start) / fadeIn) : 1;
  const falling = fadeOut ? Math.min(1, (end - seconds) / fadeOut) : 1;
  return volume * rising * falling;
}

function addClip(mix: Float32Array, samples: Float32Array, clip: Clip, firstSample: number): void {
  for (let at = 0; at < samples.length; at++) {
    mix[at]! += samples[at]! * gainAt(clip, (firstSample + at) / SAMPLE_RATE);
  }
}

/** Mixes clips as a function of time. Reads that follow on from each other join without a seam. */
export class Mixer {
  readonly #origin: SoundOrigin;
  /** Those that the last read used. Each goes on for the clip that comes to its place. */
  #readers = new Set<SoundReader>();

  constructor(origin: SoundOrigin) {
    this.#origin = origin;
  }

  /** Sample 0 is at frame 0. Await each read before the next. */
  async read(clips: readonly Clip[], startSample: number, count: number): Promise<Stereo> {
    const mix: Stereo = [new Float32Array(count), new Float32Array(count)];
    const used = new Set<SoundReader>();
    for (const clip of clips) {
      const first = Math.max(startSample, Math.round(clip.start * SAMPLE_RATE));
      const end = Math.min(startSample + count, Math.round(clip.end * SAMPLE_RATE));
      const file = first < end && (await openSoundFile(this.#origin, clip.source));
      if (!file) continue;
      const seconds = clip.time + (first / SAMPLE_RATE - clip.start) * clip.rate;
      const reader = this.#readerAt(file, seconds);
      used.add(reader);
      const { rate, preservesPitch } = clip;
      const channels = await (preservesPitch && rate !== 1
        ? reader.readStretched({ first, count: end - first, position: seconds * SAMPLE_RATE, rate })
        : reader.read(seconds, end - first, SAMPLE_RATE / rate));
      channels.forEach((samples, side) =>
        addClip(mix[side]!.subarray(first - startSample), samples, clip, first),
      );
    }
    for (const reader of this.#readers) if (!used.has(reader)) reader.close();
    this.#readers = used;
    for (const side of mix) {
      for (let at = 0; at < count; at++) side[at] = Math.max(-1, Math.min(1, side[at]!));
    }
    return mix;
  }

  close(): void {
    for (const reader of this.#readers) reader.close();
    this.#readers.clear();
  }

  #readerAt(file: SoundFile, seconds: number): SoundReader {
    const near = [...this.#readers].find(
      (reader) => reader.file === file && reader.isNear(seconds),
    );
    const reader = near ?? new SoundReader(file);
    this.#readers.add(reader);
    return reader;
  }
}

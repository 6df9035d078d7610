import { LIMITS } from "../../design/limits.ts";
import { uploadSizeError } from "../../design/inputs/upload.ts";
import type { SoundSource } from "../../design/look/soundtrack.ts";
import { UsageError } from "../../design/problems/problem.ts";
import { PAGE_SAMPLES, SoundAnalyzer } from "../../design/sound/analysis.ts";
import { SAMPLE_RATE } from "../../design/sound/clip.ts";
import type { Stereo } from "../../design/sound/clip.ts";
import { emptySound, noSoundTrack } from "../../design/sound/sound-errors.ts";
import { yieldToEventLoop } from "../pause.ts";
import { openSource, sourceName } from "./media-source.ts";
import type { SoundOrigin } from "./media-source.ts";
import { openSoundFile } from "./sound-file.ts";
import { SoundReader } from "./sound-reader.ts";
import { cachedBySource } from "./source-cache.ts";

/** Below this, an analysis's blocks would be too long to place a beat on its frame. */
const LEAST_RATE = 32_000;
/** Where the sides cancel to less than this share of their power, one of them is wired backwards. */
const CANCELLED = 0.01;

/** In seconds. It rejects, in words for the designer, for a file that cannot be a soundtrack or an input's. */
export const soundLength = cachedBySource(64, async (origin: SoundOrigin, source: SoundSource) => {
  const tooLarge = uploadSizeError(await openSource(origin, source), LIMITS.soundBytes);
  if (tooLarge) throw new UsageError(tooLarge);
  const file = await openSoundFile(origin, source);
  if (!file) throw noSoundTrack(sourceName(source));
  const seconds = await file.measure();
  if (seconds <= 0) throw emptySound(sourceName(source));
  return seconds;
});

function toMono([left, right]: Stereo): Float32Array {
  const mono = new Float32Array(left.length);
  let [power, leftPower] = [0, 0];
  for (let at = 0; at < mono.length; at++) {
    mono[at] = (left[at]! + right[at]!) / 2;
    power += mono[at]! ** 2;
    leftPower += left[at]! ** 2;
  }
  return power < leftPower * CANCELLED ? left : mono;
}

/** Decodes the whole sound, once. */
export const analyzeSound = cachedBySource(8, async (origin, source) => {
  const duration = await soundLength(origin, source);
  const reader = new SoundReader((await openSoundFile(origin, source))!);
  const sampleRate = Math.max(LEAST_RATE, Math.min(SAMPLE_RATE, reader.file.sampleRate));
  const analyzer = new SoundAnalyzer(duration, sampleRate);
  try {
    for (let first = 0; first < duration * sampleRate; first += PAGE_SAMPLES) {
      analyzer.add(toMono(await reader.read(first / sampleRate, PAGE_SAMPLES, sampleRate)));
      await yieldToEventLoop();
    }
  } finally {
    reader.close();
  }
  return analyzer.finish();
});

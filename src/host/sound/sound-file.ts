import {
  ADTS,
  AudioSampleSink,
  CustomSource,
  FLAC,
  Input,
  MATROSKA,
  MP3,
  MP4,
  OGG,
  QTFF,
  WAVE,
  WEBM,
} from "mediabunny";
import type { AudioSample, InputAudioTrack } from "mediabunny";
import { readVideoStructure } from "../../design/files/video-structure.ts";
import { ProblemError } from "../../design/problems/problem.ts";
import { SAMPLE_RATE } from "../../design/sound/clip.ts";
import type { Stereo } from "../../design/sound/clip.ts";
import { downmix } from "../../design/sound/downmix.ts";
import {
  assertSoundLength,
  cutOffSound,
  damagedSound,
  editedSound,
  missingCodec,
  notASound,
} from "../../design/sound/sound-errors.ts";
import { readHeaders } from "../../design/sound/sound-headers.ts";
import { openSource } from "./media-source.ts";
import type { MediaSource } from "./media-source.ts";
import { cachedBySource } from "./source-cache.ts";
import { isWebKit } from "./webkit.ts";

/** Decoded samples. `first` counts at the file's own rate, from its time 0. */
export interface Block {
  first: number;
  channels: Stereo;
}

/** The audio track of a sound or a video. */
export interface SoundFile {
  sampleRate: number;
  /** Seconds. It may walk through the whole file, and refuses one that is past the limit. */
  measure: () => Promise<number>;
  /** In order, from the block that holds this sample. */
  blocks: (first: number) => AsyncGenerator<Block>;
}

/** Not playlists, which name other files to fetch. */
const FORMATS = [MP4, QTFF, MATROSKA, WEBM, WAVE, OGG, FLAC, MP3, ADTS];
const LONGEST_PACKET_SECONDS = 0.25;
const HEAD_BYTES = 1024;
const CACHE_BYTES = 4 * 1024 * 1024;
/** Without WebCodecs a file is decoded whole, which a page cannot do for a long one. */
const MOST_WHOLE = { bytes: 200 * 1024 * 1024, seconds: 20 * 60 };

/** What a demuxer or a decoder throws means nothing to a designer. */
function refuse(name: string, error: unknown): never {
  throw error instanceof ProblemError ? error : damagedSound(name);
}

function takeChannels(sample: AudioSample): Stereo {
  const channels = Array.from({ length: sample.numberOfChannels }, (_, planeIndex) => {
    const channel = new Float32Array(sample.numberOfFrames);
    sample.copyTo(channel, { planeIndex, format: "f32-planar" });
    return channel;
  });
  return downmix(channels);
}

type Decoder = Omit<SoundFile, "measure">;
/** Which of the file's timestamps are played. */
type Times = { zero: number; end: number };

async function streamingDecoder(
  name: string,
  track: InputAudioTrack,
  { zero, end }: Times,
): Promise<Decoder> {
  const sink = new AudioSampleSink(track);
  let sampleRate = await track.getSampleRate();
  // HE-AAC decodes to twice the rate that its container may state.
  for await (const sample of sink.samples()) {
    sampleRate = sample.sampleRate;
    sample.close();
    break;
  }
  async function* blocks(from: number): AsyncGenerator<Block> {
    let next = NaN;
    try {
      for await (const sample of sink.samples(zero + from / sampleRate, end)) {
        const stated = Math.round((sample.timestamp - zero) * sampleRate);
        // Rounding must not open a gap between two blocks.
        const first = Math.abs(stated - next) <= 1 ? next : stated;
        const channels = takeChannels(sample);
        sample.close();
        next = first + channels[0].length;
        yield { first, channels };
      }
    } catch (error) {
      refuse(name, error);
    }
  }
  return { sampleRate, blocks };
}

/** With Web Audio, which takes no stream. Null for a file that is too long, or that it cannot decode. */
async function wholeDecoder(
  file: MediaSource,
  track: InputAudioTrack,
  { zero }: Times,
): Promise<Decoder | null> {
  if (file.size > MOST_WHOLE.bytes) return null;
  const [start, end] = [await track.getFirstTimestamp(), await track.computeDuration()];
  if (end > MOST_WHOLE.seconds) return null;
  const bytes = (await file.read(0, file.size)).slice();
  const context = new OfflineAudioContext(2, 1, SAMPLE_RATE);
  const buffer = await context.decodeAudioData(bytes.buffer).catch(() => null);
  if (!buffer) return null;
  // Most browsers leave an encoder's delay out, but not all.
  const hasDelay = buffer.duration > end - start / 2;
  const shift = Math.round(((start > 0 || hasDelay ? start : 0) - zero) * SAMPLE_RATE);
  const channels = downmix(
    Array.from({ length: buffer.numberOfChannels }, (_, index) => buffer.getChannelData(index)),
  );
  async function* blocks(from: number): AsyncGenerator<Block> {
    for (let at = Math.max(0, from - shift); at < channels[0].length; at += SAMPLE_RATE) {
      const block = channels.map((channel) => channel.subarray(at, at + SAMPLE_RATE));
      yield { first: at + shift, channels: block as Stereo };
    }
  }
  return { sampleRate: SAMPLE_RATE, blocks };
}

async function codecName(track: InputAudioTrack): Promise<string> {
  return String((await track.getCodec()) ?? (await track.getInternalCodecId()) ?? "of its sound");
}

async function openInput(file: MediaSource): Promise<Input> {
  const source = new CustomSource({
    getSize: () => file.size,
    read: (start, end) => file.read(start, end),
    maxCacheSize: CACHE_BYTES,
    prefetchProfile: "network",
  });
  const input = new Input({ formats: FORMATS, source });
  if (file.size > 0 && (await input.canRead())) return input;
  throw notASound(file.name, await file.read(0, Math.min(file.size, HEAD_BYTES)));
}

async function openDecoder(
  file: MediaSource,
  track: InputAudioTrack,
  times: Times,
): Promise<Decoder> {
  const canDecode = await track.canDecode();
  const streaming = async (): Promise<Decoder | null> =>
    canDecode ? streamingDecoder(file.name, track, times).catch(() => null) : null;
  const whole = (): Promise<Decoder | null> => wholeDecoder(file, track, times);
  const prefersWhole = isWebKit() && !(await track.getCodec())?.startsWith("pcm");
  const decoder = prefersWhole
    ? ((await whole()) ?? (await streaming()))
    : ((await streaming()) ?? (await whole()));
  if (decoder) return decoder;
  throw canDecode ? damagedSound(file.name) : missingCodec(file.name, await codecName(track));
}

async function openTrack(file: MediaSource): Promise<SoundFile | null> {
  const { name } = file;
  const { isCutOff, paddingSamples = 0, endSample = Infinity } = await readHeaders(file);
  const { isWhole, edits } = await readVideoStructure(file);
  if (isCutOff || !isWhole) throw cutOffSound(name);
  const input = await openInput(file);
  const track = await input.getPrimaryAudioTrack();
  if (!track) return null;
  const { pieces = 1, endSeconds = Infinity } = edits.get(track.id) ?? {};
  if (pieces > 1) throw editedSound(name, pieces);
  const times = { zero: Math.max(0, await input.getFirstTimestamp()), end: endSeconds };

  const measure = async (): Promise<number> => {
    // FLAC states its length exactly, and has no size by which to see that it is cut off.
    const stated =
      (await input.getFormat()) === FLAC ? await track.getDurationFromMetadata() : null;
    assertSoundLength(name, stated ?? 0);
    const end = Math.min(await track.computeDuration(), times.end);
    if (stated !== null && end < stated - 0.001) throw cutOffSound(name);
    assertSoundLength(name, end - times.zero);
    const sampleRate = await track.getSampleRate();
    // The last of several Ogg streams in one file counts only its own samples.
    const isNear = Math.abs(end - endSample / sampleRate) < LONGEST_PACKET_SECONDS;
    return (isNear ? endSample / sampleRate : end - paddingSamples / sampleRate) - times.zero;
  };
  return {
    ...(await openDecoder(file, track, times)),
    measure: () => measure().catch((error: unknown) => refuse(name, error)),
  };
}

/** Null for a video without sound. */
export const openSoundFile = cachedBySource(16, async (origin, source) => {
  const file = await openSource(origin, source);
  return openTrack(file).catch((error: unknown) => refuse(file.name, error));
});

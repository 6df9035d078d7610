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
import { SAMPLE_RATE } from "../../design/sound/clip.ts";
import type { Stereo } from "../../design/sound/clip.ts";
import { downmix } from "../../design/sound/downmix.ts";
import {
  assertSoundLength,
  cutOffSound,
  damagedSound,
  missingCodec,
  notASound,
} from "../../design/sound/sound-errors.ts";
import { readHeaders } from "../../design/sound/sound-headers.ts";
import { openSource } from "./media-source.ts";
import type { MediaSource } from "./media-source.ts";
import { cachedBySource } from "./source-cache.ts";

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
const CACHE_BYTES = 4 * 1024 * 1024;
/** Without WebCodecs a file is decoded whole, which a page cannot do for a long one. */
const MOST_WHOLE = { bytes: 200 * 1024 * 1024, seconds: 20 * 60 };

function takeChannels(sample: AudioSample): Stereo {
  const channels = Array.from({ length: sample.numberOfChannels }, (_, planeIndex) => {
    const channel = new Float32Array(sample.numberOfFrames);
    sample.copyTo(channel, { planeIndex, format: "f32-planar" });
    return channel;
  });
  return downmix(channels);
}

type Decoder = Omit<SoundFile, "measure">;

async function streamingDecoder(
  name: string,
  track: InputAudioTrack,
  zero: number,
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
      for await (const sample of sink.samples(zero + from / sampleRate)) {
        const stated = Math.round((sample.timestamp - zero) * sampleRate);
        // Rounding must not open a gap between two blocks.
        const first = Math.abs(stated - next) <= 1 ? next : stated;
        const channels = takeChannels(sample);
        sample.close();
        next = first + channels[0].length;
        yield { first, channels };
      }
    } catch {
      throw damagedSound(name);
    }
  }
  return { sampleRate, blocks };
}

/** For a browser without WebCodecs, as on a page that is not secure. Null if this fails too. */
async function wholeDecoder(file: MediaSource, track: InputAudioTrack): Promise<Decoder | null> {
  if (file.size > MOST_WHOLE.bytes || (await track.computeDuration()) > MOST_WHOLE.seconds)
    return null;
  const bytes = (await file.read(0, file.size)).slice();
  const context = new OfflineAudioContext(2, 1, SAMPLE_RATE);
  const buffer = await context.decodeAudioData(bytes.buffer).catch(() => null);
  if (!buffer) return null;
  const channels = downmix(
    Array.from({ length: buffer.numberOfChannels }, (_, index) => buffer.getChannelData(index)),
  );
  async function* blocks(from: number): AsyncGenerator<Block> {
    for (let first = from; first < channels[0].length; first += SAMPLE_RATE) {
      yield {
        first,
        channels: channels.map((it) => it.subarray(first, first + SAMPLE_RATE)) as Stereo,
      };
    }
  }
  return { sampleRate: SAMPLE_RATE, blocks };
}

async function codecName(track: InputAudioTrack): Promise<string> {
  return String((await track.getCodec()) ?? (await track.getInternalCodecId()) ?? "of its sound");
}

async function openTrack(file: MediaSource): Promise<SoundFile | null> {
  const { name, size, read } = file;
  const { isCutOff, paddingSamples = 0 } = await readHeaders(file);
  if (isCutOff) throw cutOffSound(name);
  const input = new Input({
    formats: FORMATS,
    source: new CustomSource({
      getSize: () => size,
      read,
      maxCacheSize: CACHE_BYTES,
      prefetchProfile: "network",
    }),
  });
  const format = await input.getFormat().catch(() => null);
  if (!format)
    throw notASound(name, size > 0 ? await read(0, Math.min(size, 1024)) : new Uint8Array());
  const damaged = (): never => {
    throw damagedSound(name);
  };
  const track = await input.getPrimaryAudioTrack().catch(damaged);
  if (!track) return (await input.getTracks()).length > 0 ? null : damaged();

  const zero = Math.max(0, await input.getFirstTimestamp().catch(damaged));
  const canDecode = await track.canDecode();
  const streaming = canDecode ? await streamingDecoder(name, track, zero).catch(() => null) : null;
  const decoder = streaming ?? (await wholeDecoder(file, track).catch(damaged));
  if (!decoder) throw canDecode ? damagedSound(name) : missingCodec(name, await codecName(track));

  async function measure(): Promise<number> {
    // Only FLAC states its length exactly, and has no size by which to see that it is cut off.
    const stated = format === FLAC ? await track!.getDurationFromMetadata() : null;
    assertSoundLength(name, stated ?? 0);
    const end = await track!.computeDuration().catch(damaged);
    if (stated !== null && end < stated - 0.001) throw cutOffSound(name);
    assertSoundLength(name, end - zero);
    return end - zero - paddingSamples / (await track!.getSampleRate());
  }
  let measured: Promise<number> | undefined;
  return { ...decoder, measure: () => (measured ??= measure()) };
}

/** Null for a video without sound. */
export const openSoundFile = cachedBySource(16, async (origin, source) =>
  openTrack(await openSource(origin, source)),
);

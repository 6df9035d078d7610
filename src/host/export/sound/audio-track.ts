import { AudioSample, AudioSampleSource, canEncodeAudio, Quality as Bitrate } from "mediabunny";
import type { EncodedPacket } from "mediabunny";
import type { Quality } from "../../../design/output/video-codecs.ts";
import { SAMPLE_RATE } from "../../../design/sound/clip.ts";
import { isWebKit } from "../../sound/webkit.ts";
import type { ExportSound } from "./export-sound.ts";

export type AudioCodecId = "opus" | "aac";

const BITS_PER_SECOND: Record<AudioCodecId, Record<Quality, number>> = {
  opus: { draft: 96_000, high: 160_000, max: 256_000 },
  aac: { draft: 128_000, high: 192_000, max: 320_000 },
};
const AAC_PACKET_SAMPLES = 1024;
/** Encoders add some before the sound and after it. */
const SPARE_PACKETS = 16;

/** For an index that is set aside before the sound is encoded. */
export function mostAacPackets(seconds: number): number {
  return Math.ceil((seconds * SAMPLE_RATE) / AAC_PACKET_SAMPLES) + SPARE_PACKETS;
}

/** Encodes an export's sound into its container, beside the work on the frames. */
export class AudioTrack {
  readonly source: AudioSampleSource;

  readonly #sound: ExportSound;
  #samples = 0;
  #encoding = Promise.resolve();

  /** Null where the browser has no Opus encoder. One for AAC is loaded if it is needed. */
  static async open(
    sound: ExportSound,
    codec: AudioCodecId,
    quality: Quality,
  ): Promise<AudioTrack | null> {
    const bitrate = new Bitrate({ bitrate: BITS_PER_SECOND[codec][quality] });
    const settings = { numberOfChannels: 2, sampleRate: SAMPLE_RATE, quality: bitrate };
    // mediabunny finds a browser encoder's delay by decoding what it makes.
    if (
      (codec === "aac" && isWebKit()) ||
      !(await canEncodeAudio(codec, settings).catch(() => false))
    ) {
      if (codec !== "aac") return null;
      (await import("@mediabunny/aac-encoder")).registerAacEncoder();
    }
    if (codec === "opus" && isWebKit()) (await import("./webkit-opus.ts")).registerOpusEncoder();
    return new AudioTrack(sound, codec, bitrate);
  }

  private constructor(sound: ExportSound, codec: AudioCodecId, quality: Bitrate) {
    this.#sound = sound;
    this.source = new AudioSampleSource({
      codec,
      quality,
      onEncodedPacket: (packet) => this.#trim(packet),
    });
  }

  /** Starts on the sound up to here, once the last lot is done. A container holds back what is ahead. */
  async advance(seconds: number): Promise<void> {
    if (seconds * SAMPLE_RATE <= this.#samples) return;
    await this.#encoding;
    this.#encoding = this.#encode(seconds * SAMPLE_RATE);
    // The next call reports it.
    this.#encoding.catch(() => {});
  }

  async finish(): Promise<void> {
    await this.#encoding;
    await this.#encode(Infinity);
  }

  async #encode(endSample: number): Promise<void> {
    for await (const [left, right] of this.#sound.take()) {
      const data = new Float32Array(left.length * 2);
      data.set(left);
      data.set(right, left.length);
      const timestamp = this.#samples / SAMPLE_RATE;
      const sample = new AudioSample({
        data,
        format: "f32-planar",
        numberOfChannels: 2,
        sampleRate: SAMPLE_RATE,
        timestamp,
      });
      this.#samples += left.length;
      await this.source.add(sample).finally(() => sample.close());
      if (this.#samples >= endSample) break;
    }
  }

  /** An encoder fills its last packet with silence, which would make the file outlast its picture. */
  #trim(packet: EncodedPacket): void {
    const left = this.#sound.samples / SAMPLE_RATE - packet.timestamp;
    if (left >= packet.duration) return;
    Object.assign(packet, { duration: Math.max(left, 1 / SAMPLE_RATE) });
  }
}

import { AudioSample, CustomAudioEncoder, EncodedPacket, registerEncoder } from "mediabunny";
import type { AudioCodec } from "mediabunny";
import { SAMPLE_RATE } from "../../../design/sound/clip.ts";

/** WebCodecs' default, of 20 ms. */
const PACKET_SAMPLES = 960;
/** Where an Opus header states the encoder's delay. */
const PRE_SKIP_AT = 10;

/**
 * The browser's own encoder, with the packets timed here. WebKit gives each the time of its input, and
 * crashes where mediabunny decodes them to find the delay.
 */
class WebKitOpusEncoder extends CustomAudioEncoder {
  #encoder!: AudioEncoder;
  #samples = 0;
  /** Where the next packet begins. Null until the header has come. */
  #position: number | null = null;

  static override supports(codec: AudioCodec): boolean {
    return codec === "opus";
  }

  init(): void {
    this.#encoder = new AudioEncoder({
      output: (chunk, meta) => this.#emit(chunk, meta),
      error: (error) => this.onError(error),
    });
    this.#encoder.configure(this.config);
  }

  encode(sample: AudioSample): void {
    this.#samples += sample.numberOfFrames;
    this.#send(sample);
  }

  /** It drops what does not fill a packet, so silence pushes the end out. */
  async flush(): Promise<void> {
    const { numberOfChannels } = this.config;
    const data = new Float32Array(2 * PACKET_SAMPLES * numberOfChannels);
    const timestamp = this.#samples / SAMPLE_RATE;
    const silence = new AudioSample({
      data,
      format: "f32-planar",
      numberOfChannels,
      sampleRate: SAMPLE_RATE,
      timestamp,
    });
    this.#send(silence);
    silence.close();
    await this.#encoder.flush();
  }

  close(): void {
    if (this.#encoder.state !== "closed") this.#encoder.close();
  }

  #send(sample: AudioSample): void {
    const data = sample.toAudioData();
    this.#encoder.encode(data);
    data.close();
  }

  #emit(chunk: EncodedAudioChunk, meta?: EncodedAudioChunkMetadata): void {
    const header = new Uint8Array((meta?.decoderConfig?.description ?? []) as ArrayBuffer);
    const first =
      this.#position ?? -((header[PRE_SKIP_AT] ?? 0) + (header[PRE_SKIP_AT + 1] ?? 0) * 256);
    this.#position = first + PACKET_SAMPLES;
    if (first >= this.#samples) return;
    const timing = { timestamp: first / SAMPLE_RATE, duration: PACKET_SAMPLES / SAMPLE_RATE };
    this.onPacket(EncodedPacket.fromEncodedChunk(chunk).clone(timing), meta);
  }
}

let isRegistered = false;

export function registerOpusEncoder(): void {
  if (!isRegistered) registerEncoder(WebKitOpusEncoder);
  isRegistered = true;
}

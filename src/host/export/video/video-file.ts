import {
  EncodedPacket,
  EncodedVideoPacketSource,
  MP4,
  Mp4OutputFormat,
  Output,
  StreamTarget,
  WEBM,
  WebMOutputFormat,
} from "mediabunny";
import type { InputFormat, OutputFormat, StreamTargetChunk } from "mediabunny";
import { LIMITS } from "../../../design/limits.ts";
import type { Size } from "../../../design/limits.ts";
import type { VideoFormatId } from "../../../design/output/formats.ts";
import { VIDEO_COLOR_SPACE } from "../../../design/output/video-codecs.ts";
import type { CodecId } from "../../../design/output/video-codecs.ts";
import type { VideoPacket } from "../../../protocol/requests.ts";
import { CHUNK_BYTES } from "../files/appender.ts";
import { AudioTrack, mostAacPackets } from "../sound/audio-track.ts";
import type { AudioCodecId } from "../sound/audio-track.ts";
import { LateSound } from "../sound/export-sound.ts";
import type { ExportSound } from "../sound/export-sound.ts";
import type { WriterOptions } from "../writer.ts";

export interface VideoFileOptions extends Pick<
  WriterOptions,
  "format" | "frameRate" | "quality" | "totalFrames" | "sound" | "sink" | "notify"
> {
  codec: CodecId;
  size: Size;
  /** The WebCodecs codec string. */
  codecName: string;
  /** For H.264 packets that come out of a file, and so carry no parameter sets of their own. */
  description?: Uint8Array | undefined;
}

interface Container {
  create: () => OutputFormat;
  /** Reads the parts of a split render. */
  input: InputFormat;
  audioCodec: AudioCodecId;
  /** Its index is in front, so that it starts to play early. Room is set aside by the frame count. */
  reservesIndex?: true;
}

export const CONTAINERS: Record<VideoFormatId, Container> = {
  webm: { create: () => new WebMOutputFormat(), input: WEBM, audioCodec: "opus" },
  mp4: {
    create: () => new Mp4OutputFormat({ fastStart: "reserve" }),
    input: MP4,
    audioCodec: "aac",
    reservesIndex: true,
  },
};

/**
 * Packets wait for what the header needs until they come to this size: the frame count for an index,
 * and whether there is any sound.
 */
const MOST_HELD_BYTES = 16 * 1024 * 1024;

/** At a low frame rate, an index for the sound of the most frames would take hundreds of megabytes. */
const MOST_GUESSED_SECONDS = 3 * 60 * 60;

/** Puts packets in the format's container, as they come. */
export class VideoFile {
  readonly #options: VideoFileOptions;
  readonly #container: Container;
  readonly #track: EncodedVideoPacketSource;
  readonly #held: EncodedPacket[] = [];
  #output: Output | null = null;
  #audio: AudioTrack | null = null;
  /** Set where the file was begun without sound. */
  #silentIndexFrames: number | null = null;
  #frames = 0;
  #bytes = 0;

  constructor(options: VideoFileOptions) {
    this.#options = options;
    this.#container = CONTAINERS[options.format.id as VideoFormatId];
    this.#track = new EncodedVideoPacketSource(options.codec === "h264" ? "avc" : options.codec);
  }

  /** Returns how many frames the file has by now. */
  async write(packets: VideoPacket[]): Promise<number> {
    const { frameRate, totalFrames, sound } = this.#options;
    for (const { data, alpha, isKey, frame } of packets) {
      const seconds = frame / frameRate;
      const packet = new EncodedPacket(data, isKey ? "key" : "delta", seconds, 1 / frameRate);
      this.#held.push(alpha ? packet.clone({ sideData: { alpha } }) : packet);
      this.#frames++;
      this.#bytes += data.length;
    }
    const total = totalFrames();
    const isWaiting = (this.#container.reservesIndex && total === null) || sound?.isHeard === false;
    if (!isWaiting || this.#bytes > MOST_HELD_BYTES) {
      await this.#release(total ?? LIMITS.frames);
      await this.#audio?.advance(this.#frames / frameRate);
    }
    return this.#frames;
  }

  async finish(): Promise<void> {
    const output = await this.#release(this.#frames);
    await this.#audio?.finish();
    await output.finalize();
  }

  async #release(mostFrames: number): Promise<Output> {
    const { size, codecName, description, sound } = this.#options;
    if (sound?.isHeard && this.#silentIndexFrames !== null)
      throw new LateSound(this.#silentIndexFrames);
    const output = (this.#output ??= await this.#open(mostFrames));
    const decoderConfig = {
      codec: codecName,
      description,
      codedWidth: size.width,
      codedHeight: size.height,
      colorSpace: VIDEO_COLOR_SPACE,
    };
    for (const packet of this.#held.splice(0)) await this.#track.add(packet, { decoderConfig });
    return output;
  }

  async #open(mostFrames: number): Promise<Output> {
    const { frameRate, sound, sink } = this.#options;
    const { create, reservesIndex } = this.#container;
    const file = new WritableStream<StreamTargetChunk>({
      write: ({ data, position }) => sink.write(data, position),
    });
    const output = new Output({
      format: create(),
      target: new StreamTarget(file, { chunked: true, chunkSize: CHUNK_BYTES }),
    });
    output.addVideoTrack(this.#track, {
      frameRate,
      ...(reservesIndex && {
        maximumPacketCount: Math.max(mostFrames, sound?.late?.indexedFrames ?? 0),
      }),
    });
    const seconds = mostFrames / frameRate;
    const isGuess = this.#options.totalFrames() === null && mostFrames > this.#frames;
    if (sound?.isHeard)
      await this.#addSound(
        output,
        sound,
        isGuess ? Math.min(seconds, MOST_GUESSED_SECONDS) : seconds,
      );
    else this.#silentIndexFrames = mostFrames;
    await output.start();
    return output;
  }

  async #addSound(output: Output, sound: ExportSound, mostSeconds: number): Promise<void> {
    const { quality, notify } = this.#options;
    const { audioCodec, reservesIndex } = this.#container;
    this.#audio = await AudioTrack.open(sound, audioCodec, quality);
    if (!this.#audio) {
      return notify(
        "This browser cannot encode Opus, so the WebM has no sound. Export an MP4, or use another browser.",
      );
    }
    const index = reservesIndex && { maximumPacketCount: mostAacPackets(mostSeconds) };
    output.addAudioTrack(this.#audio.source, { ...index });
    sound.signal.addEventListener("abort", () => {
      if (output.state === "started") output.cancel().catch(() => {});
    });
  }
}

import { VIDEO_COLOR_SPACE } from "../../design/color-space.ts";
import { ProblemError } from "../../design/problem.ts";
import type { VideoPacket, VideoSettings } from "../../protocol/requests.ts";
import type { Picture } from "../pictures/picture.ts";
import { Signal } from "../signal.ts";
import { i420Length, toI420 } from "./i420.ts";
import { readPixels } from "./pixels.ts";

/** VP9's scale is 0 to 63; at 24, flat graphics and type stay above 40 dB. */
const QUANTIZER = 24;
const BITS_PER_PIXEL = 0.12;
const KEY_FRAME_SECONDS = 4;
/** Enough to keep the encoder busy while the next frame is drawn; more would only hold memory. */
const MOST_QUEUED_FRAMES = 2;

function candidates({ width, height, frameRate }: VideoSettings): VideoEncoderConfig[] {
  const common = {
    codec: "vp09.00.10.08",
    width,
    height,
    framerate: frameRate,
    contentHint: "text",
    hardwareAcceleration: "prefer-software",
  } as const;
  const bitrate = Math.round(Math.max(1e6, width * height * frameRate * BITS_PER_PIXEL));
  return [
    { ...common, bitrateMode: "quantizer" },
    { ...common, bitrate },
  ];
}

async function isSupported(config: VideoEncoderConfig): Promise<boolean> {
  try {
    return (await VideoEncoder.isConfigSupported(config)).supported === true;
  } catch {
    return false;
  }
}

/** Encodes pictures to VP9 packets. It runs in the sandbox because pixels are costly to move out. */
export class VideoCodec {
  readonly #settings: VideoSettings;
  readonly #encoder: VideoEncoder;
  readonly #planes: Uint8Array;
  readonly #packets: VideoPacket[] = [];
  readonly #progressed = new Signal();
  #frames = 0;
  #error: Error | null = null;

  /** Null where this browser cannot encode the video. */
  static async start(settings: VideoSettings): Promise<VideoCodec | null> {
    if (typeof VideoEncoder !== "function") return null;
    for (const config of candidates(settings)) {
      if (await isSupported(config)) return new VideoCodec(settings, config);
    }
    return null;
  }

  private constructor(settings: VideoSettings, config: VideoEncoderConfig) {
    this.#settings = settings;
    this.#planes = new Uint8Array(i420Length(settings.width, settings.height));
    this.#encoder = new VideoEncoder({
      output: (chunk) => {
        const data = new Uint8Array(chunk.byteLength);
        chunk.copyTo(data);
        this.#packets.push({ data, isKey: chunk.type === "key", codec: config.codec });
      },
      error: (error) => {
        this.#error = error;
        this.#progressed.fire();
      },
    });
    this.#encoder.ondequeue = () => this.#progressed.fire();
    this.#encoder.configure(config);
  }

  /** Returns the packets that have become ready. */
  async add(picture: Picture): Promise<VideoPacket[]> {
    const { width, height, frameRate, background } = this.#settings;
    toI420(await readPixels(picture, background), this.#planes);
    while (this.#encoder.encodeQueueSize >= MOST_QUEUED_FRAMES && !this.#error) {
      await this.#progressed.next();
    }
    this.#assertHealthy();
    const index = this.#frames++;
    const frame = new VideoFrame(this.#planes, {
      format: "I420",
      codedWidth: width,
      codedHeight: height,
      colorSpace: VIDEO_COLOR_SPACE,
      timestamp: Math.round((index * 1e6) / frameRate),
      duration: Math.round(1e6 / frameRate),
    });
    const keyFrame = index % Math.ceil(KEY_FRAME_SECONDS * frameRate) === 0;
    const options = { keyFrame, vp9: { quantizer: QUANTIZER } };
    this.#encoder.encode(frame, options);
    frame.close();
    return this.#packets.splice(0);
  }

  async finish(): Promise<VideoPacket[]> {
    await this.#encoder.flush().catch((error: Error) => (this.#error ??= error));
    this.#assertHealthy();
    this.#encoder.close();
    return this.#packets.splice(0);
  }

  #assertHealthy(): void {
    if (!this.#error) return;
    throw new ProblemError({
      headline: `The browser's video encoder failed: ${this.#error.message}`,
      detail: "Try a smaller size, or another browser.",
    });
  }
}

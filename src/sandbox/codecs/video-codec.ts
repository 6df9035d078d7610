import { CODECS } from "../../design/video-codecs.ts";
import type { VideoPacket, VideoSettings, VideoStart } from "../../protocol/requests.ts";
import type { Picture } from "../pictures/picture.ts";
import { bleedColors, toAlphaPlanes } from "./alpha.ts";
import { toI420 } from "./i420.ts";
import { readPixels, readStraightPixels } from "./pixels.ts";
import type { Pixels } from "./pixels.ts";
import { encoderConfigs, VideoStream } from "./video-stream.ts";

/** Lossless, so that clear stays wholly clear and opaque wholly opaque. */
const ALPHA_QUANTIZER = 0;

/** A check that throws says nothing either way. */
async function isRefused(config: VideoEncoderConfig): Promise<boolean> {
  try {
    return (await VideoEncoder.isConfigSupported(config)).supported === false;
  } catch {
    return false;
  }
}

function read(picture: Picture, settings: VideoSettings): Promise<Pixels> {
  return (settings.background ? readPixels : readStraightPixels)(picture, settings);
}

/** Encodes pictures to packets. Alpha is a second stream, as WebM wants it. */
export class VideoCodec {
  readonly #settings: VideoSettings;
  readonly #color: VideoStream;
  readonly #alpha: VideoStream | undefined;

  /**
   * Encodes the first picture for real, since browsers misreport what they support.
   * Null where no way of asking for the codec works.
   */
  static async start(
    settings: VideoSettings,
    picture: Picture,
  ): Promise<{ video: VideoCodec; start: VideoStart } | null> {
    if (typeof VideoEncoder !== "function") return null;
    const pixels = await read(picture, settings);
    for (const config of encoderConfigs(settings)) {
      if (await isRefused(config)) continue;
      let video: VideoCodec | undefined;
      try {
        video = new VideoCodec(settings, config);
        await video.#encode(pixels);
        const packets = await video.#flush();
        if (packets.length === 1) return { video, start: { codec: config.codec, packets } };
      } catch {
        // The next way may work.
      }
      video?.close();
    }
    return null;
  }

  private constructor(settings: VideoSettings, config: VideoEncoderConfig) {
    this.#settings = settings;
    this.#color = new VideoStream(config, CODECS[settings.codec].quantizer?.[settings.quality]);
    this.#alpha = settings.background ? undefined : new VideoStream(config, ALPHA_QUANTIZER);
  }

  /** Returns the packets that have become ready. */
  async add(picture: Picture): Promise<VideoPacket[]> {
    await this.#encode(await read(picture, this.#settings));
    return this.#takePackets();
  }

  async finish(): Promise<VideoPacket[]> {
    const packets = await this.#flush();
    this.close();
    return packets;
  }

  close(): void {
    this.#color.close();
    this.#alpha?.close();
  }

  async #encode(pixels: Pixels): Promise<void> {
    if (this.#alpha) {
      toAlphaPlanes(pixels, this.#alpha.planes);
      await this.#alpha.encode();
      bleedColors(pixels);
    }
    toI420(pixels, this.#color.planes);
    await this.#color.encode();
  }

  async #flush(): Promise<VideoPacket[]> {
    await Promise.all([this.#color.flush(), this.#alpha?.flush()]);
    return this.#takePackets();
  }

  #takePackets(): VideoPacket[] {
    const count = Math.min(this.#color.chunks.length, this.#alpha?.chunks.length ?? Infinity);
    const alphas = this.#alpha?.chunks.splice(0, count);
    return this.#color.chunks.splice(0, count).map(({ data, isKey, frame }, index) => {
      const alpha = alphas?.[index];
      return { data, frame, alpha: alpha?.data, isKey: isKey && alpha?.isKey !== false };
    });
  }
}

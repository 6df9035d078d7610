import { CODECS } from "../../design/video-codecs.ts";
import type { VideoPacket, VideoSettings, VideoStart } from "../../protocol/requests.ts";
import type { Picture } from "../pictures/picture.ts";
import { bleedColors } from "./alpha.ts";
import { ALPHA, BT709, I420Converter } from "./i420.ts";
import { readPixels, readStraightPixels } from "./pixels.ts";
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

async function alphaConfig(
  { background }: VideoSettings,
  color: VideoEncoderConfig,
): Promise<VideoEncoderConfig | null> {
  if (background) return null;
  const lossless = { ...color, bitrateMode: "quantizer" } as const;
  return (await isRefused(lossless)) ? color : lossless;
}

/** Encodes pictures to packets. Alpha is a second stream, as WebM wants it. */
export class VideoCodec {
  readonly #settings: VideoSettings;
  readonly #color: VideoStream;
  readonly #alpha: VideoStream | undefined;
  readonly #converter: I420Converter;
  /** Most designs paint their own, which saves a copy of every frame. */
  #needsBackground = false;

  /**
   * Encodes the first picture for real, since browsers misreport what they support.
   * Null where no way of asking for the codec works.
   */
  static async start(
    settings: VideoSettings,
    picture: Picture,
  ): Promise<{ video: VideoCodec; start: VideoStart } | null> {
    if (typeof VideoEncoder !== "function") return null;
    // A picture that cannot be drawn is the design's error, and must not pass for the codec's.
    await picture.rasterize();
    const converter = new I420Converter(settings);
    for (const config of encoderConfigs(settings)) {
      if (await isRefused(config)) continue;
      let video: VideoCodec | undefined;
      try {
        video = new VideoCodec(settings, config, await alphaConfig(settings, config), converter);
        await video.#encode(picture);
        const packets = await video.#flush();
        if (packets.length === 1) return { video, start: { codec: config.codec, packets } };
      } catch {
        // The next way may work.
      }
      video?.close();
    }
    return null;
  }

  private constructor(
    settings: VideoSettings,
    config: VideoEncoderConfig,
    alpha: VideoEncoderConfig | null,
    converter: I420Converter,
  ) {
    this.#settings = settings;
    this.#converter = converter;
    this.#color = new VideoStream(config, CODECS[settings.codec].quantizer?.[settings.quality]);
    this.#alpha = alpha ? new VideoStream(alpha, ALPHA_QUANTIZER) : undefined;
  }

  /** Returns the packets that have become ready. */
  async add(picture: Picture): Promise<VideoPacket[]> {
    await this.#encode(picture);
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

  async #encode(picture: Picture): Promise<void> {
    const [converter, settings] = [this.#converter, this.#settings];
    const convertOver = async (background: string | null): Promise<boolean> =>
      converter.convert(
        await readPixels(picture, { ...settings, background }, converter.input),
        BT709,
      );
    if (this.#alpha) {
      const pixels = await readStraightPixels(picture, settings);
      converter.convert(pixels, ALPHA);
      await this.#alpha.encode(converter);
      bleedColors(pixels);
      converter.convert(pixels, BT709);
    } else {
      this.#needsBackground ||= !(await convertOver(null));
      if (this.#needsBackground) await convertOver(settings.background);
    }
    await this.#color.encode(converter);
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

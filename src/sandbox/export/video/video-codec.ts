import { CODECS, codedSize } from "../../../design/output/video-codecs.ts";
import type { VideoPacket, VideoSettings, VideoStart } from "../../../protocol/requests.ts";
import type { Picture } from "../../pictures/picture.ts";
import { bleedColors } from "./alpha.ts";
import { ALPHA, BT709, I420Converter } from "./i420.ts";
import { readPixels, readStraightPixels } from "../pixels.ts";
import { Refiner } from "./refiner.ts";
import { passesTestCard } from "./test-card.ts";
import { encoderConfigs, VideoStream } from "./video-stream.ts";

/** Lossless, so that clear stays wholly clear and opaque wholly opaque. */
const ALPHA_QUANTIZER = 0;

interface Streams {
  color: VideoEncoderConfig;
  alpha?: VideoEncoderConfig;
}

function quantizerOf({ codec, quality }: VideoSettings): number | undefined {
  return CODECS[codec].quantizer?.[quality];
}

/** The ways to ask the browser for the video's streams, best first. */
function streamChoices(settings: VideoSettings): Streams[] {
  return encoderConfigs(settings).flatMap((color): Streams[] => {
    if (settings.background) return [{ color }];
    const lossless = { ...color, bitrateMode: "quantizer" } as const;
    return [lossless, color].map((alpha) => ({ color, alpha }));
  });
}

/** Encodes pictures to packets. Alpha is a second stream, as WebM wants it. */
export class VideoCodec {
  readonly #settings: VideoSettings;
  readonly #color: VideoStream;
  readonly #alpha: VideoStream | undefined;
  readonly #converter: I420Converter;
  #refiner: Refiner | null = null;
  /** Most designs paint their own, which saves a copy of every frame. */
  #needsBackground = false;

  /**
   * Encodes a test card and the first picture: browsers misreport what they support, and asking them
   * costs as much as starting an encoder. Null where no way of asking for the codec works.
   */
  static async start(
    settings: VideoSettings,
    picture: Picture,
  ): Promise<{ video: VideoCodec; start: VideoStart } | null> {
    if (typeof VideoEncoder !== "function") return null;
    // A picture that cannot be drawn is the design's error, and must not pass for the codec's.
    await picture.rasterize(settings);
    const converter = new I420Converter(settings, codedSize(settings.codec, settings));
    for (const streams of streamChoices(settings)) {
      let video: VideoCodec | undefined;
      try {
        video = new VideoCodec(settings, streams, converter);
        // Each waits mostly for its encoder to start.
        const [card, first] = await Promise.allSettled([
          passesTestCard(streams.color, quantizerOf(settings)),
          video.#encode(picture).then(() => video!.#flush()),
        ]);
        const packets = first.status === "fulfilled" ? first.value : [];
        if (card.status === "fulfilled" && card.value && packets.length === 1) {
          if (settings.quality === "max") {
            video.#refiner = Refiner.after(packets[0]!.data, streams.color);
            await video.#refiner?.add(converter.planes);
          }
          return { video, start: { codec: streams.color.codec, packets: video.#refine(packets) } };
        }
      } catch {
        // The next way may work.
      }
      video?.close();
    }
    return null;
  }

  private constructor(
    settings: VideoSettings,
    { color, alpha }: Streams,
    converter: I420Converter,
  ) {
    this.#settings = settings;
    this.#converter = converter;
    this.#color = new VideoStream(color, quantizerOf(settings));
    this.#alpha = alpha && new VideoStream(alpha, ALPHA_QUANTIZER);
  }

  /** Returns the packets that have become ready. */
  async add(picture: Picture): Promise<VideoPacket[]> {
    await this.#encode(picture);
    await this.#refiner?.add(this.#converter.planes);
    return this.#refine(this.#takePackets());
  }

  async finish(): Promise<VideoPacket[]> {
    const packets = await this.#flush();
    this.close();
    return this.#refine(packets);
  }

  close(): void {
    this.#color.close();
    this.#alpha?.close();
    this.#refiner?.endGroup();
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
      await this.#alpha.encode(converter.planes);
      bleedColors(pixels);
      converter.convert(pixels, BT709);
    } else {
      this.#needsBackground ||= !(await convertOver(null));
      if (this.#needsBackground) await convertOver(settings.background);
    }
    await this.#color.encode(converter.planes);
  }

  async #flush(): Promise<VideoPacket[]> {
    await Promise.all([this.#color.flush(), this.#alpha?.flush()]);
    return this.#takePackets();
  }

  #refine(packets: VideoPacket[]): VideoPacket[] {
    return this.#refiner?.exchange(packets) ?? packets;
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

import type { InputVideoTrack, VideoSample } from "mediabunny";
import { blankContext } from "../footage.ts";
import { isYuv, RgbaConverter } from "./rgba.ts";
import type { YuvCoding } from "./rgba.ts";

type Context = OffscreenCanvasRenderingContext2D;

/** Players take an untagged video of fewer lines than this to be BT.601, and any other BT.709. */
const HD_LINES = 720;
const WIDE = /^(bt2020|smpte432|pq|hlg)$/;
const LUMA_SHARES: Record<string, YuvCoding["shares"]> = {
  bt709: [0.2126, 0.0722],
  smpte170m: [0.299, 0.114],
  bt470bg: [0.299, 0.114],
};

/**
 * Paints a track's pictures with the red, green and blue that went into them, as editors and ffmpeg
 * show them. Wide and high-range colours are left to the browser, which maps them to the canvas's.
 */
export class SamplePainter {
  readonly #coding: YuvCoding | null;
  #converter: RgbaConverter | undefined;
  /** For a picture that must be turned or stretched. */
  #scratch: Context | undefined;

  static async open(track: InputVideoTrack): Promise<SamplePainter> {
    const config = (await track.getDecoderConfig())!;
    const { primaries, transfer, ...told } = config.colorSpace ?? {};
    if (WIDE.test(primaries ?? "") || WIDE.test(transfer ?? "")) return new SamplePainter(null);
    const isHd = Math.min(await track.getCodedWidth(), await track.getCodedHeight()) >= HD_LINES;
    const [matrix, fullRange] = [
      told.matrix ?? (isHd ? "bt709" : "smpte170m"),
      told.fullRange ?? false,
    ];
    // For a browser whose decoder gives RGB. The sinks ask the track, and have no option of their own.
    const colorSpace: VideoColorSpaceInit = {
      primaries: "bt709",
      transfer: "iec61966-2-1",
      matrix,
      fullRange,
    };
    track.getDecoderConfig = () => Promise.resolve({ ...config, colorSpace });
    const shares = LUMA_SHARES[matrix];
    return new SamplePainter(shares ? { shares, isFullRange: fullRange } : null);
  }

  private constructor(coding: YuvCoding | null) {
    this.#coding = coding;
  }

  /** Replaces all of the canvas, upright. */
  async paint(sample: VideoSample, context: Context): Promise<void> {
    const { width, height } = context.canvas;
    if (!this.#coding || !isYuv(sample)) {
      context.clearRect(0, 0, width, height);
      return sample.draw(context, 0, 0, width, height);
    }
    const pixels = await this.#convert(sample, this.#coding);
    const fits = pixels.width === width && pixels.height === height;
    if (fits && sample.rotation === 0 && !sample.flip) return context.putImageData(pixels, 0, 0);
    const { canvas } = this.#scratch ?? {};
    if (canvas?.width !== pixels.width || canvas.height !== pixels.height)
      this.#scratch = blankContext(pixels);
    this.#scratch!.putImageData(pixels, 0, 0);
    const [across, down] = sample.rotation % 180 === 0 ? [width, height] : [height, width];
    context.clearRect(0, 0, width, height);
    context.setTransform(
      new DOMMatrix()
        .translate(width / 2, height / 2)
        .scale(sample.flip ? -1 : 1, 1)
        .rotate(sample.rotation),
    );
    context.drawImage(this.#scratch!.canvas, -across / 2, -down / 2, across, down);
    context.resetTransform();
  }

  rest(): void {
    this.#converter = this.#scratch = undefined;
  }

  async #convert(sample: VideoSample, coding: YuvCoding): Promise<ImageData> {
    const frame = sample.toVideoFrame();
    try {
      const { width, height } = frame.visibleRect!;
      this.#converter ??= new RgbaConverter(coding);
      return new ImageData(await this.#converter.convert(frame, { width, height }), width, height);
    } finally {
      frame.close();
    }
  }
}

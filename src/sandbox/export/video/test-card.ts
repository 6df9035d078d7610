// An encoder that misreads the range or the layout of its input reports no error. A design's first
// frame may be too plain or too busy to show that, so a card of known colours is tried.
import type { Size } from "../../../design/limits.ts";
import { VIDEO_COLOR_SPACE } from "../../../design/output/video-codecs.ts";
import { offscreenContext, prepare } from "../../pictures/canvas-picture.ts";
import { BT709, planeSizes } from "./i420.ts";
import { VideoStream } from "./video-stream.ts";

/**
 * The greys show a wrong range, which moves them by 16 levels. The colours show only misplaced
 * planes, since a browser may draw a good video with a rough matrix.
 */
const BARS = [
  { rgb: [224, 224, 224], tolerance: 10 },
  { rgb: [0, 0, 0], tolerance: 10 },
  { rgb: [208, 48, 48], tolerance: 48 },
  { rgb: [48, 48, 208], tolerance: 48 },
];
/** Compression would blur a narrower one. */
const NARROWEST_BAR_PX = 16;
const SAMPLED_ROWS = 15;
/** A card is as wide as the video, and ends as far into a block: encoders pad their planes to those. */
const [CARD_ROWS, BLOCK_ROWS] = [192, 64];

/** By configuration, so that a batch tries each once. */
const passed = new Set<string>();

function barsFor(width: number): typeof BARS {
  return BARS.slice(0, Math.max(1, Math.floor(width / NARROWEST_BAR_PX)));
}

function drawCard(size: Size): Uint8Array {
  const bars = barsFor(size.width);
  const sizes = planeSizes(size);
  const planes = new Uint8Array(sizes.reduce((sum, { width, height }) => sum + width * height, 0));
  let at = 0;
  for (const [plane, { width, height }] of sizes.entries()) {
    const weights = BT709.weights[plane]!;
    const row = Uint8Array.from({ length: width }, (_, x) => {
      const { rgb } = bars[Math.floor((x * bars.length) / width)]!;
      const sum = rgb.reduce((total, level, channel) => total + level * weights[channel]!, 0);
      return (plane === 0 ? BT709.black : 128) + Math.round(sum / 2 ** 15);
    });
    for (let y = 0; y < height; y++, at += width) planes.set(row, at);
  }
  return planes;
}

function showsCard(frame: VideoFrame, width: number): boolean {
  const bars = barsFor(width);
  const context = offscreenContext({ willReadFrequently: true });
  // Three samples across each bar; the middle one counts.
  const columns = bars.length * 3;
  prepare(context, { width: columns, height: SAMPLED_ROWS });
  context.imageSmoothingEnabled = false;
  context.drawImage(frame, 0, 0, columns, SAMPLED_ROWS);
  return bars.every(({ rgb, tolerance }, index) =>
    context
      .getImageData(index * 3 + 1, 0, 1, SAMPLED_ROWS)
      .data.every((level, at) => at % 4 === 3 || Math.abs(level - rgb[at % 4]!) <= tolerance),
  );
}

/** Null where this browser cannot decode what it encodes. */
async function decode(config: VideoEncoderConfig, data: Uint8Array): Promise<VideoFrame | null> {
  const frames: VideoFrame[] = [];
  let decoder: VideoDecoder | undefined;
  try {
    decoder = new VideoDecoder({ output: (frame) => frames.push(frame), error: () => {} });
    decoder.configure({
      codec: config.codec,
      codedWidth: config.width,
      codedHeight: config.height,
      colorSpace: VIDEO_COLOR_SPACE,
      hardwareAcceleration: config.hardwareAcceleration,
    });
    decoder.decode(new EncodedVideoChunk({ type: "key", timestamp: 0, data }));
    await decoder.flush();
    return frames[0] ?? null;
  } catch {
    return null;
  } finally {
    if (decoder?.state !== "closed") decoder?.close();
  }
}

/** False where the card comes back wrong. Rejects where the encoder fails. */
export async function passesTestCard(
  wanted: VideoEncoderConfig,
  quantizer: number | undefined,
): Promise<boolean> {
  const height = Math.min(wanted.height, CARD_ROWS + (wanted.height % BLOCK_ROWS));
  const config = { ...wanted, height };
  const key = JSON.stringify(config);
  if (passed.has(key)) return true;
  const stream = new VideoStream(config, quantizer);
  try {
    await stream.encode(drawCard(config));
    await stream.flush();
  } finally {
    stream.close();
  }
  const [chunk] = stream.chunks;
  if (!chunk) return false;
  const frame = await decode(config, chunk.data);
  try {
    if (frame && !showsCard(frame, config.width)) return false;
  } finally {
    frame?.close();
  }
  passed.add(key);
  return true;
}

import { expect, test } from "vitest";
import { RgbaConverter } from "./rgba.ts";
import type { YuvCoding } from "./rgba.ts";

const SIZE = { width: 21, height: 3 };
const CODINGS: YuvCoding[] = [
  { shares: [0.2126, 0.0722], isFullRange: false },
  { shares: [0.299, 0.114], isFullRange: true },
];

const level = (plane: number, x: number, y: number) => (x * 37 + y * 101 + plane * 71) % 256;

/** A frame whose planes hold `level`, and how many pixels share a chroma sample across and down. */
function frameOf(format: string) {
  const [across, down] = format.includes("444") ? [1, 1] : format.includes("422") ? [2, 1] : [2, 2];
  const bytes = format.endsWith("P10") ? 2 : 1;
  const planes =
    format === "NV12" ? [[0], [1, 2]] : [[0], [1], [2], ...(format.includes("A") ? [[3]] : [])];
  const layouts: PlaneLayout[] = [];
  const samples: number[] = [];
  for (const channels of planes) {
    const isChroma = channels[0] === 1 || channels[0] === 2;
    const width = Math.ceil(SIZE.width / (isChroma ? across : 1));
    layouts.push({ offset: samples.length * bytes, stride: width * channels.length * bytes });
    for (let y = 0; y < Math.ceil(SIZE.height / (isChroma ? down : 1)); y++)
      for (let x = 0; x < width; x++) samples.push(...channels.map((plane) => level(plane, x, y)));
  }
  const data =
    bytes === 1
      ? Uint8Array.from(samples)
      : new Uint8Array(Uint16Array.from(samples, (sample) => sample * 4).buffer);
  const copyTo = (destination: Uint8Array) => Promise.resolve((destination.set(data), layouts));
  return { format, allocationSize: () => data.length, copyTo, across, down };
}

test.for(["I420", "I420A", "NV12", "I422", "I444", "I420P10"])(
  "%s is converted within a level",
  async (format) => {
    const frame = frameOf(format);
    for (const coding of CODINGS) {
      const pixels = await new RgbaConverter(coding).convert(frame, SIZE);
      const [redShare, blueShare] = coding.shares;
      let worst = 0;
      for (let at = 0; at < SIZE.width * SIZE.height; at++) {
        const [x, y] = [at % SIZE.width, Math.floor(at / SIZE.width)];
        const luma = coding.isFullRange ? level(0, x, y) : ((level(0, x, y) - 16) * 255) / 219;
        const chroma = (plane: number) =>
          (level(plane, Math.floor(x / frame.across), Math.floor(y / frame.down)) - 128) *
          (coding.isFullRange ? 1 : 255 / 224);
        const [red, blue] = [
          luma + 2 * (1 - redShare) * chroma(2),
          luma + 2 * (1 - blueShare) * chroma(1),
        ];
        const green = (luma - redShare * red - blueShare * blue) / (1 - redShare - blueShare);
        const wanted = Uint8ClampedArray.of(
          red,
          green,
          blue,
          format === "I420A" ? level(3, x, y) : 255,
        );
        worst = Math.max(
          worst,
          ...Array.from(wanted, (value, channel) => Math.abs(value - pixels[at * 4 + channel]!)),
        );
      }
      expect(worst).toBeLessThanOrEqual(1);
    }
  },
);

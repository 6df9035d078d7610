import { execFileSync } from "node:child_process";
import { PNG } from "pngjs";
import { parseColor } from "../../src/design/inputs/color.ts";

/** RGBA, a byte a channel. */
export interface Picture {
  width: number;
  height: number;
  data: Uint8Array;
}

const LARGE = { maxBuffer: 2 ** 31 };

export function probe(path: string) {
  const args = [
    "-v",
    "error",
    "-of",
    "json",
    "-show_format",
    "-show_streams",
    "-show_entries",
    "packet=pts_time,duration_time",
    path,
  ];
  const { streams, format, packets } = JSON.parse(execFileSync("ffprobe", args, LARGE).toString());
  return {
    stream: streams[0] as Record<string, string> & { width: number; height: number },
    seconds: Number(format.duration),
    packets: (packets as Record<string, string>[]).map((packet) => ({
      startSeconds: Number(packet.pts_time),
      seconds: Number(packet.duration_time),
    })),
  };
}

/** Every frame of a video or image, as ffmpeg decodes it. `only` picks frames by number. */
export function decodeFrames(path: string, only?: number[], decoder?: string): Picture[] {
  const filter = only ? ["-vf", `select=${only.map((n) => `eq(n\\,${n})`).join("+")}`] : [];
  return decode([...(decoder ? ["-c:v", decoder] : []), "-i", path, ...filter]);
}

/** The top left of every frame, where the marks are. A large video is quick to read this way. */
export function decodeCorners(path: string): Picture[] {
  return decode(["-i", path, "-vf", "crop=320:64:0:0"]);
}

function decode(input: string[]): Picture[] {
  const output =
    "-vsync 0 -sws_flags accurate_rnd+full_chroma_int -pix_fmt rgba -c:v pam -f image2pipe -";
  const bytes = execFileSync("ffmpeg", ["-v", "error", ...input, ...output.split(" ")], LARGE);
  const header = /^P7\nWIDTH (\d+)\nHEIGHT (\d+)\n[^]*?ENDHDR\n/.exec(
    bytes.toString("latin1", 0, 200),
  );
  if (!header) return [];
  const [width, height] = [Number(header[1]), Number(header[2])];
  const size = header[0].length + width * height * 4;
  return Array.from({ length: bytes.length / size }, (_, index) => ({
    width,
    height,
    data: bytes.subarray(index * size + header[0].length, (index + 1) * size),
  }));
}

/** Without ffmpeg, which takes longer to start than a test's picture takes to draw. */
export function decodePng(png: Buffer): Picture {
  const { width, height, data } = PNG.sync.read(png);
  return { width, height, data };
}

/** A PNG of one CSS colour. */
export function solidPng(color: string, width = 8, height = 8): Buffer {
  const pixel = Buffer.from(parseColor(color)!.map((channel) => Math.round(channel * 255)));
  const png = new PNG({ width, height });
  png.data.fill(pixel);
  return PNG.sync.write(png);
}

/** In grey, so that even a huge one is quick to make. */
export function blackPng(width: number, height: number): Buffer {
  const source = `color=black:size=2x2,format=gray,scale=${width}:${height}:flags=neighbor`;
  const output = "-frames:v 1 -c:v png -f image2pipe -".split(" ");
  return execFileSync("ffmpeg", ["-v", "error", "-f", "lavfi", "-i", source, ...output], LARGE);
}

export function pixelAt({ width, data }: Picture, x: number, y: number) {
  const at = Math.trunc((y * width + x) * 4);
  const isInside = at >= 0 && at < data.length;
  return isInside ? [data[at]!, data[at + 1]!, data[at + 2]!, data[at + 3]!] : [];
}

/** In decibels, over red, green and blue; Infinity for equal pictures. */
export function psnr(a: Picture, b: Picture) {
  if (a.width !== b.width || a.height !== b.height) {
    throw new Error(`Sizes differ: ${a.width}×${a.height} and ${b.width}×${b.height}`);
  }
  let sum = 0;
  for (let at = 0; at < a.data.length; at++)
    if (at % 4 < 3) sum += (a.data[at]! - b.data[at]!) ** 2;
  return 10 * Math.log10((255 ** 2 * a.width * a.height * 3) / sum);
}

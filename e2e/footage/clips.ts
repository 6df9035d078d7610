// Test footage, made with ffmpeg. Each picture carries its number, from 1, so that none reads as a blank.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { readMark } from "../support/designs.ts";
import { pixelAt } from "../support/media.ts";
import type { Picture } from "../support/media.ts";

export const WIDTH = 320;
export const HEIGHT = 32;
export const ROW_PX = 16;
/** Below the number, each 32 px wide. */
export const PATCHES = [
  [230, 20, 30],
  [20, 200, 60],
  [30, 40, 235],
  [240, 220, 30],
  [200, 140, 110],
  [12, 12, 12],
  [128, 128, 128],
  [245, 245, 245],
];
/** The alpha of the last two cells, in a file that has any. */
export const ALPHAS = [128, 0];

export const H264 = "-c:v libx264 -preset veryfast -pix_fmt yuv420p -qp 4";
export const VP9 = "-c:v libvpx-vp9 -deadline realtime -cpu-used 8 -crf 4 -b:v 0";

function numberedFrames(count: number) {
  const frames = Buffer.alloc(count * WIDTH * HEIGHT * 4);
  for (let at = 0; at < frames.length / 4; at++) {
    const [x, y] = [at % WIDTH, Math.floor(at / WIDTH) % HEIGHT];
    const bit = ((Math.floor(at / (WIDTH * HEIGHT)) + 1) >> Math.floor(x / ROW_PX)) & 1;
    const cell = Math.floor(x / 32);
    const [red, green, blue] =
      y < ROW_PX ? [255 * bit, 255 * bit, 255 * bit] : (PATCHES[cell] ?? [255, 0, 0]);
    const alpha = y < ROW_PX ? 255 : (ALPHAS[cell - PATCHES.length] ?? 255);
    frames.writeUInt32BE(((red! << 24) | (green! << 16) | (blue! << 8) | alpha) >>> 0, at * 4);
  }
  return frames;
}

export function ffmpeg(args: string, paths: Record<string, string>, input?: Buffer) {
  const words = args.split(/\s+/).map((word) => paths[word] ?? word);
  execFileSync("ffmpeg", ["-v", "error", "-y", ...words], { input });
}

/** Writes a clip, and returns its bytes. `options` are ffmpeg's, and may add an input. */
export function makeClip(path: string, options: string, { frames = 30, rate = 30 } = {}) {
  const source = `-f rawvideo -pix_fmt rgba -s ${WIDTH}x${HEIGHT} -r ${rate} -i -`;
  ffmpeg(`${source} ${options} OUT`, { OUT: path }, numberedFrames(frames));
  return readFileSync(path);
}

/** Options that convert to YUV with this matrix and range, and say so. */
export function tagged(matrix: "bt709" | "smpte170m" | "bt470bg", range: "tv" | "pc") {
  const curve = matrix === "bt470bg" ? "gamma28" : matrix;
  const scale = `scale=out_color_matrix=${matrix === "bt709" ? matrix : "bt601"}:out_range=${range}:flags=accurate_rnd`;
  return `-vf ${scale} -colorspace ${matrix} -color_primaries ${matrix} -color_trc ${curve} -color_range ${range}`;
}

/** The index of the picture that a row shows, from 0; -1 if it is blank. */
export function shownIn(picture: Picture, row = 0) {
  return readMark(picture, row) - 1;
}

/** How far the patches in this row are off, at most. */
export function colorError(picture: Picture, row: number) {
  const errors = PATCHES.flatMap((patch, cell) => {
    const pixel = pixelAt(picture, cell * 32 + 16, row * ROW_PX + 8);
    return patch.map((level, channel) => Math.abs(level - pixel[channel]!));
  });
  return Math.max(...errors);
}

export function countTo(length: number, valueAt = (index: number) => index) {
  return Array.from({ length }, (_, index) => valueAt(index));
}

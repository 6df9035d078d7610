import { execFileSync } from "node:child_process";
import { expect } from "playwright/test";

export const RATE = 48_000;

/** A click of 4 ms in every half second, the first at 0.2 s. */
export const CLICKS = "0.8*sin(2*PI*2000*t)*between(mod(t+0.3,0.5),0,0.004)";

export function clickTimes(seconds: number) {
  return Array.from({ length: Math.ceil((seconds - 0.2) * 2) }, (_, index) => 0.2 + index / 2);
}

/** An ffmpeg input of expressions in `t`, one for each channel. */
export function signal(channels: string | string[], seconds: number, rate = RATE) {
  return ["-f", "lavfi", "-i", `aevalsrc='${[channels].flat().join("|")}':s=${rate}:d=${seconds}`];
}

/** Starting ffmpeg costs more than these files do, so one run makes them all: a name, and its options. */
export function makeFiles(folder: string, inputs: string[], files: Record<string, string>) {
  const outputs = Object.entries(files).flatMap(([name, options]) => [
    ...options.split(" ").filter(Boolean),
    `${folder}/${name}`,
  ]);
  execFileSync("ffmpeg", ["-v", "error", "-y", ...inputs, ...outputs]);
}

export function audioStreams(path: string) {
  const args = ["-v", "error", "-of", "json", "-select_streams", "a", "-show_streams", path];
  return JSON.parse(execFileSync("ffprobe", args).toString()).streams as Record<string, unknown>[];
}

function split(interleaved: ArrayLike<number>, scale: number) {
  const side = (first: number) =>
    Float32Array.from(
      { length: interleaved.length / 2 },
      (_, at) => interleaved[at * 2 + first]! * scale,
    );
  return [side(0), side(1)] as const;
}

/** Left and right, as ffmpeg decodes a file or the bytes of one. */
export function decodeSound(file: string | Buffer) {
  const [path, input] = typeof file === "string" ? [file, undefined] : ["-", file];
  const args = ["-v", "error", "-i", path, "-vn", "-f", "f32le", "-"];
  const bytes = execFileSync("ffmpeg", args, { input, maxBuffer: 2 ** 31 });
  return split(new Float32Array(new Uint8Array(bytes).buffer), 1);
}

/** Without ffmpeg, for the tests that read many. Another test has ffmpeg judge the header. */
export function wavSamples(wav: Buffer) {
  return split(new Int16Array(new Uint8Array(wav.subarray(44)).buffer), 1 / 0x8000);
}

export function peakOf(samples: Float32Array, fromSeconds = 0, toSeconds = Infinity) {
  return samples
    .subarray(fromSeconds * RATE, Math.min(samples.length, toSeconds * RATE))
    .reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
}

/** The seconds at which clicks begin. */
export function clicksIn(samples: Float32Array) {
  const threshold = Math.max(0.02, peakOf(samples) * 0.4);
  const times: number[] = [];
  samples.forEach((sample, at) => {
    if (Math.abs(sample) > threshold && at / RATE > (times.at(-1) ?? -1) + 0.05)
      times.push(at / RATE);
  });
  return times;
}

/** Each within a millisecond. */
export function expectClicks(samples: Float32Array, times: number[], what?: string) {
  const snapped = clicksIn(samples).map(
    (found) => times.find((time) => Math.abs(time - found) < 0.001) ?? found,
  );
  expect.soft(snapped, what).toEqual(times);
}

/** How far a steady tone strays from being one: 0 for a sine, and large at a gap or a jump. */
export function roughness(
  samples: Float32Array,
  hertz: number,
  fromSeconds: number,
  toSeconds: number,
) {
  const factor = 2 * Math.cos((2 * Math.PI * hertz) / RATE);
  const rest = samples.map((sample, at) => sample - factor * samples[at - 1]! + samples[at - 2]!);
  return peakOf(rest, fromSeconds, toSeconds);
}

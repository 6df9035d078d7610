import { LIMITS } from "../limits.ts";
import { isRecord } from "../problems/definition-error.ts";
import { isStaticUrl } from "../files/static-url.ts";
import { expect, expectSpelling, readNumber, readWhole } from "./stored-form.ts";

/** An upload, or the URL of a file in the project's `static/` folder. */
export type SoundSource = File | string;

/** The sound that a look lays under any design. */
export interface Soundtrack {
  file: SoundSource;
  /** The frame at which it begins. */
  start?: number;
  /** Seconds left out at the beginning of the file. */
  skip?: number;
  /** Seconds played after `skip`. The rest of the file by default. */
  duration?: number;
  /** 1 leaves it as it is. */
  volume?: number;
  /** Seconds. */
  fadeIn?: number;
  /** Seconds. It ends with the sound or with the picture, whichever is first. */
  fadeOut?: number;
}

export const MOST_VOLUME = 10;

/** The same for the same file, although every message brings a new File object. */
export function sourceKey(source: SoundSource): string {
  return typeof source === "string"
    ? source
    : [source.name, source.size, source.lastModified].join("\n");
}

function readSeconds(given: unknown, path: string): number {
  return readNumber(given, path, "a number of seconds, 0 or more", (seconds) => seconds >= 0);
}

const SETTINGS: Record<
  Exclude<keyof Soundtrack, "file">,
  (given: unknown, path: string) => number
> = {
  start: (given, path) => readWhole(given, path, 0, LIMITS.frames - 1),
  skip: readSeconds,
  duration: (given, path) => readNumber(given, path, "a number of seconds above 0", (it) => it > 0),
  volume: (given, path) =>
    readNumber(given, path, `from 0 to ${MOST_VOLUME}`, (it) => it >= 0 && it <= MOST_VOLUME),
  fadeIn: readSeconds,
  fadeOut: readSeconds,
};

export function readSoundtrack(given: unknown, path: string): Soundtrack {
  expect(isRecord(given), path, 'an object such as { "file": "/static/song.mp3" }', given);
  expectSpelling(given, ["file", ...Object.keys(SETTINGS)], `${path}.`);
  const { file } = given;
  const isFile = file instanceof File || (typeof file === "string" && isStaticUrl(file));
  expect(isFile, `${path}.file`, "an upload or a /static/ URL", file);
  const settings = Object.entries(SETTINGS)
    .filter(([name]) => given[name] !== undefined)
    .map(([name, read]) => [name, read(given[name], `${path}.${name}`)]);
  return { file, ...Object.fromEntries(settings) };
}

/** How many seconds of a file that lasts `fileSeconds` are played. */
export function playedSeconds(
  { skip = 0, duration = Infinity }: Soundtrack,
  fileSeconds: number,
): number {
  return Math.max(0, Math.min(duration, fileSeconds - skip));
}

/** The length of a still with this soundtrack. */
export function soundtrackFrames(
  sound: Soundtrack,
  fileSeconds: number,
  frameRate: number,
): number {
  // A file's length is known to about a millisecond, which must not add a frame.
  const played = Math.ceil((playedSeconds(sound, fileSeconds) - 0.001) * frameRate);
  return Math.max(1, (sound.start ?? 0) + played);
}

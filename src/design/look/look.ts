import { easingError } from "./easing.ts";
import type { Easing } from "./easing.ts";
import { readFollow } from "./follow.ts";
import type { Follows } from "./follow.ts";
import { countKeys } from "./keyframes.ts";
import type { Key, Keyframes, Track } from "./keyframes.ts";
import { readSoundtrack } from "./soundtrack.ts";
import type { Soundtrack } from "./soundtrack.ts";
import { damagedLook, expect, expectSpelling, readWhole, unquoted } from "./stored-form.ts";
import { formatCount, LIMITS } from "../limits.ts";
import type { InputValue, InputValues } from "../manifest/manifest.ts";
import { withoutInputs } from "../inputs/values.ts";
import { isRecord } from "../problems/definition-error.ts";
import { UsageError } from "../problems/problem.ts";
import { quote } from "../problems/wording.ts";

/** Everything that the designer chose for one design. */
export interface Look {
  seed?: string | undefined;
  /** An input that is absent has its default. */
  inputs: InputValues;
  /** An input with keys ignores its entry in `inputs`. */
  keyframes: Keyframes;
  /** The length of a still or an endless design. A longer animation is cut to it. */
  frames?: number | undefined;
  sound?: Soundtrack | undefined;
  /** An input has keys or follows, not both. One that follows ignores its entry in `inputs`. */
  follow?: Follows | undefined;
  /** Values that the design does not take today: `fitLook` parts them from `inputs`, and `wholeLook` puts them back. */
  setAside?: InputValues;
}

export type SeededLook = Look & { seed: string };
export type NamedLook = Look & { design: string; name?: string | undefined };
/** What a preset, the flags or a table's row set. */
export type Changes = Pick<Look, "inputs" | "seed"> & {
  soundFile?: Soundtrack["file"] | undefined;
};

const VERSION = 2;
const LOOK_NAMES = [
  "version",
  "design",
  "name",
  "seed",
  "inputs",
  "frames",
  "keyframes",
  "sound",
  "follow",
];
const KEY_NAMES = ["frame", "value", "easing", "smooth"];

export const EMPTY_LOOK: Look = { inputs: {}, keyframes: {} };

/**
 * Lays changes over a look. An input that they set loses its keys, and no longer follows. Another sound file
 * keeps the soundtrack's settings.
 */
export function overlay<Base extends Look>(look: Base, { inputs, seed, soundFile }: Changes): Base {
  return {
    ...look,
    seed: seed ?? look.seed,
    inputs: { ...look.inputs, ...inputs },
    keyframes: withoutInputs(look.keyframes, inputs),
    follow: look.follow && withoutInputs(look.follow, inputs),
    sound: soundFile ? { ...look.sound, file: soundFile } : look.sound,
  };
}

export function wholeLook({
  seed,
  inputs,
  setAside,
  keyframes,
  frames,
  sound,
  follow,
}: Look): Look {
  return { seed, inputs: { ...setAside, ...inputs }, keyframes, frames, sound, follow };
}

export function isAnimated({ keyframes, frames, sound, follow }: Look): boolean {
  return frames !== undefined || !!sound || Object.keys({ ...keyframes, ...follow }).length > 0;
}

/**
 * What storage, files and links hold. A change to it needs a new version, and `readLook` must still
 * read the old ones.
 */
export function toStoredLook({ design, name, ...look }: NamedLook): object {
  const { seed, inputs, frames, keyframes, sound, follow = {} } = wholeLook(look);
  return {
    version: VERSION,
    design,
    ...(name !== undefined && { name }),
    ...(seed !== undefined && { seed }),
    inputs,
    ...(frames !== undefined && { frames }),
    ...(countKeys(keyframes) > 0 && { keyframes }),
    ...(sound && { sound }),
    ...(Object.keys(follow).length > 0 && { follow }),
  };
}

export function isFromNewerVersion(entry: unknown): boolean {
  return isRecord(entry) && typeof entry.version === "number" && entry.version > VERSION;
}

/** A point or a box, a font with its axes, and a table. */
const SHAPES = [["x", "y"], ["font"], ["columns", "rows"]];

export function readValue(given: unknown, path: string): InputValue {
  const isRight =
    given === null ||
    ["string", "boolean"].includes(typeof given) ||
    Number.isFinite(given) ||
    given instanceof File ||
    Array.isArray(given) ||
    (isRecord(given) && SHAPES.some((parts) => parts.every((part) => part in given)));
  expect(isRight, path, "text, a number, true, false, an upload, a list, a point or a box", given);
  return given as InputValue;
}

function readKey(key: unknown, path: string): Key {
  expect(isRecord(key), path, 'an object such as { "frame": 0, "value": 10 }', key);
  expectSpelling(key, KEY_NAMES, `${path}.`);
  const frame = readWhole(key.frame, `${path}.frame`, 0, LIMITS.frames - 1);
  const value = readValue(key.value, `${path}.value`);
  const { smooth = false } = key;
  expect(typeof smooth === "boolean", `${path}.smooth`, "true or false", smooth);
  const plain = { frame, value, ...(smooth && { smooth }) };
  if (key.easing === undefined) return plain;
  const error = easingError(key.easing);
  if (error) throw damagedLook(`${path}.easing: ${error}`);
  return { ...plain, easing: key.easing as Easing };
}

export function readTrack(given: unknown, path: string): Track {
  expect(Array.isArray(given), path, "a list of keys", given);
  const keys = (given as unknown[]).map((key, index) => readKey(key, `${path}[${index}]`));
  keys.sort((a, b) => a.frame - b.frame);
  const twice = keys.find(({ frame }, index) => frame === keys[index + 1]?.frame);
  if (twice) throw damagedLook(`${path}: Has two keys at frame ${twice.frame}. Remove one.`);
  return keys;
}

function readEach<Value>(
  given: unknown,
  path: string,
  read: (item: unknown, path: string) => Value,
): [string, Value][] {
  if (given === undefined) return [];
  expect(isRecord(given), path, "an object with an entry for each input", given);
  return Object.entries(given as object).map(([name, item]) => [
    name,
    read(item, `${path}.${name}`),
  ]);
}

export function keyCountError(keyframes: Keyframes): string | null {
  const count = countKeys(keyframes);
  if (count <= LIMITS.keys) return null;
  return `That makes ${formatCount(count)} keys; the limit for a look is ${formatCount(LIMITS.keys)}.`;
}

/** Checks a stored look's form, and throws what is wrong. Whether it fits a design is not asked. */
export function readLook(entry: unknown): NamedLook {
  if (!isRecord(entry) || !("version" in entry || "design" in entry)) {
    throw new UsageError("This is not a look.", 'A look is an object with "version" and "design".');
  }
  if (isFromNewerVersion(entry)) {
    throw new UsageError(
      "The look comes from a newer Framewright.",
      `Its version is ${quote(entry.version)}, and this one reads up to version ${VERSION}. Update Framewright to open it.`,
    );
  }
  const { version, design, name, seed, frames, sound } = entry;
  expectSpelling(entry, LOOK_NAMES, "");
  expect(
    unquoted(version) === 1 || unquoted(version) === VERSION,
    "version",
    `1 or ${VERSION}`,
    version,
  );
  expect(typeof design === "string", "design", "a design's name", design);
  expect(name === undefined || typeof name === "string", "name", "text", name);
  expect(["undefined", "string", "number"].includes(typeof seed), "seed", "text", seed);
  const tracks = readEach(entry.keyframes, "keyframes", readTrack);
  const keyframes = Object.fromEntries(tracks.filter(([, track]) => track.length > 0));
  const tooMany = keyCountError(keyframes);
  if (tooMany) throw new UsageError("The look is too large.", tooMany);
  const follows = readEach(entry.follow, "follow", readFollow);
  const [both] = follows.find(([input]) => Object.hasOwn(keyframes, input)) ?? [];
  if (both !== undefined) {
    throw damagedLook(`follow.${both}: An input has keys or follows, not both. Remove one.`);
  }
  return {
    design,
    name,
    seed: (seed as string | number | undefined)?.toString(),
    inputs: Object.fromEntries(readEach(entry.inputs, "inputs", readValue)),
    frames: frames === undefined ? undefined : readWhole(frames, "frames", 1, LIMITS.frames),
    keyframes,
    sound: sound === undefined || sound === null ? undefined : readSoundtrack(sound, "sound"),
    follow: follows.length > 0 ? Object.fromEntries(follows) : undefined,
  };
}

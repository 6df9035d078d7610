import { rulesOf } from "../inputs/input-types.ts";
import { ease } from "./easing.ts";
import type { Easing } from "./easing.ts";
import type { InputSpec, InputValue, Manifest } from "../manifest/manifest.ts";

export interface Key {
  frame: number;
  value: InputValue;
  /** Linear without one. */
  easing?: Easing | undefined;
  /** For a place on the picture: its path curves through this key, and has no corner there. */
  smooth?: boolean | undefined;
}

/** One input's keys: at least one, in order of frame, and no two at the same frame. */
export type Track = readonly Key[];

/** Tracks by input name. */
export type Keyframes = Readonly<Record<string, Track>>;

export function trackOf(keyframes: Keyframes, name: string): Track | undefined {
  return Object.hasOwn(keyframes, name) ? keyframes[name] : undefined;
}

export function countKeys(keyframes: Keyframes): number {
  return Object.values(keyframes).reduce((sum, track) => sum + track.length, 0);
}

export function lastKeyFrame(keyframes: Keyframes): number {
  return Math.max(0, ...Object.values(keyframes).map((track) => track.at(-1)!.frame));
}

export function isSizeInput({ name }: InputSpec): boolean {
  return name === "width" || name === "height";
}

export function whyNotKeyed({ label }: InputSpec): string {
  return `${label} changes the picture's size, so it cannot have keyframes: every frame of a video has the same size.`;
}

export function whyKeysAreIdle(specs: InputSpec[], follow: object = {}): string {
  const labels = specs.map(({ label }) => label).join(", ");
  const reads = specs.map(({ name }) => `inputs.${name}`).join(", ");
  const cause = `the design does not read ${specs.length > 1 ? "them" : "it"} after its set-up`;
  return specs.some(({ name }) => Object.hasOwn(follow, name))
    ? `Follow changes nothing for ${labels}: ${cause}. Its frame callback has to read ${reads}.`
    : `The keys of ${labels} change nothing: ${cause}. To follow keys, its frame callback has to read ${reads}.`;
}

/** False for an input that keeps each key's value until the next key. */
export function interpolates(spec: InputSpec): boolean {
  return !spec.options && rulesOf(spec).mix !== undefined;
}

/** Of the last key at or before the frame; 0 before the first. */
function indexAt(track: Track, frame: number): number {
  let [low, high] = [0, track.length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (track[middle]!.frame <= frame) low = middle;
    else high = middle - 1;
  }
  return low;
}

export function keyAt(track: Track, frame: number): Key | undefined {
  const key = track[indexAt(track, frame)];
  return key?.frame === frame ? key : undefined;
}

/** Before the first key and after the last, their values hold. At a key it is the key's own value. */
export function valueAt(spec: InputSpec, track: Track, frame: number): InputValue {
  const index = indexAt(track, frame);
  const [from, to] = [track[index]!, track[index + 1]];
  if (!to || frame <= from.frame || from.value === to.value || !interpolates(spec)) {
    return from.value;
  }
  const amount = ease(from.easing, (frame - from.frame) / (to.frame - from.frame));
  if (amount === 0) return from.value;
  if (amount === 1) return to.value;
  const { mix, mixSmoothly } = rulesOf(spec);
  if (!mixSmoothly || !(from.smooth || to.smooth)) return mix!(spec, from.value, to.value, amount);
  const beside = (key: Key, other?: Key): InputValue => (key.smooth && other ? other.value : null);
  const [before, after] = [beside(from, track[index - 1]), beside(to, track[index + 2])];
  return mixSmoothly([before, from.value, to.value, after], amount);
}

/** Why the design cannot use a key. */
export interface KeyError {
  name: string;
  frame: number;
  error: string;
}

/** The tracks of the inputs that the design has and that may be keyed. */
export function keyableTracks({ inputs }: Manifest, keyframes: Keyframes): Keyframes {
  const isKeyable = (name: string): boolean =>
    inputs.some((spec) => spec.name === name && !isSizeInput(spec));
  return Object.fromEntries(Object.entries(keyframes).filter(([name]) => isKeyable(name)));
}

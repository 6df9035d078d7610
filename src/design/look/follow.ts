import type { InputSpec, Manifest } from "../manifest/manifest.ts";
import { isRecord } from "../problems/definition-error.ts";
import type { Band } from "../sound/sound.ts";
import { isSizeInput } from "./keyframes.ts";
import { expect, expectSpelling, readNumber } from "./stored-form.ts";

/** How a number input moves between `from` and `to` by itself. Periods are in frames. */
export type Follow = { from: number; to: number } & (
  | {
      source: "sound";
      band?: Band;
      /** Seconds that the value takes to fall back. */
      release?: number;
    }
  | { source: "wave"; period: number; /** 0 to 1. */ phase?: number }
  | { source: "noise"; period: number }
);

/** By input name. */
export type Follows = Readonly<Record<string, Follow>>;

export const DEFAULT_PERIOD = 60;
export const MOST_RELEASE_SECONDS = 60;

const OWN_NAMES = { sound: ["band", "release"], wave: ["period", "phase"], noise: ["period"] };

export function followOf(follows: Follows | undefined, name: string): Follow | undefined {
  return follows && Object.hasOwn(follows, name) ? follows[name] : undefined;
}

/** In whole frames: a still with no length of its own lasts this long. */
export function longestPeriod(follows: Follows = {}): number {
  const periods = Object.values(follows).map((follow) => ("period" in follow ? follow.period : 0));
  return Math.ceil(Math.max(0, ...periods));
}

export function canFollow(spec: InputSpec): boolean {
  return spec.type === "number" && !spec.options && !isSizeInput(spec);
}

export function whySizeCannotFollow({ label }: InputSpec): string {
  return `${label} changes the picture's size, so it cannot follow anything: every frame of a video has the same size.`;
}

export function whyNotFollowing(spec: InputSpec): string {
  return isSizeInput(spec)
    ? whySizeCannotFollow(spec)
    : `${spec.label} cannot follow anything: only a number input without options can.`;
}

/** Those of the inputs that the design has and that can follow. */
export function usableFollows({ inputs }: Manifest, follows: Follows = {}): Follows {
  const isUsable = (name: string): boolean =>
    inputs.some((spec) => spec.name === name && canFollow(spec));
  return Object.fromEntries(Object.entries(follows).filter(([name]) => isUsable(name)));
}

function readBand(given: unknown, path: string): Band {
  const isPair = Array.isArray(given) && given.length === 2;
  expect(isPair, path, "two frequencies in Hz, such as [30, 150]", given);
  const low = readNumber(given[0], `${path}[0]`, "0 Hz or more", (hertz) => hertz >= 0);
  return [low, readNumber(given[1], `${path}[1]`, `above ${low} Hz`, (hertz) => hertz > low)];
}

function readRelease(given: unknown, path: string): number {
  const fits = (seconds: number): boolean => seconds >= 0 && seconds <= MOST_RELEASE_SECONDS;
  return readNumber(given, path, `from 0 to ${MOST_RELEASE_SECONDS} seconds`, fits);
}

export function readFollow(given: unknown, path: string): Follow {
  const example = '{ "source": "wave", "period": 60, "from": 0, "to": 1 }';
  expect(isRecord(given), path, `an object such as ${example}`, given);
  const { source, band, release, phase, period: written = DEFAULT_PERIOD } = given;
  expectSpelling(given, ["source", "from", "to"], `${path}.`);
  const isKnown = source === "sound" || source === "wave" || source === "noise";
  expect(isKnown, `${path}.source`, '"sound", "wave" or "noise"', source);
  expectSpelling(given, OWN_NAMES[source], `${path}.`);
  const ends = {
    from: readNumber(given.from, `${path}.from`),
    to: readNumber(given.to, `${path}.to`),
  };
  if (source === "sound") {
    return {
      source,
      ...(band !== undefined && { band: readBand(band, `${path}.band`) }),
      ...(release !== undefined && { release: readRelease(release, `${path}.release`) }),
      ...ends,
    };
  }
  const period = readNumber(
    written,
    `${path}.period`,
    "a number of frames above 0",
    (it) => it > 0,
  );
  if (source === "noise" || phase === undefined) return { source, period, ...ends };
  const share = readNumber(phase, `${path}.phase`, "from 0 to 1", (it) => it >= 0 && it <= 1);
  return { source, period, phase: share, ...ends };
}

import { checksum } from "../files/checksum.ts";
import { rulesOf } from "../inputs/input-types.ts";
import type { InputSpec } from "../manifest/manifest.ts";
import type { Band } from "../sound/sound.ts";
import type { Follow } from "./follow.ts";

/** A value for every frame, and for the moments between two, where motion blur draws. */
export type Curve = (frame: number) => number;

export interface FollowContext {
  seed: string;
  frameRate: number;
  /** The soundtrack's level at a whole frame of the design. Null without a soundtrack. */
  level: ((frame: number, band?: Band) => number) | null;
}

/** From 0 to 1. Stored looks depend on these numbers. */
function hash(key: number, index: number): number {
  let bits = key ^ Math.imul(index, 0x9e3779b1);
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
}

/** Eases from one random value to the next, a period apart. */
function noise(text: string, period: number): Curve {
  const key = hash(checksum(new TextEncoder().encode(text)), 1) * 2 ** 32;
  return (frame) => {
    const index = Math.floor(frame / period);
    const part = frame / period - index;
    const from = hash(key, index);
    return from + (hash(key, index + 1) - from) * part * part * (3 - 2 * part);
  };
}

/** Rises at once. Each level then dies away within `releaseFrames`, so no frame needs all before it. */
function released(level: Curve, releaseFrames: number): Curve {
  const atWhole: Curve = (frame) => {
    let most = level(frame);
    for (let age = 1; age < releaseFrames; age++) {
      const left = (1 - age / releaseFrames) ** 2;
      if (left <= most) break;
      most = Math.max(most, level(frame - age) * left);
    }
    return most;
  };
  return (frame) => {
    const whole = Math.floor(frame);
    const from = atWhole(whole);
    return frame === whole ? from : from + (atWhole(whole + 1) - from) * (frame - whole);
  };
}

/** From 0 to 1. */
function amountOf(name: string, follow: Follow, { seed, frameRate, level }: FollowContext): Curve {
  switch (follow.source) {
    case "wave":
      return (frame) =>
        (1 -
          Math.cos(2 * Math.PI * ((frame % follow.period) / follow.period + (follow.phase ?? 0)))) /
        2;
    case "noise":
      return noise(`${seed}\n${name}`, follow.period);
    case "sound":
      if (!level) return () => 0;
      return released((frame) => level(frame, follow.band), (follow.release ?? 0) * frameRate);
  }
}

/** The input's value at each frame. As between keys, it keeps the input's limits and whole steps. */
export function followCurve(spec: InputSpec, follow: Follow, context: FollowContext): Curve {
  const amount = amountOf(spec.name, follow, context);
  return (frame) => rulesOf(spec).mix!(spec, follow.from, follow.to, amount(frame)) as number;
}

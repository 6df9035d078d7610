// From a look to what is drawn: `resolveLook`, then a sandbox's findings, then `usableLook`.
import { usableFollows } from "./follow.ts";
import { removeKeys } from "./key-edits.ts";
import { keyableTracks } from "./keyframes.ts";
import type { KeyError } from "./keyframes.ts";
import { isAnimated } from "./look.ts";
import type { Look, SeededLook } from "./look.ts";
import { DEFAULT_SEED } from "../manifest/manifest.ts";
import type { InputValues, Manifest, Verdict } from "../manifest/manifest.ts";
import { resolveValues } from "../inputs/values.ts";

/** What the design's own code says of a look. */
export interface Findings {
  verdicts: Record<string, Verdict>;
  keyErrors: KeyError[];
}

/** The look with a seed, a value for every input, and only the tracks that the design can have. */
export function resolveLook(manifest: Manifest, look: Look): SeededLook {
  return {
    seed: look.seed ?? DEFAULT_SEED,
    inputs: resolveValues(manifest, look.inputs),
    keyframes: keyableTracks(manifest, look.keyframes),
    frames: look.frames,
    sound: look.sound,
    follow: look.follow && usableFollows(manifest, look.follow),
  };
}

/** Drops the refused keys, and replaces each refused value with its fallback or else its default. */
export function usableLook(
  manifest: Manifest,
  look: SeededLook,
  { verdicts, keyErrors }: Findings,
  fallbacks: InputValues,
): SeededLook {
  const inputs = { ...look.inputs };
  for (const { name, default: initial } of manifest.inputs) {
    if (verdicts[name]?.error && inputs[name] !== initial)
      inputs[name] = fallbacks[name] ?? initial;
  }
  return { ...look, inputs, keyframes: removeKeys(look.keyframes, keyErrors) };
}

/** Keys, Follow, a soundtrack or a length give any design a timeline. */
export function withTimeline(manifest: Manifest, look: Look): Manifest {
  if (!isAnimated(look)) return manifest;
  const { mode = "replay", frames } = manifest.timeline ?? {};
  return { ...manifest, timeline: { mode, frames: look.frames ?? frames } };
}

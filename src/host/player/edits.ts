import { setKey } from "../../design/look/key-edits.ts";
import type { KeyPlace } from "../../design/look/key-edits.ts";
import { isSizeInput, keyableTracks, trackOf, valueAt } from "../../design/look/keyframes.ts";
import type { Keyframes } from "../../design/look/keyframes.ts";
import type { SeededLook } from "../../design/look/look.ts";
import type { InputSpec, InputValue, InputValues } from "../../design/manifest/manifest.ts";
import { valueOf } from "../../design/inputs/values.ts";
import type { PlayerState } from "./state.ts";

/** How long a still becomes with its first key. */
const FIRST_LENGTH_SECONDS = 2;

/** The tracks that the open design can have. The others stay in the look, unused. */
export function activeTracks({ manifest, look }: PlayerState): Keyframes {
  return manifest ? keyableTracks(manifest, look.keyframes) : {};
}

/** What an input's control shows: for one with keys, its value at the frame. */
export function shownValue(
  spec: InputSpec,
  state: PlayerState,
  frame = state.playhead,
): InputValue {
  const { take } = state;
  if (take && frame === state.playhead && Object.hasOwn(take.values, spec.name)) {
    return take.values[spec.name]!;
  }
  const track = trackOf(state.look.keyframes, spec.name);
  return track && !isSizeInput(spec)
    ? valueAt(spec, track, frame)
    : valueOf(spec, state.look.inputs);
}

/** A value that equals its default is not kept, so that a new default in the code shows. */
function withChoices({ manifest, look }: PlayerState, values: InputValues): SeededLook {
  const [inputs, setAside] = [{ ...look.inputs, ...values }, { ...look.setAside }];
  for (const { name, default: fallback } of manifest?.inputs ?? []) {
    if (!Object.hasOwn(values, name)) continue;
    delete setAside[name];
    if (values[name] === fallback) delete inputs[name];
  }
  return { ...look, inputs, setAside };
}

/** An input with keys gets a key at the playhead; any other takes the value for every frame. */
export function withValues(state: PlayerState, values: InputValues): SeededLook {
  const active = activeTracks(state);
  const plain: [string, InputValue][] = [];
  let { keyframes } = state.look;
  for (const [name, value] of Object.entries(values)) {
    const place: KeyPlace = { name, frame: state.playhead };
    if (!trackOf(active, name)) plain.push([name, value]);
    else keyframes = setKey(keyframes, place, value);
  }
  return { ...withChoices(state, Object.fromEntries(plain)), keyframes };
}

/**
 * A still gets a length with its first key, and is a still again without its last. An input that
 * loses its keys keeps the value that it shows.
 */
export function withKeyframes(state: PlayerState, keyframes: Keyframes): SeededLook {
  const { manifest, look, kind, keyed } = state;
  const active = activeTracks(state);
  const freed = (manifest?.inputs ?? [])
    .filter(({ name }) => trackOf(active, name) && !trackOf(keyframes, name))
    .map((spec): [string, InputValue] => [spec.name, shownValue(spec, state)]);
  let { frames } = look;
  if (manifest && (kind === "still" || keyed?.kind === "still")) {
    const hasKeys = Object.keys(keyableTracks(manifest, keyframes)).length > 0;
    const firstLength = Math.max(2, Math.round(manifest.frameRate * FIRST_LENGTH_SECONDS));
    frames = hasKeys ? (frames ?? (kind === "still" ? firstLength : undefined)) : undefined;
  }
  return { ...withChoices(state, Object.fromEntries(freed)), keyframes, frames };
}

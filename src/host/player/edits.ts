import { usableFollows } from "../../design/look/follow.ts";
import type { Follow } from "../../design/look/follow.ts";
import { removeTrack, setKey } from "../../design/look/key-edits.ts";
import type { KeyPlace } from "../../design/look/key-edits.ts";
import {
  isSizeInput,
  keyableTracks,
  lastKeyFrame,
  trackOf,
  valueAt,
} from "../../design/look/keyframes.ts";
import type { Keyframes } from "../../design/look/keyframes.ts";
import type { SeededLook } from "../../design/look/look.ts";
import type { Soundtrack } from "../../design/look/soundtrack.ts";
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

/** What still follows when these inputs do not. */
function unfollowed({ follow }: SeededLook, inputs: object): SeededLook["follow"] {
  const kept = Object.entries(follow ?? {}).filter(([name]) => !Object.hasOwn(inputs, name));
  if (kept.length === Object.keys(follow ?? {}).length) return follow;
  return kept.length > 0 ? Object.fromEntries(kept) : undefined;
}

/** An input with keys gets a key at the playhead; any other takes the value for every frame, and no longer follows. */
export function withValues(state: PlayerState, values: InputValues): SeededLook {
  const active = activeTracks(state);
  const plain: [string, InputValue][] = [];
  let { keyframes } = state.look;
  for (const [name, value] of Object.entries(values)) {
    const place: KeyPlace = { name, frame: state.playhead };
    if (!trackOf(active, name)) plain.push([name, value]);
    else keyframes = setKey(keyframes, place, value);
  }
  const follow = unfollowed(state.look, values);
  const look = { ...withChoices(state, Object.fromEntries(plain)), keyframes, follow };
  return follow === state.look.follow ? look : withStillLength(state, look);
}

function firstLength({ manifest }: PlayerState): number {
  return Math.max(2, Math.round(manifest!.frameRate * FIRST_LENGTH_SECONDS));
}

/**
 * A still gets a length when something in it first moves, and is a still again when nothing does.
 * With a soundtrack it needs none: it is as long as the sound.
 */
function withStillLength(state: PlayerState, look: SeededLook): SeededLook {
  const { manifest, kind, keyed, look: before } = state;
  if (!manifest || (kind !== "still" && keyed?.kind !== "still")) return look;
  if (look.sound) {
    const wasGiven = !before.sound && look.frames === firstLength(state);
    return wasGiven ? { ...look, frames: undefined } : look;
  }
  const tracks = keyableTracks(manifest, look.keyframes);
  const moves = Object.keys({ ...tracks, ...usableFollows(manifest, look.follow) }).length > 0;
  if (!moves) return { ...look, frames: undefined };
  const needsOne = look.frames === undefined && (kind === "still" || before.sound);
  return needsOne
    ? { ...look, frames: Math.max(firstLength(state), lastKeyFrame(tracks) + 1) }
    : look;
}

/** An input that loses its keys keeps the value that it shows. One that gets some no longer follows. */
export function withKeyframes(state: PlayerState, keyframes: Keyframes): SeededLook {
  const active = activeTracks(state);
  const freed = (state.manifest?.inputs ?? [])
    .filter(({ name }) => trackOf(active, name) && !trackOf(keyframes, name))
    .map((spec): [string, InputValue] => [spec.name, shownValue(spec, state)]);
  const look = withChoices(state, Object.fromEntries(freed));
  return withStillLength(state, { ...look, keyframes, follow: unfollowed(look, keyframes) });
}

/** An input that follows loses its keys. With null it goes back to the value that it had. */
export function withFollow(state: PlayerState, name: string, follow: Follow | null): SeededLook {
  const { look } = state;
  return withStillLength(state, {
    ...look,
    keyframes:
      follow && trackOf(look.keyframes, name) ? removeTrack(look.keyframes, name) : look.keyframes,
    follow: follow ? { ...look.follow, [name]: follow } : unfollowed(look, { [name]: null }),
  });
}

export function withSoundtrack(state: PlayerState, sound: Soundtrack | undefined): SeededLook {
  return withStillLength(state, { ...state.look, sound });
}

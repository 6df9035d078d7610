import { allKeys, putKeys } from "../../design/look/key-edits.ts";
import { trackOf } from "../../design/look/keyframes.ts";
import type { Key, Keyframes } from "../../design/look/keyframes.ts";
import type { Look } from "../../design/look/look.ts";
import type { InputValue, InputValues } from "../../design/manifest/manifest.ts";

/** A gesture that is being recorded: what the dragged inputs were as each frame played. */
export interface Take {
  /** Where the pointer has them now. */
  values: InputValues;
  /** By input, a key for each frame that was played, in order. A later round replaces an earlier. */
  tracks: Keyframes;
  /** The frame that was recorded last. */
  frame: number;
}

function withKeys(track: readonly Key[], first: number, last: number, value: InputValue): Key[] {
  const keys = Array.from({ length: last - first + 1 }, (_, index) => ({
    frame: first + index,
    value,
  }));
  return [
    ...track.filter(({ frame }) => frame < first),
    ...keys,
    ...track.filter(({ frame }) => frame > last),
  ];
}

/** The take with these values at this frame. Frames that playback skipped get them too. */
export function advanceTake(take: Take | null, frame: number, changes: InputValues = {}): Take {
  const values = { ...take?.values, ...changes };
  const first = take && take.frame < frame ? take.frame + 1 : frame;
  const tracks = Object.entries(values).map(([name, value]) => [
    name,
    withKeys(trackOf(take?.tracks ?? {}, name) ?? [], first, frame, value),
  ]);
  return { values, tracks: Object.fromEntries(tracks), frame };
}

/** The tracks of the inputs in a take, laid over the keys that they had. Null without a take. */
export function playedTracks({ look, take }: { look: Look; take: Take | null }): Keyframes | null {
  if (!take) return null;
  const old = Object.entries(look.keyframes).filter(([name]) => Object.hasOwn(take.tracks, name));
  return putKeys(Object.fromEntries(old), allKeys(take.tracks));
}

/** Splits a take's track where frames are missing, as they are when the loop came round. */
export function unbrokenRuns(track: readonly Key[]): Key[][] {
  const runs: Key[][] = [];
  for (const [index, key] of track.entries()) {
    if (track[index - 1]?.frame === key.frame - 1) runs.at(-1)!.push(key);
    else runs.push([key]);
  }
  return runs;
}

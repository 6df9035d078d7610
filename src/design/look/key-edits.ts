// Each edit gives new keyframes, and shares the tracks that it leaves alone with the old.
import type { Easing } from "./easing.ts";
import { keyAt, trackOf } from "./keyframes.ts";
import type { Key, Keyframes } from "./keyframes.ts";
import type { InputValue } from "../manifest/manifest.ts";

/** Which key is meant. */
export interface KeyPlace {
  name: string;
  frame: number;
}

export type PlacedKey = Key & KeyPlace;

const FIRST_EASING = "ease-in-out";

function byTrack<Place extends KeyPlace>(places: readonly Place[]): Map<string, Place[]> {
  const tracks = new Map<string, Place[]>(places.map(({ name }) => [name, []]));
  for (const place of places) tracks.get(place.name)!.push(place);
  return tracks;
}

export function allKeys(keyframes: Keyframes): PlacedKey[] {
  return Object.entries(keyframes).flatMap(([name, track]) =>
    track.map((key) => ({ ...key, name })),
  );
}

/** The keys at those of the places that have one. */
export function keysAt(keyframes: Keyframes, places: readonly KeyPlace[]): PlacedKey[] {
  return places.flatMap(({ name, frame }) => {
    const key = keyAt(trackOf(keyframes, name) ?? [], frame);
    return key ? [{ ...key, name }] : [];
  });
}

/** A track goes with its last key. */
export function removeKeys(keyframes: Keyframes, places: readonly KeyPlace[]): Keyframes {
  const tracks = new Map(Object.entries(keyframes));
  for (const [name, gone] of byTrack(places)) {
    const frames = new Set(gone.map(({ frame }) => frame));
    const rest = tracks.get(name)?.filter(({ frame }) => !frames.has(frame)) ?? [];
    if (rest.length > 0) tracks.set(name, rest);
    else tracks.delete(name);
  }
  return Object.fromEntries(tracks);
}

export function removeTrack(keyframes: Keyframes, name: string): Keyframes {
  return Object.fromEntries(Object.entries(keyframes).filter(([other]) => other !== name));
}

/** Each takes the place of a key at its frame. */
export function putKeys(keyframes: Keyframes, keys: readonly PlacedKey[]): Keyframes {
  const tracks = new Map(Object.entries(keyframes));
  for (const [name, added] of byTrack(keys)) {
    const byFrame = new Map<number, Key>(tracks.get(name)?.map((key) => [key.frame, key]));
    for (const { frame, value, easing, smooth } of added) {
      byFrame.set(frame, { frame, value, ...(easing && { easing }), ...(smooth && { smooth }) });
    }
    tracks.set(
      name,
      [...byFrame.values()].sort((a, b) => a.frame - b.frame),
    );
  }
  return Object.fromEntries(tracks);
}

/** A new key takes the easing of the stretch that it falls in. */
export function setKey(keyframes: Keyframes, place: KeyPlace, value: InputValue): Keyframes {
  const track = trackOf(keyframes, place.name) ?? [];
  const model = track.findLast(({ frame }) => frame <= place.frame) ?? track[0];
  const easing = model ? model.easing : FIRST_EASING;
  return putKeys(keyframes, [{ ...place, value, easing, smooth: model?.smooth }]);
}

export function shifted<Place extends KeyPlace>(places: readonly Place[], by: number): Place[] {
  return places.map((place) => ({ ...place, frame: place.frame + by }));
}

export function moveKeys(keyframes: Keyframes, places: readonly KeyPlace[], by: number): Keyframes {
  const moved = putKeys(removeKeys(keyframes, places), shifted(keysAt(keyframes, places), by));
  return { ...keyframes, ...moved };
}

export function setEasing(
  keyframes: Keyframes,
  places: readonly KeyPlace[],
  easing: Easing,
): Keyframes {
  return putKeys(
    keyframes,
    keysAt(keyframes, places).map((key) => ({ ...key, easing })),
  );
}

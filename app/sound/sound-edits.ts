// What each part of the sound on the timeline does when it is dragged. Places are in frames.
import { playedSeconds } from "../../src/design/look/soundtrack.ts";
import type { Soundtrack } from "../../src/design/look/soundtrack.ts";
import { clamp } from "../ui/clamp.ts";

/** A soundtrack on a timeline. */
export interface Placed {
  sound: Soundtrack;
  fileSeconds: number;
  frameRate: number;
  /** Where the picture ends, which cuts the sound. Infinity if the sound decides that. */
  pictureEnd: number;
}

export type Part = "body" | "start" | "end" | "fadeIn" | "fadeOut";

/** Where each part is. The body is where it starts. */
export function placesOf({
  sound,
  fileSeconds,
  frameRate,
  pictureEnd,
}: Placed): Record<Part, number> {
  const { start = 0, fadeIn = 0, fadeOut = 0 } = sound;
  const end = clamp(pictureEnd, start, start + playedSeconds(sound, fileSeconds) * frameRate);
  return {
    body: start,
    start,
    end,
    fadeIn: Math.min(end, start + fadeIn * frameRate),
    fadeOut: Math.max(start, end - fadeOut * frameRate),
  };
}

/** The frames that its onsets fall in, of those that are heard. */
export function beatsOf(placed: Placed, onsets: readonly number[]): number[] {
  const { start, end } = placesOf(placed);
  const { frameRate, sound } = placed;
  const frames = onsets.map(
    (seconds) => start + Math.round((seconds - (sound.skip ?? 0)) * frameRate),
  );
  return [...new Set(frames)].filter((frame) => frame >= start && frame < end);
}

/** Settings are kept to a tenth of a millisecond, and one that has its default is left out. */
export function withSettings(sound: Soundtrack, changes: Omit<Soundtrack, "file">): Soundtrack {
  const { file, ...settings } = { ...sound, ...changes };
  const kept = Object.entries<number | undefined>(settings)
    .map(([name, value]) => [name, Number(value?.toFixed(4))] as const)
    .filter(([name, value]) => Number.isFinite(value) && value !== (name === "volume" ? 1 : 0));
  return { file, ...Object.fromEntries(kept) };
}

/** Leaves out this many more frames of the file's beginning, or fewer; its end stays. */
function skipping({ sound, frameRate }: Placed, frames: number): Omit<Soundtrack, "file"> {
  const before = sound.skip ?? 0;
  const skip = Math.max(0, before + frames / frameRate);
  return { skip, duration: sound.duration && sound.duration - (skip - before) };
}

/** The soundtrack with one part moved by this many whole frames, as far as it can go. */
export function movePart(placed: Placed, part: Part, by: number): Soundtrack {
  const { sound, fileSeconds, frameRate, pictureEnd } = placed;
  const { start, end, ...places } = placesOf(placed);
  const skipped = Math.round((sound.skip ?? 0) * frameRate);
  const mostSkipped = Math.max(0, Math.floor(playedSeconds(sound, fileSeconds) * frameRate) - 1);
  const lastStart = Math.max(start, pictureEnd - 1);
  switch (part) {
    case "body": {
      // At frame 0 it slides under the edge, and out again, which picks the part of a song.
      const slid = clamp(-(start + by), start === 0 ? -skipped : 0, mostSkipped);
      const moved = clamp(start + by + slid, 0, lastStart);
      return withSettings(sound, { start: moved, ...skipping(placed, slid) });
    }
    case "start": {
      const frames = clamp(by, -Math.min(start, skipped), Math.min(mostSkipped, lastStart - start));
      return withSettings(sound, { start: start + frames, ...skipping(placed, frames) });
    }
    case "end": {
      const duration = Math.max(1, Math.round(end) + by - start) / frameRate;
      const isWhole =
        duration >= fileSeconds - (sound.skip ?? 0) || Math.round(end) + by >= pictureEnd;
      return withSettings(sound, { duration: isWhole ? undefined : duration });
    }
    case "fadeIn": {
      const place = clamp(Math.round(places.fadeIn) + by, start, places.fadeOut);
      return withSettings(sound, { fadeIn: (place - start) / frameRate });
    }
    case "fadeOut": {
      const frames = clamp(
        Math.round(end - places.fadeOut) - by,
        0,
        Math.max(0, end - places.fadeIn),
      );
      return withSettings(sound, { fadeOut: frames / frameRate });
    }
  }
}

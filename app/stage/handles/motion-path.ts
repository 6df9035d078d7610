import { parsePoint } from "../../../src/design/inputs/places.ts";
import type { Point } from "../../../src/design/inputs/places.ts";
import { curveOf } from "../../../src/design/look/easing.ts";
import { valueAt } from "../../../src/design/look/keyframes.ts";
import type { Track } from "../../../src/design/look/keyframes.ts";
import type { InputSpec } from "../../../src/design/manifest/manifest.ts";

/** Where a keyed point goes. */
export interface MotionPath {
  /** The way from each key to the next. A key that holds its value jumps. */
  legs: { points: Point[]; isJump: boolean }[];
  /** Its place at each frame, so that their spacing shows its speed. None for a long track. */
  ticks: Point[];
}

const MOST_SAMPLES = 1000;

export function motionPath(spec: InputSpec, track: Track): MotionPath {
  const stride = Math.ceil((track.at(-1)!.frame - track[0]!.frame) / MOST_SAMPLES);
  const legs = track.slice(1).map((to, index) => {
    const from = track[index]!;
    const isJump = curveOf(from.easing) === null;
    const count = isJump ? 1 : Math.ceil((to.frame - from.frame) / stride);
    const frames = Array.from({ length: count }, (_, step) => from.frame + step * stride);
    const points = [...frames, to.frame].flatMap(
      (frame) => parsePoint(valueAt(spec, track, frame)) ?? [],
    );
    return { points, isJump };
  });
  return { legs, ticks: stride > 1 ? [] : legs.flatMap(({ points }) => points.slice(1, -1)) };
}

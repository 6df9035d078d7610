import { alongCubic, cubicOf, difference, dot } from "../../src/design/inputs/smooth-path.ts";
import type { Bezier } from "../../src/design/look/easing.ts";
import { clamp } from "../ui/clamp.ts";

type Vector = readonly number[];

export interface FitOptions {
  frameRate: number;
  /** How far the keys may stray from the movement. */
  tolerance: number;
  /** The nearest value that the input takes. */
  round: (value: Vector) => Vector;
}

export interface FittedKey {
  /** Counted from the movement's first frame. */
  frame: number;
  value: Vector;
  easing: Bezier;
  /** The path passes through it without a corner. */
  isSmooth: boolean;
}

/** A value that stays for less than this is waiting for the pointer's next report. */
export const REST_SECONDS = 0.15;
/** In a slow drag the reports are further apart, up to this. */
const MOST_GAP_SECONDS = 0.25;
const TREMOR_SECONDS = 0.035;
/** Where the hand moves less than this many tolerances a second, the path may have a corner. */
const CORNER_SPEED = 5;
/** As far as the curve editor lets a handle go. */
const OVERSHOOT = 0.6;

function isSame(a: Vector, b: Vector): boolean {
  return a.every((part, index) => part === b[index]);
}

/** The median number of frames from one change to the next. */
function usualGap(values: readonly Vector[]): number {
  const changes = values.flatMap((value, frame) =>
    isSame(value, values[frame - 1] ?? value) ? [] : [frame],
  );
  const gaps = changes.slice(1).map((frame, index) => frame - changes[index]!);
  return gaps.sort((a, b) => a - b)[Math.floor((gaps.length - 1) / 2)] ?? 1;
}

/** A pointer reports less often than frames come, which would record as stairs. */
function withoutStairs(values: readonly Vector[], restFrames: number): Vector[] {
  const result = [...values];
  for (let start = 0, end = 1; end < values.length; end++) {
    const [from, to] = [values[start]!, values[end]!];
    if (isSame(from, to)) continue;
    for (let index = start + 1; index < end && end - start <= restFrames; index++) {
      const amount = (index - start) / (end - start);
      result[index] = from.map((part, axis) => part + (to[axis]! - part) * amount);
    }
    start = end;
  }
  return result;
}

/** A Gaussian blur that narrows towards the ends, so that they stay where they are. */
function withoutTremor(values: readonly Vector[], sigma: number): Vector[] {
  return values.map((value, index) => {
    const radius = Math.min(Math.ceil(2 * sigma), index, values.length - 1 - index);
    const near = values.slice(index - radius, index + radius + 1);
    const weights = near.map((_, place) => Math.exp(-(((place - radius) / sigma) ** 2) / 2));
    const total = weights.reduce((sum, weight) => sum + weight);
    const along = (axis: number): number[] => near.map((other) => other[axis]!);
    return value.map((_, axis) => dot(along(axis), weights) / total);
  });
}

/** A movement, and how well keys at some of its frames follow it. */
class Movement {
  readonly #values: Vector[];
  readonly #options: FitOptions;
  readonly #misses = new Map<string, { size: number; frame: number }>();

  constructor(values: readonly Vector[], options: FitOptions) {
    const { frameRate } = options;
    const gap = Math.min(usualGap(values), MOST_GAP_SECONDS * frameRate);
    const even = withoutStairs(values, Math.max(REST_SECONDS * frameRate, 3 * gap));
    this.#values = withoutTremor(even, Math.max(TREMOR_SECONDS * frameRate, gap - 1));
    this.#options = options;
  }

  keyAt(frames: readonly number[], index: number): FittedKey {
    const frame = frames[index]!;
    const isInside = index > 0 && index < frames.length - 1;
    return {
      frame,
      value: this.#valueAt(frame),
      easing: index < frames.length - 1 ? this.#stretch(frames, index).easing : [0, 0, 1, 1],
      isSmooth: isInside && this.#isSmoothAt(frame),
    };
  }

  /** The worst miss of all stretches, in tolerances. */
  worstMiss(frames: readonly number[]): { size: number; frame: number } {
    return frames
      .slice(1)
      .map((_, index) => this.#missAfter(frames, index))
      .reduce((worst, miss) => (miss.size > worst.size ? miss : worst), { size: 0, frame: 0 });
  }

  #valueAt(frame: number): Vector {
    return this.#options.round(this.#values[frame]!);
  }

  #velocityAt(frame: number): Vector {
    const [from, to] = [Math.max(0, frame - 2), Math.min(this.#values.length - 1, frame + 2)];
    return difference(this.#values[to]!, this.#values[from]!).map((part) => part / (to - from));
  }

  #isSmoothAt(frame: number): boolean {
    const { tolerance, frameRate } = this.#options;
    const velocity = this.#velocityAt(frame);
    return velocity.length > 1 && Math.hypot(...velocity) * frameRate > CORNER_SPEED * tolerance;
  }

  /** The easing leaves and arrives at the hand's own speed, so that no key is felt as a jolt. */
  #stretch(
    frames: readonly number[],
    index: number,
  ): { easing: Bezier; at: (progress: number) => Vector } {
    const [start, end] = [frames[index]!, frames[index + 1]!];
    const beside = (frame: number, other?: number): Vector | null =>
      other !== undefined && this.#isSmoothAt(frame) ? this.#valueAt(other) : null;
    const cubic = cubicOf({
      before: beside(start, frames[index - 1]),
      from: this.#valueAt(start),
      to: this.#valueAt(end),
      after: beside(end, frames[index + 2]),
    });
    const rise = (frame: number, arm: Vector): number => {
      if (dot(arm, arm) === 0) return 1 / 3;
      const slope = (dot(this.#velocityAt(frame), arm) * (end - start)) / (3 * dot(arm, arm));
      return clamp(slope / 3, 0, 1 + OVERSHOOT);
    };
    const y1 = Number(rise(start, difference(cubic[1], cubic[0])).toFixed(3));
    const y2 = Number((1 - rise(end, difference(cubic[3], cubic[2]))).toFixed(3));
    return {
      easing: [0.333, y1, 0.667, y2],
      at: (progress) => alongCubic(cubic, alongCubic([[0], [y1], [y2], [1]], progress)[0]!),
    };
  }

  #missAfter(frames: readonly number[], index: number): { size: number; frame: number } {
    const [start, end] = [frames[index]!, frames[index + 1]!];
    const id = [frames[index - 1], start, end, frames[index + 2]].join();
    const known = this.#misses.get(id);
    if (known) return known;
    const { at } = this.#stretch(frames, index);
    let worst = { size: 0, frame: start };
    for (let frame = start + 1; frame < end; frame++) {
      const off = difference(at((frame - start) / (end - start)), this.#values[frame]!);
      const size = Math.hypot(...off) / this.#options.tolerance;
      if (size > worst.size) worst = { size, frame };
    }
    this.#misses.set(id, worst);
    return worst;
  }
}

/** Few keys that follow a movement, which is given as its value at each frame. */
export function fitKeys(values: readonly Vector[], options: FitOptions): FittedKey[] {
  const movement = new Movement(values, options);
  let frames = [...new Set([0, values.length - 1])];
  for (let miss = movement.worstMiss(frames); miss.size > 1; miss = movement.worstMiss(frames)) {
    frames = [...frames, miss.frame].sort((a, b) => a - b);
  }
  // Later keys make some earlier ones needless, and two may do as one between them.
  for (let index = 1; index < frames.length - 1; index++) {
    const fewer = [frames.toSpliced(index, 1)];
    const between = Math.round((frames[index]! + frames[index + 1]!) / 2);
    if (index < frames.length - 2) fewer.push(frames.toSpliced(index, 2, between));
    const enough = fewer.find((tried) => movement.worstMiss(tried).size <= 1);
    if (!enough) continue;
    frames = enough;
    index--;
  }
  return frames.map((_, index) => movement.keyAt(frames, index));
}

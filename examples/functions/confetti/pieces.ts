import type { Batch } from "framewright/gl";
import { between } from "../../shared/random.ts";

const TURN = 2 * Math.PI;

function curve(steps: number, pointAt: (t: number) => number[]): number[] {
  return Array.from({ length: steps + 1 }, (_, i) => pointAt(i / steps)).flat();
}

const RIBBON = curve(36, (t) => [(t - 0.5) * 2.6, Math.sin(t * TURN * 2) * 0.26]);
const HOOP = curve(20, (t) => [Math.cos(t * 4) * 0.5, Math.sin(t * 4) * 0.5]);
const STAR = curve(9, (t) => {
  const radius = Math.round(t * 9) % 2 ? 0.34 : 0.75;
  return [Math.cos(t * 0.9 * TURN) * radius, Math.sin(t * 0.9 * TURN) * radius];
});

/** Each is about one unit across. */
const SHAPES: ((batch: Batch) => unknown)[] = [
  (batch) => batch.rect(-0.65, -0.26, 1.3, 0.52),
  (batch) => batch.circle(0, 0, 0.42),
  (batch) => batch.line(RIBBON, { width: 0.24, cap: "round", join: "round" }),
  (batch) => batch.roundRect(-0.7, -0.17, 1.4, 0.34, 0.17),
  (batch) => batch.polygon(STAR),
  (batch) => batch.rect(-0.65, -0.26, 1.3, 0.52),
  (batch) => batch.line(HOOP, { width: 0.26 }),
];

export interface Shower {
  count: number;
  size: number;
  /** How often a piece crosses the picture in one loop. A whole number leaves no seam. */
  falls: number;
  colors: readonly string[];
  width: number;
  height: number;
}

/** Gives a function that draws the pieces at a time from 0 to 1. */
export function shower(options: Shower): (batch: Batch, time: number) => void {
  const { count, size, falls, colors, width, height } = options;
  const start = Math.random();
  const pieces = Array.from({ length: count }, (_, i) => ({
    // Steps of the golden ratio spread them out, with no clumps or gaps.
    x: ((start + i * 0.618 + between(0, 0.06)) % 1) * width,
    drop: (i + Math.random()) / count,
    size: size * between(0.75, 1.25),
    phase: Math.random(),
    spin: Math.random() < 0.5 ? -1 : 1,
    shape: SHAPES[i % SHAPES.length]!,
    color: colors[Math.floor(Math.random() * colors.length)]!,
  }));
  const margin = size * 2.5;

  return (batch, time) => {
    for (const { x, drop, size, phase, spin, shape, color } of pieces) {
      const angle = (time + phase) * TURN;
      const y = ((drop + time * falls) % 1) * (height + 2 * margin) - margin;
      batch.save().translate(x + Math.sin(angle * 2) * size * 0.7, y);
      // Squashing one axis reads as tumbling.
      batch.rotate(angle * spin).scale(size, size * (0.7 + 0.3 * Math.cos(angle * 3 + x)));
      batch.tint = color;
      shape(batch);
      batch.restore();
    }
  };
}

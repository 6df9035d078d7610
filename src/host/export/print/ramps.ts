import { alphaOf, channelsOf, rgba } from "../../../design/drawing/paint.ts";
import type { Color, ConicGradient, Stop } from "../../../design/drawing/paint.ts";
import type { Rect } from "../../../design/drawing/matrix.ts";
import { cornersOf } from "./bounds.ts";

export function mix(from: Color, to: Color, share: number): Color {
  const between = (a: number, b: number): number => a + (b - a) * share;
  const [start, end] = [channelsOf(from), channelsOf(to)];
  const channel = (index: 0 | 1 | 2): number => between(start[index], end[index]);
  return rgba(channel(0), channel(1), channel(2), between(alphaOf(from), alphaOf(to)));
}

/** The stretches between the stops, which cover 0 to 1 and have a length each. */
export function spansOf(stops: readonly Stop[]): [from: Stop, to: Stop][] {
  const all = [{ ...stops[0]!, offset: 0 }, ...stops, { ...stops.at(-1)!, offset: 1 }];
  return all
    .slice(1)
    .map((stop, index): [Stop, Stop] => [all[index]!, stop])
    .filter(([from, to]) => to.offset > from.offset);
}

/** Cuts a stretch into equal ones. */
export function divide([from, to]: [Stop, Stop], parts: number): [from: Stop, to: Stop][] {
  const at = (index: number): Stop => ({
    offset: from.offset + ((to.offset - from.offset) * index) / parts,
    color: mix(from.color, to.color, index / parts),
  });
  return Array.from({ length: parts }, (_, index) => [at(index), at(index + 1)]);
}

/** The largest difference in any channel, from 0 to 255. */
export function contrastOf([from, to]: [Stop, Stop]): number {
  const differences = [0, 8, 16, 24].map((shift) =>
    Math.abs(((from.color >>> shift) & 255) - ((to.color >>> shift) & 255)),
  );
  return Math.max(...differences);
}

export function isOpaque(stops: readonly Stop[]): boolean {
  return stops.every(({ color }) => alphaOf(color) === 1);
}

/** Neither format has a conic gradient, so it is a fan of flat triangles, too thin to tell apart. */
export interface Fan {
  wedges: { from: number; to: number; color: Color }[];
  /** Where the wedge's edge at this offset ends, beyond all that is painted. */
  rim(offset: number): [x: number, y: number];
  radius: number;
}

const WEDGES_PER_TURN = 16;
const LEVELS_PER_WEDGE = 1.5;

/** `area` is what must be covered, in the gradient's space. */
export function fanOf({ x, y, angle, stops }: ConicGradient, area: Rect): Fan {
  const radius = 1.1 * Math.max(...cornersOf(area).map(([cx, cy]) => Math.hypot(cx - x, cy - y)));
  const wedges = spansOf(stops).flatMap((span) => {
    const turns = span[1].offset - span[0].offset;
    const parts = Math.ceil(Math.max(turns * WEDGES_PER_TURN, contrastOf(span) / LEVELS_PER_WEDGE));
    return divide(span, parts).map(([from, to]) => ({
      from: from.offset,
      to: to.offset,
      color: mix(from.color, to.color, 0.5),
    }));
  });
  const rim = (offset: number): [number, number] => {
    const turned = angle + offset * 2 * Math.PI;
    return [x + radius * Math.cos(turned), y + radius * Math.sin(turned)];
  };
  return { wedges, rim, radius };
}

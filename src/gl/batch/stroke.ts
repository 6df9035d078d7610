import { choose } from "../device/checks.ts";
import type { Color } from "../device/color.ts";
import type { Filler } from "./filler.ts";

/** As in canvas 2D. */
export interface LineStyle {
  color?: Color;
  /** 1 by default. */
  width?: number;
  /** "miter" by default. */
  join?: keyof typeof JOINS;
  /** "butt" by default. */
  cap?: keyof typeof CAPS;
  /** A longer miter, in line widths, is bevelled. 10 by default. */
  miterLimit?: number;
  closed?: boolean;
}

/** A point of the line. Angles are those of its direction; `turn` is from -π to π. */
interface Joint {
  x: number;
  y: number;
  heading: number;
  turn: number;
  halfWidth: number;
  miterLimit: number;
}

const QUARTER = Math.PI / 2;
const joint: Joint = { x: 0, y: 0, heading: 0, turn: 0, halfWidth: 0, miterLimit: 0 };

function spoke(filler: Filler, angle: number, length = joint.halfWidth): void {
  filler.fanTo(joint.x + Math.cos(angle) * length, joint.y + Math.sin(angle) * length);
}

// Each adds a rim to a fan about the joint. A join starts at the outer corner of the segment before.
const JOINS = {
  bevel(filler: Filler, outer: number): void {
    spoke(filler, outer);
    spoke(filler, outer + joint.turn);
  },
  miter(filler: Filler, outer: number): void {
    const stretch = 1 / Math.cos(joint.turn / 2);
    spoke(filler, outer);
    if (stretch <= joint.miterLimit)
      spoke(filler, outer + joint.turn / 2, joint.halfWidth * stretch);
    spoke(filler, outer + joint.turn);
  },
  round(filler: Filler, outer: number): void {
    filler.arc(joint.x, joint.y, joint.halfWidth, joint.halfWidth, outer, joint.turn);
  },
};

const CAPS = {
  butt(): void {},
  square(filler: Filler, outwards: number): void {
    spoke(filler, outwards - QUARTER);
    spoke(filler, outwards - QUARTER / 2, joint.halfWidth * Math.SQRT2);
    spoke(filler, outwards + QUARTER / 2, joint.halfWidth * Math.SQRT2);
    spoke(filler, outwards + QUARTER);
  },
  round(filler: Filler, outwards: number): void {
    filler.arc(joint.x, joint.y, joint.halfWidth, joint.halfWidth, outwards - QUARTER, Math.PI);
  },
};

function addFan(filler: Filler, rim: (filler: Filler, angle: number) => void, angle: number): void {
  rim(filler.startFan(joint.x, joint.y), angle);
  filler.endFan();
}

function addJoin(filler: Filler, rim: typeof JOINS.round, heading: number): void {
  const change = heading - joint.heading;
  joint.turn = change - 2 * Math.PI * Math.round(change / (2 * Math.PI));
  if (joint.turn !== 0) addFan(filler, rim, joint.heading - Math.sign(joint.turn) * QUARTER);
}

/** Segments, joins and caps. They overlap on the inside of a turn. */
export function stroke(filler: Filler, points: ArrayLike<number>, style: LineStyle): void {
  const join = choose("Batch.line", "join", JOINS, style.join ?? "miter");
  const cap = choose("Batch.line", "cap", CAPS, style.cap ?? "butt");
  joint.halfWidth = Math.abs(style.width ?? 1) / 2;
  joint.miterLimit = style.miterLimit ?? 10;
  joint.x = points[0]!;
  joint.y = points[1]!;
  let firstHeading: number | undefined;
  for (let i = 2; i < points.length + (style.closed ? 2 : 0); i += 2) {
    const x = points[i % points.length]!;
    const y = points[(i + 1) % points.length]!;
    if (x === joint.x && y === joint.y) continue;
    const heading = Math.atan2(y - joint.y, x - joint.x);
    if (firstHeading !== undefined) addJoin(filler, join, heading);
    else if (!style.closed) addFan(filler, cap, heading + Math.PI);
    firstHeading ??= heading;
    // In two halves, to share the fans' hubs: a vertex in the middle of an edge leaves pinholes.
    const acrossX = -Math.sin(heading) * joint.halfWidth;
    const acrossY = Math.cos(heading) * joint.halfWidth;
    filler.strip(joint.x, joint.y, x, y, acrossX, acrossY);
    filler.strip(joint.x, joint.y, x, y, -acrossX, -acrossY);
    joint.x = x;
    joint.y = y;
    joint.heading = heading;
  }
  if (firstHeading === undefined) {
    addFan(filler, cap, 0);
    addFan(filler, cap, Math.PI);
  } else if (style.closed) addJoin(filler, join, firstHeading);
  else addFan(filler, cap, joint.heading);
}

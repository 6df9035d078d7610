// Places are shares of the picture's width and height. A point is a box with no size.
import type { Box, Point } from "../../../src/design/inputs/places.ts";
import type { Size } from "../../../src/design/limits.ts";
import { clamp } from "../../ui/clamp.ts";

type Axis = "x" | "y";
type Side = -1 | 0 | 1;

/** The edges that a drag holds: -1 is the left or the top, 1 the right or the bottom. */
export type Grip = Readonly<Record<Axis, Side>>;
/** Upright lines by their `x`, and level ones by their `y`. */
export type Lines = Readonly<Record<Axis, readonly number[]>>;

export interface Drag {
  from: Box;
  grip: Grip;
  /** How far the pointer has come. */
  by: Point;
  /** The picture's size on the screen, which decides how far a line pulls. */
  screen: Size;
  magnets: Lines;
  /** A move keeps to one axis, and a resize keeps the shape. */
  isConstrained: boolean;
  /** A resize moves the opposite edge too. */
  isFromCentre: boolean;
}

/** A box along one axis. */
interface Span {
  start: number;
  length: number;
}

/** What a resize does along one axis. */
interface Stretch {
  length: number;
  /** The greatest length that stays inside the picture. */
  room: number;
  to: (length: number) => Span;
}

/** The grip that moves a place without resizing it. */
export const WHOLE: Grip = { x: 0, y: 0 };
export const NO_LINES: Lines = { x: [], y: [] };

const EDGES_THIRDS_AND_CENTRE = [0.5, 0, 1, 1 / 3, 2 / 3];
export const PICTURE_LINES: Lines = { x: EDGES_THIRDS_AND_CENTRE, y: EDGES_THIRDS_AND_CENTRE };

const AXES = ["x", "y"] as const;
const EXTENT = { x: "width", y: "height" } as const;
const SNAP_PX = 6;
const LEAST_SIDE_PX = 4;
const EPSILON = 1e-9;

function spanOf(box: Box, axis: Axis): Span {
  return { start: box[axis], length: box[EXTENT[axis]] };
}

function toBox(spanOn: (axis: Axis) => Span): Box {
  const [x, y] = [spanOn("x"), spanOn("y")];
  return { x: x.start, y: y.start, width: x.length, height: y.length };
}

function marksOf({ start, length }: Span): number[] {
  return [start + length / 2, start, start + length];
}

/** What brings the nearest of the marks on to a line within reach; 0 if there is none. */
function pull(marks: number[], { magnets, screen }: Drag, axis: Axis): number {
  const shifts = marks.flatMap((mark) => magnets[axis].map((line) => line - mark));
  const near = shifts.filter((shift) => Math.abs(shift) * screen[EXTENT[axis]] <= SNAP_PX);
  return near.sort((a, b) => Math.abs(a) - Math.abs(b))[0] ?? 0;
}

/** Keeps it inside the picture, or no further outside than it was. */
function placed(from: Span, start: number): Span {
  return { ...from, start: clamp(start, 0, Math.max(from.start, 1 - from.length)) };
}

function move(drag: Drag): Box {
  const { from, by, screen, isConstrained } = drag;
  const mainAxis = Math.abs(by.x) * screen.width >= Math.abs(by.y) * screen.height ? "x" : "y";
  return toBox((axis) => {
    const span = spanOf(from, axis);
    if (isConstrained && axis !== mainAxis) return span;
    const moved = placed(span, span.start + by[axis]);
    return placed(span, moved.start + pull(marksOf(moved), drag, axis));
  });
}

function stretchOf(drag: Drag, axis: Axis): Stretch {
  const { start, length } = spanOf(drag.from, axis);
  const side = drag.grip[axis];
  // The share of the span that lies before the place that stays put.
  const pivot = drag.isFromCentre || side === 0 ? 0.5 : (1 - side) / 2;
  const anchor = start + pivot * length;
  const rooms = [anchor / pivot, (1 - anchor) / (1 - pivot)].filter(Number.isFinite);
  const room = Math.max(length, Math.min(...rooms));
  const toSpan = (wanted: number): Span => ({ start: anchor - pivot * wanted, length: wanted });
  if (side === 0) return { length, room, to: toSpan };
  const free = start + (side > 0 ? length : 0) + drag.by[axis];
  const edge = free + pull([free], drag, axis);
  const wanted = (edge - anchor) * side * (drag.isFromCentre ? 2 : 1);
  const least = Math.min(room, LEAST_SIDE_PX / drag.screen[EXTENT[axis]]);
  return { length: clamp(wanted, least, room), room, to: toSpan };
}

function resize(drag: Drag): Box {
  const { from, grip, isConstrained } = drag;
  const stretches = { x: stretchOf(drag, "x"), y: stretchOf(drag, "y") };
  if (!isConstrained || from.width * from.height === 0) {
    return toBox((axis) => stretches[axis].to(stretches[axis].length));
  }
  const growth = (axis: Axis, length: number): number => length / from[EXTENT[axis]];
  const scale = Math.min(
    Math.max(...AXES.filter((axis) => grip[axis]).map((it) => growth(it, stretches[it].length))),
    ...AXES.map((axis) => growth(axis, stretches[axis].room)),
  );
  return toBox((axis) => stretches[axis].to(from[EXTENT[axis]] * scale));
}

/** Where a drag has brought the box, and the lines that it has snapped to. */
export function dragBox(drag: Drag): { box: Box; snapped: Lines } {
  const { grip, magnets } = drag;
  const isMove = grip.x === 0 && grip.y === 0;
  const box = isMove ? move(drag) : resize(drag);
  const snappedOn = (axis: Axis): number[] => {
    const marks = marksOf(spanOf(box, axis));
    const held = isMove ? marks : grip[axis] === 0 ? [] : [marks[grip[axis] < 0 ? 1 : 2]!];
    return magnets[axis].filter((line) => held.some((mark) => Math.abs(mark - line) < EPSILON));
  };
  return { box, snapped: { x: snappedOn("x"), y: snappedOn("y") } };
}

/** Moves the box, or its far edges, by the picture's own pixels. It lands on whole ones. */
export function nudgeBox(from: Box, byPx: Point, picture: Size, isResizing: boolean): Box {
  return toBox((axis) => {
    const [span, pixels] = [spanOf(from, axis), picture[EXTENT[axis]]];
    const stepped = (share: number): number => (Math.round(share * pixels) + byPx[axis]) / pixels;
    if (byPx[axis] === 0) return span;
    if (!isResizing) return placed(span, stepped(span.start));
    const room = Math.max(span.length, 1 - span.start);
    return { ...span, length: clamp(stepped(span.length), Math.min(room, 1 / pixels), room) };
  });
}

// CSS mixes a gradient's colours in ways that a drawing does not, so stops are put in between.
import { alphaOf, channelsOf, rgba } from "../../../../design/drawing/paint.ts";
import type { Color, Stop } from "../../../../design/drawing/paint.ts";
import { splitOutside } from "../../../css-text.ts";
import { parseColor } from "../../css-color.ts";
import { lengthOf } from "./lengths.ts";

/** Of 255. Stops are added until straight mixing is this close. */
const TOLERANCE = 1.5;
const MOST_HALVINGS = 6;

/** With no colour it is a hint: where the colours around it are half mixed. */
export interface CssStop {
  color: string | null;
  offset: number;
}

export function isColor(css: string): boolean {
  return /^(rgb|hsl|hwb|(ok)?l(ab|ch)|color|light-dark)/.test(css) || CSS.supports("color", css);
}

function mix(from: Color, to: Color, share: number): Color {
  const [a, b] = [channelsOf(from), channelsOf(to)];
  const between = (start: number, end: number): number => start + (end - start) * share;
  const alpha = between(alphaOf(from), alphaOf(to));
  return rgba(between(a[0], b[0]), between(a[1], b[1]), between(a[2], b[2]), alpha);
}

function mixPremultiplied(from: Color, to: Color, share: number): Color {
  const alpha = alphaOf(from) + (alphaOf(to) - alphaOf(from)) * share;
  return rgba(...channelsOf(mix(from, to, (alphaOf(to) * share) / alpha || 0)), alpha);
}

function distance(a: Color, b: Color): number {
  const other = channelsOf(b);
  const apart = channelsOf(a).map((level, at) => Math.abs(level - other[at]!) * alphaOf(a));
  return Math.max(...apart, Math.abs(alphaOf(a) - alphaOf(b)) * 255);
}

function stopsBetween(from: CssStop, to: CssStop, hint: number | null, space: string): Stop[] {
  const length = to.offset - from.offset;
  const power = hint === null ? 1 : Math.log(0.5) / Math.log((hint - from.offset) / length);
  const [first, last] = [parseColor(from.color!), parseColor(to.color!)];
  const colorAt = (along: number): Color => {
    const share = along ** Math.abs(power);
    if (space === "srgb") return mixPremultiplied(first, last, share);
    return parseColor(`color-mix(in ${space}, ${from.color}, ${to.color} ${share * 100}%)`);
  };
  // A clear end has no colour of its own to fade to.
  const end = (own: Color, other: Color): Color =>
    alphaOf(own) > 0 ? own : rgba(...channelsOf(other), 0);
  const stopAt = (along: number, color: Color): Stop => ({
    offset: from.offset + along * length,
    color,
  });
  const halve = (a: number, b: number, left: Color, right: Color, depth: number): Stop[] => {
    const isStraight = [0.25, 0.5, 0.75].every(
      (share) => distance(colorAt(a + (b - a) * share), mix(left, right, share)) <= TOLERANCE,
    );
    if (isStraight || depth === MOST_HALVINGS) return [];
    const middle = (a + b) / 2;
    const color = colorAt(middle);
    return [
      ...halve(a, middle, left, color, depth + 1),
      stopAt(middle, color),
      ...halve(middle, b, color, right, depth + 1),
    ];
  };
  const [left, right] = [end(first, last), end(last, first)];
  const inner = length > 0 ? halve(0, 1, left, right, 0) : [];
  return [stopAt(0, left), ...inner, { offset: to.offset, color: right }];
}

/** `space` is what follows `in`, such as `oklch longer hue`. */
export function plainStops(given: CssStop[], space: string): Stop[] {
  const stops = given.flatMap((to, at) => {
    const before = given[at - 1];
    if (to.color === null || !before) return [];
    if (before.color !== null) return stopsBetween(before, to, null, space);
    return stopsBetween(given[at - 2]!, to, before.offset, space);
  });
  if (stops.length === 0)
    return [{ offset: given[0]!.offset, color: parseColor(given[0]!.color!) }];
  return stops.filter(
    ({ offset, color }, at) => offset !== stops[at - 1]?.offset || color !== stops[at - 1]?.color,
  );
}

/** Offsets are shares of `length`, and may lie outside it. */
export function parseStops(list: string[], length: number): CssStop[] {
  const stops = list.flatMap((item): CssStop[] => {
    const words = splitOutside(item, " ");
    const color = isColor(words[0]!) ? words.shift()! : null;
    if (words.length === 0) return [{ color, offset: NaN }];
    return words.map((word) => ({ color, offset: lengthOf(word, length) / length }));
  });
  if (Number.isNaN(stops[0]!.offset)) stops[0]!.offset = 0;
  if (Number.isNaN(stops.at(-1)!.offset)) stops.at(-1)!.offset = 1;
  let placed = 0;
  stops.forEach((stop, at) => {
    if (Number.isNaN(stop.offset)) return;
    const start = stops[placed]!.offset;
    stop.offset = Math.max(stop.offset, start);
    for (let open = placed + 1; open < at; open++)
      stops[open]!.offset = start + ((stop.offset - start) * (open - placed)) / (at - placed);
    placed = at;
  });
  return stops;
}

/** The stretch between two offsets, as stops from 0 to 1. */
export function cropStops(stops: Stop[], from: number, to: number): Stop[] {
  const colorAt = (offset: number, next: number): Color => {
    const [before, after] = [stops[next - 1], stops[next]];
    if (!before || !after) return (after ?? stops.at(-1)!).color;
    const share = (offset - before.offset) / (after.offset - before.offset);
    return mix(before.color, after.color, share);
  };
  const first = stops.findIndex(({ offset }) => offset > from);
  const last = stops.findIndex(({ offset }) => offset >= to);
  const inner = stops.filter(({ offset }) => offset > from && offset < to);
  return [
    { offset: 0, color: colorAt(from, first) },
    ...inner.map(({ offset, color }) => ({ offset: (offset - from) / (to - from), color })),
    { offset: 1, color: colorAt(to, last) },
  ];
}

// Straight and bent lines in the styles of `border-style`.
import type { Item, Stroke } from "../../../../design/drawing/drawing.ts";
import { alphaOf } from "../../../../design/drawing/paint.ts";
import type { Color } from "../../../../design/drawing/paint.ts";
import { LINE, MOVE } from "../../../../design/drawing/path.ts";

export interface LineStyle {
  style: string;
  width: number;
  color: Color;
}

/** Thinner dots are square. */
const LEAST_ROUND_DOT_PX = 4;

export function isBroken({ style }: LineStyle): boolean {
  return style === "dashed" || style === "dotted";
}

export function isDrawn({ width, color }: LineStyle): boolean {
  return width > 0 && alphaOf(color) > 0;
}

function hasRoundDots({ style, width }: LineStyle): boolean {
  return style === "dotted" && width >= LEAST_ROUND_DOT_PX;
}

/** The gap nearest to the wanted one with which whole dashes fill the length. */
function evenGap(length: number, dash: number, wanted: number, isClosed: boolean): number {
  const ends = isClosed ? 0 : 1;
  const fewer = Math.floor((length + ends * wanted) / (dash + wanted));
  const [wide = 0, narrow = 0] = [fewer, fewer + 1].map(
    (count) => (length - count * dash) / (count - ends),
  );
  const gap = narrow <= 0 || Math.abs(wide - wanted) < Math.abs(narrow - wanted) ? wide : narrow;
  return Number.isFinite(gap) && gap > 0 ? gap : wanted;
}

/** With the lengths that Chromium gives dashes and dots. */
export function brokenStroke(line: LineStyle, length: number, isClosed: boolean): Stroke {
  const { width, color: paint } = line;
  if (hasRoundDots(line)) {
    const step = width + evenGap(length, width, width, isClosed);
    return { paint, width, cap: "round", dash: [0, step - 0.01] };
  }
  if (line.style === "dotted") return { paint, width, dash: [width, width] };
  const [dash, gap] = width < 3 ? [3 * width, 2 * width] : [2 * width, width];
  if (length <= 2 * dash) return { paint, width };
  return { paint, width, dash: [dash, evenGap(length, dash, gap, isClosed)] };
}

/** Its middle runs from one point to another, to the right or down. */
export function straightLine(line: LineStyle, [x0, y0]: number[], [x1, y1]: number[]): Item {
  const length = x1! - x0! + y1! - y0!;
  const stroke = isBroken(line)
    ? brokenStroke(line, length, false)
    : { paint: line.color, width: line.width };
  const inward = hasRoundDots(line) ? line.width / 2 : 0;
  const [across, down] = y0 === y1 ? [inward, 0] : [0, inward];
  const path = [MOVE, x0! + across, y0! + down, LINE, x1! - across, y1! - down];
  return { kind: "shape", path, stroke };
}

import type { Area, Item } from "../../../../design/drawing/drawing.ts";
import type { Rect } from "../../../../design/drawing/matrix.ts";
import { rectPath } from "../../../../design/drawing/path.ts";
import { bordersOf } from "./borders.ts";
import { childBoxes, snapped } from "./boxes.ts";
import type { Box } from "./boxes.ts";
import { isDrawn, straightLine } from "./lines.ts";
import type { LineStyle } from "./lines.ts";

/** Of two borders that are as wide, the later style wins; and then the later kind of box. */
const STYLES = ["inset", "groove", "outset", "ridge", "dotted", "dashed", "solid", "double"];
const OWNERS = [/table$/, /column-group/, /column$/, /group$/, /row$/, /cell$/];

/** From one crossing of the table's grid to the next, to the right or down. */
interface Segment extends LineStyle {
  column: number;
  row: number;
  isUpright: boolean;
  rank: number;
}

function partsOf(box: Box): Box[] {
  if (box.display === "table-cell") return [];
  const parts = childBoxes(box).filter(({ display }) => /^table-(?!caption)/.test(display));
  return parts.flatMap((part) => [part, ...partsOf(part)]);
}

function cellsOf(box: Box): Rect[] {
  const cells = partsOf(box).filter(({ display }) => display === "table-cell");
  return cells.map(({ element }) => element.getBoundingClientRect());
}

/** The background of a row or a column is seen only behind cells. */
export function cellsArea(part: Box): Area {
  let holder = part;
  while (holder.display.startsWith("table-column") && holder.parent) holder = holder.parent;
  return { path: cellsOf(holder).flatMap((cell) => rectPath(snapped(cell))) };
}

function gridLines(edges: number[]): number[] {
  const sorted = edges.toSorted((a, b) => a - b);
  return sorted.filter((edge, at) => at === 0 || edge - sorted[at - 1]! > 0.1);
}

function nearest(lines: number[], edge: number): number {
  const after = lines.findIndex((line) => line >= edge);
  if (after <= 0) return after === 0 ? 0 : lines.length - 1;
  return lines[after]! - edge < edge - lines[after - 1]! ? after : after - 1;
}

function rankOf({ style, width }: LineStyle, { display }: Box): number {
  if (style === "hidden") return Infinity;
  return width * 1e4 + STYLES.indexOf(style) * 10 + OWNERS.findIndex((kind) => kind.test(display));
}

function strongestSegments(table: Box, xs: number[], ys: number[]): Map<string, Segment> {
  const segments = new Map<string, Segment>();
  const isCell = ({ display }: Box): boolean => display === "table-cell";
  const parts = partsOf(table);
  for (const part of [...parts.filter(isCell), ...parts.filter((each) => !isCell(each)), table]) {
    const rect = part.element.getBoundingClientRect();
    const [left, right] = [nearest(xs, rect.left), nearest(xs, rect.right)];
    const [top, bottom] = [nearest(ys, rect.top), nearest(ys, rect.bottom)];
    bordersOf(part.style).forEach((line, side) => {
      const isUpright = side % 2 === 1;
      const rank = rankOf(line, part);
      for (let at = isUpright ? top : left; at < (isUpright ? bottom : right); at++) {
        const level = [top, right, bottom, left][side]!;
        const [column, row] = isUpright ? [level, at] : [at, level];
        const key = [column, row, isUpright].join();
        // No line crosses a cell that spans rows or columns.
        const rival =
          segments.get(key)?.rank ?? (isCell(part) || part === table ? -Infinity : Infinity);
        if (rank > rival) segments.set(key, { ...line, column, row, isUpright, rank });
      }
    });
  }
  return segments;
}

/** Neighbouring cells share one line, of the stronger of their borders. */
export function drawCollapsedBorders(table: Box): Item[] {
  const cells = cellsOf(table);
  if (cells.length === 0) return [];
  const xs = gridLines(cells.flatMap(({ x, width }) => [x, x + width]));
  const ys = gridLines(cells.flatMap(({ y, height }) => [y, y + height]));
  const segments = strongestSegments(table, xs, ys);
  const at = (column: number, row: number, isUpright: boolean): Segment | undefined =>
    segments.get([column, row, isUpright].join());
  const continues = (a?: Segment, b?: Segment): boolean =>
    a !== undefined && a.style === b?.style && a.width === b.width && a.color === b.color;

  const drawn = [...segments.values()].filter(isDrawn).sort((a, b) => a.rank - b.rank);
  return drawn.flatMap((segment) => {
    const { column, row, isUpright, width } = segment;
    const [across, down] = isUpright ? [0, 1] : [1, 0];
    const step = (count: number): [number, number] => [column + across * count, row + down * count];
    if (continues(segment, at(...step(-1), isUpright))) return [];
    let count = 1;
    while (continues(segment, at(...step(count), isUpright))) count++;
    const end = ([x, y]: [number, number], outward: number): number => {
      const crossing = [at(x, y, !isUpright), at(x - down, y - across, !isUpright)];
      const reach = Math.max(...crossing.map((other) => other?.width ?? 0)) / 2;
      return Math.round((isUpright ? ys[y]! : xs[x]!) + outward * reach);
    };
    const [from, to] = [end(step(0), -1), end(step(count), 1)];
    const middle = Math.round((isUpright ? xs[column]! : ys[row]!) - width / 2) + width / 2;
    const thirds = segment.style === "double" && width >= 3 ? Math.round(width / 3) : 0;
    const offsets = thirds ? [(thirds - width) / 2, (width - thirds) / 2] : [0];
    return offsets.map((offset) => {
      const [line, level] = [{ ...segment, width: thirds || width }, middle + offset];
      return isUpright
        ? straightLine(line, [level, from], [level, to])
        : straightLine(line, [from, level], [to, level]);
    });
  });
}

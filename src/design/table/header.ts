// Which of a table's first rows is its header. A title may stand above it.
import { nameKey } from "./table.ts";

/** The header is looked for in this many rows. */
export const SAMPLE_ROWS = 50;

const NUMBER = /^\s*[-+$€£]?[\d.,]+%?\s*$/;
const YEAR = /^\s*(1[89]|2[01])\d\d\s*$/;

export function isFilled(cell: string): boolean {
  return cell.trim() !== "";
}

export function countKnown(cells: string[], keys: Set<string>): number {
  return cells.filter((cell) => keys.has(nameKey(cell))).length;
}

export function keysOf(names: string[]): Set<string> {
  return new Set(names.map(nameKey).filter(Boolean));
}

/** The first row that holds a known name; -1 if none does. */
function byNames(rows: string[][], keys: Set<string>): number {
  const matches = rows.map((cells) => countKnown(cells, keys));
  // A title may happen to be the name of a column.
  const isTitle = (index: number): boolean =>
    rows[index]!.filter(isFilled).length === 1 && (matches[index + 1] ?? 0) > 1;
  return matches.findIndex((count, index) => count > 0 && !isTitle(index));
}

/** The first row that fills more than half of the table's width, unless that holds data. */
function byShape(rows: string[][]): number {
  const counts = rows.map((cells) => cells.filter(isFilled).length);
  const width = Math.max(...counts);
  const index = counts.findIndex((count) => count * 2 > width);
  const isData = rows[index]?.some((cell) => NUMBER.test(cell) && !YEAR.test(cell));
  // A header may have empty cells, as the corner of a cross table is.
  return Math.max(0, isData ? index - 1 : index);
}

/** Without `keys`, any names will do. */
export function findHeader(rows: string[][], keys: Set<string> | null): number {
  return keys ? byNames(rows, keys) : byShape(rows);
}

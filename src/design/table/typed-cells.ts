// From the text of a table's cells to values: numbers as numbers, and codes such as 007 as text.
import { markShownBy, readPlainNumber } from "../inputs/number-text.ts";
import type { DecimalMark } from "../inputs/number-text.ts";
import type { Cell } from "../inputs/table.ts";

/** Leading zeros, a telephone number, or more digits than a number keeps. */
const CODE = /^\s*(0\d+|\+\d{7,}|\d{16,})\s*$/;
const BOOLEAN = /^\s*(true|false)\s*$/i;

/** Null for text that is no number. `mark` settles what `1,080` is. */
export function numberIn(text: string, mark: DecimalMark): number | null {
  if (CODE.test(text)) return null;
  return readPlainNumber(text, mark) ?? readPlainNumber(text, mark === "." ? "," : ".");
}

/** Whether the text is one number with a decimal point, and another with a decimal comma. */
export function hasTwoReadings(text: string): boolean {
  return /[.,]\d{3}/.test(text) && numberIn(text, ".") !== numberIn(text, ",");
}

/** The decimal mark that the cells show, if they show one alone. */
export function markOf(cells: string[]): DecimalMark | undefined {
  const marks = new Set<DecimalMark | undefined>();
  for (const cell of cells) if (/\d[.,]|[.,]\d/.test(cell)) marks.add(markShownBy(cell));
  marks.delete(undefined);
  return marks.size === 1 ? [...marks][0] : undefined;
}

/** One code makes the whole column text, so that 90210 is of a kind with 01234. */
export function typeColumn(cells: string[], mark: DecimalMark): Cell[] {
  const filled = cells.filter((cell) => cell !== "");
  if (filled.some((cell) => CODE.test(cell))) return cells;
  if (filled.length > 0 && filled.every((cell) => BOOLEAN.test(cell)))
    return cells.map((cell) => (cell === "" ? null : /true/i.test(cell)));
  const numbers = cells.map((cell) => numberIn(cell, mark));
  const empty = numbers.filter((number) => number !== null).length * 2 > filled.length ? null : "";
  return cells.map((cell, index) => numbers[index] ?? (cell || empty));
}

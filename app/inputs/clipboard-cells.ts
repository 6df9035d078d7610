// Cells as spreadsheets copy them: tabs between, a line for each row, and quotes where needed.
import type { DecimalMark } from "../../src/design/inputs/number-text.ts";

/** That of the designer's own spreadsheet, most likely. */
export const LOCAL_MARK: DecimalMark = (0.5).toLocaleString().includes(",") ? "," : ".";

/** A quote is only special around a cell that holds a tab, a line break or a doubled quote. */
const CELL = /(?:"((?:[^"]|"")*)"(?=[\t\n]|$)|([^\t\n]*))([\t\n]|$)/gy;

/** Empty rows stay, so that a column with gaps lines up. */
export function splitCells(copied: string): string[][] {
  const text = copied.replace(/\r\n?/g, "\n").replace(/\n+$/, "");
  const rows: string[][] = [[]];
  for (const [, quoted, bare, end] of text.matchAll(CELL)) {
    const isWrapped = quoted !== undefined && /[\t\n"]/.test(quoted);
    rows.at(-1)!.push(isWrapped ? quoted.replaceAll('""', '"') : (bare?.trim() ?? `"${quoted}"`));
    if (end === "") break;
    if (end === "\n") rows.push([]);
  }
  return rows;
}

export function joinCells(rows: string[][]): string {
  const write = (cell: string): string =>
    /[\t\n"]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
  return rows.map((cells) => cells.map(write).join("\t")).join("\n");
}

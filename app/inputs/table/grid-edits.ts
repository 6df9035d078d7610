// Each edit gives a new grid, which shares the rows that it leaves alone with the old.
import type { Cell, Grid } from "../../../src/design/inputs/table.ts";
import { uniqueNames } from "../../../src/design/table/table-input.ts";
import { nameKey } from "../../../src/design/table/table.ts";
import { markOf, numberIn, typeColumn } from "../../../src/design/table/typed-cells.ts";
import { joinCells, LOCAL_MARK } from "../clipboard-cells.ts";

/** The row of the columns' names. */
export const HEADER = -1;

export interface Position {
  row: number;
  column: number;
}

/** Both ends are included. */
export interface Range {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export function rangeOf(a: Position, b: Position): Range {
  const [top, bottom] = [Math.min(a.row, b.row), Math.max(a.row, b.row)];
  return { top, bottom, left: Math.min(a.column, b.column), right: Math.max(a.column, b.column) };
}

export function cellText(cell: Cell | undefined): string {
  return typeof cell === "string" ? cell : cell == null ? "" : JSON.stringify(cell);
}

export function textAt({ columns, rows }: Grid, { row, column }: Position): string {
  return cellText((row === HEADER ? columns : rows[row])?.[column]);
}

/** What the column's first filled cell is, if it has one. */
export function kindOf({ rows }: Grid, column: number): string | undefined {
  const cell = rows.find((cells) => cellText(cells[column]) !== "")?.[column];
  return cell === undefined ? undefined : typeof cell;
}

function emptyCell(grid: Grid, column: number): Cell {
  return (kindOf(grid, column) ?? "string") === "string" ? "" : null;
}

/** In a column of codes such as 007, digits stay text. */
function readTexts(grid: Grid, column: number, texts: string[]): Cell[] {
  const hasCodes = grid.rows.some(
    ({ [column]: cell }) => typeof cell === "string" && /^\d+$/.test(cell),
  );
  if (hasCodes && kindOf(grid, column) === "string") return texts;
  // The grid shows numbers with a point, so one that is typed so is read so.
  const isTyped = texts.length === 1 && !texts[0]!.includes(",");
  const cells = typeColumn(texts, markOf(texts) ?? (isTyped ? "." : LOCAL_MARK));
  if (kindOf(grid, column) === undefined) return cells;
  const empty = emptyCell(grid, column);
  return cells.map((cell) => (cellText(cell) === "" ? empty : cell));
}

/** Writes a block of texts from a cell on. Rows and columns are added where it needs them. */
export function writeCells(grid: Grid, start: Position, block: string[][]): Grid {
  const width = block.reduce((most, { length }) => Math.max(most, length), 0);
  const length = Math.max(grid.columns.length, start.column + width);
  const [names, body] = start.row === HEADER ? [block[0]!, block.slice(1)] : [[], block];
  const columns = uniqueNames(
    Array.from({ length }, (_, at) => names[at - start.column]?.trim() || (grid.columns[at] ?? "")),
  );
  const blank = columns.map((_, column) => emptyCell(grid, column));
  const rows =
    length === grid.columns.length
      ? [...grid.rows]
      : grid.rows.map((cells) => [...cells, ...blank.slice(cells.length)]);
  const typed = Array.from({ length: width }, (_, at) =>
    readTexts(
      grid,
      start.column + at,
      body.map((texts) => texts[at] ?? ""),
    ),
  );
  const top = Math.max(0, start.row);
  body.forEach((_, at) => {
    const cells = typed.map((column) => column[at] as Cell);
    rows[top + at] = (rows[top + at] ?? blank).toSpliced(start.column, width, ...cells);
  });
  return { columns, rows };
}

/** The columns keep their names. */
export function fillCells(grid: Grid, { top, left, bottom, right }: Range, text: string): Grid {
  const row = Math.max(0, top);
  const texts = Array.from({ length: right - left + 1 }, () => text);
  const block = Array.from({ length: bottom - row + 1 }, () => texts);
  return writeCells(grid, { row, column: left }, block);
}

export function insertRow(grid: Grid, at: number): Grid {
  const blank = grid.columns.map((_, column) => emptyCell(grid, column));
  return { ...grid, rows: grid.rows.toSpliced(at, 0, blank) };
}

export function removeRows(grid: Grid, { top, bottom }: Range): Grid {
  return { ...grid, rows: grid.rows.filter((_, row) => row < top || row > bottom) };
}

export function removeColumns({ columns, rows }: Grid, { left, right }: Range): Grid {
  const count = right - left + 1;
  const kept = count === columns.length ? [] : rows.map((cells) => cells.toSpliced(left, count));
  return { columns: columns.toSpliced(left, count), rows: kept };
}

export function copyCells({ columns, rows }: Grid, { top, left, bottom, right }: Range): string {
  const write = (cell: Cell): string =>
    typeof cell === "number" ? String(cell).replace(".", LOCAL_MARK) : cellText(cell);
  const lines = [...(top === HEADER ? [columns] : []), ...rows.slice(Math.max(0, top), bottom + 1)];
  return joinCells(lines.map((cells) => cells.slice(left, right + 1).map(write)));
}

/** Whether cells that are pasted into the first cell bring their own header, and so are a whole table. */
export function hasHeader({ columns }: Grid, [first, ...rest]: string[][]): boolean {
  if (rest.length === 0 || first!.length < 2) return false;
  const isNumber = (text = ""): boolean => numberIn(text, ".") !== null;
  const keys = new Set(columns.map(nameKey));
  return (
    first!.every((text) => keys.has(nameKey(text))) ||
    first!.some((text, at) => text && !isNumber(text) && rest.every((texts) => isNumber(texts[at])))
  );
}

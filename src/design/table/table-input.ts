// Reads a file as the value of a `table` input.
import { formatGrid, gridSizeError } from "../inputs/table.ts";
import type { Cell, Grid } from "../inputs/table.ts";
import { ProblemError } from "../problems/problem.ts";
import { quote } from "../problems/wording.ts";
import { formulaError } from "./formula-errors.ts";
import { openTableBytes, readRows } from "./table-file.ts";
import { assertTableSize, describeCell, describeRow, overflowError, tableError } from "./table.ts";
import type { Table } from "./table.ts";
import { hasTwoReadings, markOf, numberIn, typeColumn } from "./typed-cells.ts";

export interface ReadGrid {
  grid: Grid;
  notices: string[];
}

const TOTAL = /^((grand )?totale?s?|sum|summe|gesamt|totaal):?$/i;

/** Each name once: a second "Price" becomes "Price 2". */
export function uniqueNames(names: string[]): string[] {
  const taken = new Set<string>();
  return names.map((given, index) => {
    const name = given || `Column ${index + 1}`;
    let unique = name;
    for (let count = 2; taken.has(unique) || (unique !== given && names.includes(unique)); count++)
      unique = `${name} ${count}`;
    taken.add(unique);
    return unique;
  });
}

function assertCells(table: Table): void {
  for (const row of table.rows) {
    const overflow = overflowError(table, row);
    if (overflow) throw new ProblemError({ headline: `${describeRow(row)}: ${overflow}` });
    row.cells.forEach((cell, index) => {
      const error = row.facts?.[index]?.error ?? formulaError(cell);
      if (error)
        throw new ProblemError({ headline: `${describeCell(table, row, index)}: ${error}` });
    });
  }
}

/** Some programs write every number of their JSON in quotes. */
function unquote(cells: Cell[]): Cell[] {
  const isNumber = (cell: Cell): boolean =>
    cell === null ||
    typeof cell === "number" ||
    (typeof cell === "string" && /^-?(0|[1-9]\d{0,14})(\.\d+)?$/.test(cell));
  return cells.every(isNumber) ? cells.map((cell) => (cell === null ? null : Number(cell))) : cells;
}

function typeCells(table: Table, indexes: number[], notices: string[]): Cell[][] {
  const { kind, rows } = table;
  if (kind === "json")
    return indexes.map((index) =>
      unquote(rows.map(({ facts }) => (facts![index]!.json ?? null) as Cell)),
    );
  const texts = indexes.map((index) => rows.map(({ cells }) => cells[index] ?? ""));
  const marks = texts.map(markOf);
  const shown = new Set(marks.filter(Boolean));
  const common = kind === "workbook" ? "." : shown.size === 1 ? [...shown][0] : undefined;
  return texts.map((cells, at) => {
    const known = marks[at] ?? common;
    const mark = known ?? (kind === "semicolon" ? "," : ".");
    const isGuess = (cell: string): boolean =>
      (kind !== "comma" || cell.includes(",")) && hasTwoReadings(cell);
    const guessed = known ? -1 : cells.findIndex(isGuess);
    if (guessed >= 0) {
      const [place, cell] = [describeCell(table, rows[guessed]!, indexes[at]!), cells[guessed]!];
      notices.push(
        `${place}: ${quote(cell)} is ambiguous, and was read as ${numberIn(cell, mark)}. If that is wrong, save the numbers without a thousands separator, and with more or fewer than three decimals.`,
      );
    }
    return typeColumn(cells, mark);
  });
}

function gridOf(table: Table): ReadGrid {
  const indexes = [...table.columns.keys()].filter(
    (index) => table.columns[index] !== "" || table.rows.some(({ cells }) => cells[index]),
  );
  const tooLarge = gridSizeError(table.rows.length, indexes.length);
  if (tooLarge) throw tableError(tooLarge, "Remove those that the design does not need.");
  assertCells(table);
  const given = indexes.map((index) => table.columns[index]!);
  const columns = uniqueNames(given);
  const renamed = columns.flatMap((name, index) =>
    name === given[index]
      ? []
      : `Column ${index + 1} has ${given[index] ? "an earlier one's" : "no"} name, so it is called ${quote(name)}.`,
  );
  const notices = [...table.notices, ...renamed];
  const last = table.rows.at(-1);
  if (last && TOTAL.test(last.cells[indexes[0]!] ?? ""))
    notices.push(`${describeRow(last)} looks like a total, and is a row like any other.`);
  const typed = typeCells(table, indexes, notices);
  const rows = table.rows.map((_, row) => typed.map((cells) => cells[row] ?? null));
  return { grid: { columns, rows }, notices };
}

interface ReadOptions {
  /** Of a workbook. */
  sheet?: string | undefined;
  /** For the sandbox, where a file's own methods wait for a run. */
  readBytes?: (file: File) => Promise<ArrayBuffer>;
}

/** Rejects with a problem that names the file. */
export async function readGrid(
  file: File,
  { sheet, readBytes = () => file.arrayBuffer() }: ReadOptions = {},
): Promise<ReadGrid> {
  try {
    assertTableSize(file.size);
    const source = await openTableBytes(new Uint8Array(await readBytes(file)), sheet);
    // A single column of cells has no tab to show what it is, and may well hold commas.
    const { grid, notices } = gridOf(readRows(source, null, /\.tsv$/i.test(file.name)));
    return { grid, notices: notices.map((notice) => `${file.name}: ${notice}`) };
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    const { headline, detail } = error.problem;
    throw new ProblemError({ headline: `${file.name}: ${headline} ${detail ?? ""}`.trim() });
  }
}

/** The stored value of a table input. It rejects as `readGrid` does. */
export async function readTableInput(
  file: File,
  onNotice: (text: string) => void = () => {},
  sheet?: string,
): Promise<string> {
  const { grid, notices } = await readGrid(file, { sheet });
  for (const notice of notices) onNotice(notice);
  return formatGrid(grid);
}

// A table is stored as the JSON of a `Grid`; or as a file, its URL or its text, until it is edited.
import { checksum } from "../files/checksum.ts";
import { formatCount, LIMITS } from "../limits.ts";
import { isRecord } from "../problems/definition-error.ts";
import { quote } from "../problems/wording.ts";
import { itemsOf } from "./list.ts";
import type { InputRules } from "./rules.ts";
import { fileError } from "./upload.ts";

/** An empty cell is null in a column of numbers, and else "". A file in JSON may hold any value. */
export type Cell = string | number | boolean | null;

/** No two columns have the same name, and each row has a cell for every column. */
export interface Grid {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
}

const GRID_START = '{"columns":';
const TABLE_URL = /^(data|https?):|^\.?\/?static\//i;
const MOST_KEPT = 4;

/** Each edit of any input checks and delivers every table again. */
let kept: { text: string; grid: Grid }[] = [];

function keep(text: string, grid: Grid): void {
  kept = [{ text, grid }, ...kept.slice(0, MOST_KEPT - 1)];
}

function isGrid(given: unknown): given is Grid {
  if (!isRecord(given)) return false;
  const { columns, rows } = given;
  return (
    Array.isArray(columns) &&
    columns.every((name) => typeof name === "string") &&
    new Set(columns).size === columns.length &&
    Array.isArray(rows) &&
    rows.every((row) => Array.isArray(row) && row.length === columns.length)
  );
}

export function formatGrid(grid: Grid): string {
  const text = JSON.stringify({ columns: grid.columns, rows: grid.rows });
  keep(text, grid);
  return text;
}

/** Null for a table that is still a file. Do not change what it returns. */
export function parseGrid(value: unknown): Grid | null {
  if (typeof value !== "string" || !value.startsWith(GRID_START)) return null;
  const known = kept.find(({ text }) => text === value);
  if (known) return known.grid;
  try {
    const grid: unknown = JSON.parse(value);
    if (!isGrid(grid)) return null;
    keep(value, grid);
    return grid;
  } catch {
    return null;
  }
}

export function isTableUrl(text: string): boolean {
  return TABLE_URL.test(text);
}

/** A table that is not yet a grid, as a file or a URL. */
export function tableSource(value: unknown): File | string {
  if (typeof value !== "string") return value as File;
  if (isTableUrl(value)) return value;
  // Files are told apart by name, size and date.
  const lastModified = checksum(new TextEncoder().encode(value));
  return new File([value], "table", { lastModified });
}

/** Null unless each row is an object. */
function gridOfRows(rows: unknown[]): Grid | null {
  if (!rows.every((row) => isRecord(row) && !(row instanceof File))) return null;
  const records = rows as Record<string, Cell>[];
  const columns = [...new Set(records.flatMap((row) => Object.keys(row)))];
  const cellsOf = (row: Record<string, Cell>): Cell[] =>
    columns.map((name) => (Object.hasOwn(row, name) ? (row[name] ?? null) : null));
  return { columns, rows: records.map(cellsOf) };
}

function store<Given>(given: Given): Given | string {
  const rows = typeof given === "string" && !/^\s*\[/.test(given) ? null : itemsOf(given);
  const grid = rows ? gridOfRows(rows) : isGrid(given) && given;
  return grid ? JSON.stringify({ columns: grid.columns, rows: grid.rows }) : given;
}

export function gridSizeError(rows: number, columns: number): string | null {
  const [count, limit, what] =
    rows > LIMITS.tableRows
      ? [rows, LIMITS.tableRows, "rows"]
      : [columns, LIMITS.tableColumns, "columns"];
  if (count <= limit) return null;
  return `The table has ${formatCount(count)} ${what}; the limit is ${formatCount(limit)}.`;
}

export const tableRules: InputRules = {
  keys: {},
  fallback: () => store([]) as string,
  error(_, value) {
    const grid = parseGrid(value);
    if (grid) return gridSizeError(grid.rows.length, grid.columns.length);
    if (value instanceof File) return fileError(value);
    if (typeof value === "string" && (isTableUrl(value) || value.includes("\n"))) return null;
    return `Must be a list with an object for each row, or a file such as "/static/data.csv", not ${quote(value)}.`;
  },
  async deliver(_, value, load) {
    const { columns, rows } = parseGrid(value) ?? (await load.table(tableSource(value)));
    return rows.map((row) => Object.fromEntries(columns.map((name, index) => [name, row[index]])));
  },
  holds: "file",
  store,
  fromText: (_, text) => store(text),
};

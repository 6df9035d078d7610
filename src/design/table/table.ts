import { formatCount, LIMITS } from "../limits.ts";
import { ProblemError } from "../problems/problem.ts";
import { quote } from "../problems/wording.ts";

export const TABLE_LIMITS = { rows: LIMITS.tableRows, bytes: 50 * 1024 * 1024 } as const;

/** What a workbook or JSON says of a cell, beyond its text. */
export interface CellFacts {
  /** Its text has a decimal point, if any mark. */
  isNumber?: boolean;
  /** In ISO form. */
  date?: string;
  json?: unknown;
  /** Why it has no value. */
  error?: string;
}

/** A row that is not empty, before the header is known. */
export interface Line {
  line: number;
  cells: string[];
  facts?: (CellFacts | undefined)[];
}

/** One of a workbook's. A cell's index is its column, from A. */
export interface Sheet {
  lines: Line[];
  notices: string[];
}

export interface TableRow extends Pick<Line, "facts"> {
  /** From 1, counting neither the header nor empty rows. */
  number: number;
  /** Where it starts in the file; null in JSON. */
  line: number | null;
  /** There may be fewer or more than the table has columns. */
  cells: string[];
}

export interface Table {
  kind: "comma" | "semicolon" | "tab" | "json" | "workbook";
  columns: string[];
  rows: TableRow[];
  notices: string[];
}

export function tableError(headline: string, detail: string): ProblemError {
  return new ProblemError({ headline, detail });
}

export function assertTableSize(bytes: number): void {
  if (bytes <= TABLE_LIMITS.bytes) return;
  const [size, limit] = [bytes, TABLE_LIMITS.bytes].map((count) => Math.ceil(count / 1024 / 1024));
  throw tableError(
    `The table is ${size} MB; the limit is ${limit} MB.`,
    "Split it into several files.",
  );
}

export function assertRowCount(rows: number): void {
  if (rows === 0) throw tableError("The table has no rows.", "Add a header, and rows below it.");
  if (rows <= TABLE_LIMITS.rows) return;
  throw tableError(
    `The table has more than the limit of ${formatCount(TABLE_LIMITS.rows)} rows.`,
    "Split it into several files.",
  );
}

/** Such as `Row 3 (line 5)`. */
export function describeRow({ number, line }: Pick<TableRow, "number" | "line">): string {
  return `Row ${number}${line === null ? "" : ` (line ${line})`}`;
}

/** Such as `B5`; `column` counts from 0. */
export function cellName(column: number, line: number | string): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? `${letter}${line}` : cellName(Math.floor(column / 26) - 1, letter + line);
}

/** Of a workbook's cell; other tables have none. */
export function addressOf({ kind }: Table, { line }: TableRow, column: number): string | undefined {
  return kind === "workbook" ? cellName(column, line!) : undefined;
}

export function describeColumn(column: string, address: string | undefined): string {
  return `column ${quote(column)}${address === undefined ? "" : `, cell ${address}`}`;
}

/** Such as `Row 3 (line 5), column "Price", cell B5`. */
export function describeCell(table: Table, row: TableRow, column: number): string {
  const name = table.columns[column] ?? "";
  return `${describeRow(row)}, ${describeColumn(name, addressOf(table, row, column))}`;
}

/** Why the row has cells that belong to no column; null if it has none. */
export function overflowError({ columns, kind }: Table, { cells }: TableRow): string | null {
  const extra = cells.slice(columns.length).find((cell) => cell !== "");
  if (extra === undefined) return null;
  return `It has more cells than the header's ${columns.length}: ${quote(extra)} is left over. Put quotes around a cell that holds a ${kind}.`;
}

/** The lines below the header, as a table. `names` are those that were looked for, if any. */
export function underHeader(
  { kind, lines, headerIndex }: { kind: Table["kind"]; lines: Line[]; headerIndex: number },
  names: string[] | null,
  delimiter = ",",
): Table {
  if (lines.length === 0) assertRowCount(0);
  const header = lines[headerIndex];
  if (!header) {
    const separated = kind === "workbook" ? "" : ", separated by commas, semicolons or tabs,";
    throw tableError(
      `No column has a name that the design knows. The table starts with ${quote(lines[0]!.cells.join(delimiter))}.`,
      `Start with a header of names${separated} from: ${names?.join(", ")}.`,
    );
  }
  const rows = lines.slice(headerIndex + 1).map((row, index) => ({ ...row, number: index + 1 }));
  if (names || rows.length > 0) assertRowCount(rows.length);
  // As in a CSV that a spreadsheet saves, each of a sheet's lines is as wide as the widest.
  const widest = kind === "workbook" ? [header, ...rows] : [header];
  const length = widest.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  return {
    kind,
    columns: Array.from({ length }, (_, index) => header.cells[index]?.trim() ?? ""),
    rows,
    notices:
      headerIndex > 0
        ? [`The header is on line ${header.line}; what stands above it is left out.`]
        : [],
  };
}

/** Names with the same key mean the same column: case, spaces, hyphens and underscores do not count. */
export function nameKey(name: string): string {
  return name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s\p{Cf}_-]/gu, "");
}

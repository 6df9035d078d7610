import { orderShownBy } from "../inputs/date-text.ts";
import { rulesOf } from "../inputs/input-types.ts";
import type { Manifest } from "../manifest/manifest.ts";
import { readCell, readPreset, toPath, withItemFiles } from "./cells.ts";
import type { Reading, TypedInput } from "./cells.ts";
import { columnNames, matchColumns } from "./columns.ts";
import type { Role } from "./columns.ts";
import { nameFiles, patternColumns } from "./file-names.ts";
import { formulaError } from "./formula-errors.ts";
import { markHints } from "./numbers.ts";
import { readRows } from "./table-file.ts";
import type { TableSource } from "./table-file.ts";
import { addressOf, describeColumn, describeRow, overflowError } from "./table.ts";
import type { Table, TableRow } from "./table.ts";

export interface RowFault {
  /** Null where the fault is the whole row's. */
  column: string | null;
  /** The cell, in a workbook. */
  address?: string | undefined;
  message: string;
}

/** What one row asks for. What its empty cells leave open is absent or null. */
export interface BatchRow extends Pick<TableRow, "number" | "line"> {
  /** As `--input` takes them. The path of an image or font is relative to the table. */
  inputs: (TypedInput & { column: string; address?: string })[];
  preset: string | null;
  seed: string | null;
  /** The soundtrack's path, relative to the table. */
  sound?: { text: string; column: string; address?: string };
  /** Of the file to write. */
  path: string;
  faults: RowFault[];
}

export interface Batch {
  rows: BatchRow[];
  notices: string[];
}

export function describeFault(row: BatchRow, { column, address, message }: RowFault): string {
  return `${describeRow(row)}${column === null ? "" : `, ${describeColumn(column, address)}`}: ${message}`;
}

/** `fileNameColumns` count as known names when the header is looked for. */
export function readTable(
  source: TableSource,
  manifest: Manifest,
  fileNameColumns: string[] = [],
): Table {
  return readRows(source, [...new Set([...columnNames(manifest), ...fileNameColumns])]);
}

function rowReader(
  table: Table,
  manifest: Manifest,
  roles: Role[],
  fileNameColumns: number[],
): (row: TableRow, path: string) => BatchRow {
  const columnsThatHold = (what: string): string[][] =>
    roles.map((role, index) =>
      typeof role === "object" && role && rulesOf(role).holds === what
        ? table.rows.map(({ cells }) => cells[index] ?? "")
        : [],
    );
  const hints = markHints(table, columnsThatHold("number"));
  const dateOrders = columnsThatHold("date").map(orderShownBy);
  const read = (role: NonNullable<Role>, { cells, facts }: TableRow, index: number): Reading => {
    const [cell, { isNumber, date, json } = {}] = [cells[index]!, facts?.[index]];
    if (role === "seed") return { texts: [cell] };
    if (role === "sound") return { texts: [toPath(cell)] };
    if (role === "preset") return readPreset(manifest.presets, cell);
    // A number or a date of the file's own leaves no doubt.
    const isExact = isNumber ?? (table.kind === "json" && String(Number(cell)) === cell);
    const hint = isExact ? { known: "." as const, prefersPoint: true } : hints[index]!;
    const ownDate = rulesOf(role).holds === "date" ? date : undefined;
    const ownList = role.of && Array.isArray(json) ? JSON.stringify(json) : undefined;
    return readCell(role, ownDate ?? ownList ?? cell, { ...hint, dateOrder: dateOrders[index] });
  };

  return (source, path) => {
    const { number, line, cells, facts } = source;
    const overflow = overflowError(table, source);
    const row: BatchRow = {
      number,
      line,
      path,
      inputs: [],
      preset: null,
      seed: null,
      faults: overflow ? [{ column: null, message: overflow }] : [],
    };
    // Its cells have slipped into other columns, and would only bring false faults.
    if (row.faults.length > 0) return row;
    roles.forEach((role, index) => {
      const [cell, column] = [cells[index], table.columns[index]!];
      // JSON's empty list has no text, but is a list's value.
      const isSet =
        cell || (typeof role === "object" && role?.of && Array.isArray(facts?.[index]?.json));
      if (!isSet || (role === null && !fileNameColumns.includes(index))) return;
      const address = addressOf(table, source, index);
      const place = { column, ...(address && { address }) };
      const failed = facts?.[index]?.error ?? formulaError(cell!);
      if (failed) row.faults.push({ ...place, message: failed });
      if (failed || role === null) return;
      const reading = read(role, source, index);
      if ("error" in reading) row.faults.push({ ...place, message: reading.error });
      else if (role === "sound") row.sound = { text: reading.texts[0]!, ...place };
      else if (typeof role === "string") row[role] = reading.texts[0]!;
      else {
        for (const text of reading.texts)
          row.inputs.push(...withItemFiles(role, { name: role.name, text, ...place }));
      }
    });
    return row;
  };
}

/**
 * Matches a table to a design, checks each cell against its input, and names the files by `pattern`.
 * The design's own `validation`, and whether files open, are for a sandbox to say.
 */
export function planBatch(table: Table, manifest: Manifest, pattern: string): Batch {
  const files = nameFiles(table, pattern, manifest.inputs);
  const { roles, notices } = matchColumns(table, manifest, files.usedColumns);
  const readRow = rowReader(table, manifest, roles, files.usedColumns);
  return {
    rows: table.rows.map((row, index) => readRow(row, files.paths[index]!)),
    notices: [...table.notices, ...notices, ...files.notices],
  };
}

export function readBatch(source: TableSource, manifest: Manifest, pattern: string): Batch {
  return planBatch(readTable(source, manifest, patternColumns(pattern)), manifest, pattern);
}

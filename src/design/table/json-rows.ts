import { parseJsonText } from "../files/json-text.ts";
import { LIMITS } from "../limits.ts";
import { isRecord } from "../problems/definition-error.ts";
import { toProblem } from "../problems/problem.ts";
import { quote } from "../problems/wording.ts";
import { assertRowCount, nameKey, tableError } from "./table.ts";
import type { Table } from "./table.ts";

const SHAPE = 'Write a list with one object for each row: [{ "title": "Hello" }]';
const MOST_COLUMNS = LIMITS.tableColumns;

function cellOf(value: unknown): string {
  if (typeof value === "string") return value;
  const isTextList = Array.isArray(value) && value.every((item) => typeof item === "string");
  if (isTextList) return value.join("\n");
  return value === null || value === undefined ? "" : JSON.stringify(value);
}

function parseJson(text: string): unknown {
  try {
    return parseJsonText(text);
  } catch (error) {
    throw tableError(`The table is not valid JSON: ${toProblem(error).headline}`, SHAPE);
  }
}

/** One key at least must be among `names`, if they are given. */
export function readJsonRows(text: string, names: string[] | null): Table {
  const list = parseJson(text);
  if (!Array.isArray(list)) throw tableError(`The table is ${quote(list)}, not a list.`, SHAPE);
  if (names || list.length > 0) assertRowCount(list.length);
  const records = list.map((row: unknown, index) => {
    if (isRecord(row)) return new Map(Object.entries(row));
    throw tableError(`Row ${index + 1} is ${quote(row)}, not an object.`, SHAPE);
  });
  const columns = [...new Set(records.flatMap((record) => [...record.keys()]))];
  if (columns.length > MOST_COLUMNS) {
    throw tableError(
      `The rows have ${columns.length} different keys; the limit is ${MOST_COLUMNS}.`,
      SHAPE,
    );
  }
  const known = new Set(names?.map(nameKey).filter(Boolean));
  if (names && !columns.some((column) => known.has(nameKey(column)))) {
    const found =
      columns.length > 0 ? `The rows have ${quote(columns.join(", "))}.` : "The rows are empty.";
    throw tableError(
      `No key has a name that the design knows. ${found}`,
      `Give each row keys from: ${names.join(", ")}.`,
    );
  }
  const rows = records.map((record, index) => ({
    number: index + 1,
    line: null,
    cells: columns.map((column) => cellOf(record.get(column))),
    facts: columns.map((column) => ({ json: record.get(column) })),
  }));
  return { kind: "json", columns, rows, notices: [] };
}

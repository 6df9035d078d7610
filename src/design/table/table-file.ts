// From a file's bytes to its rows, whichever kind of table it is.
import { decodeText } from "../files/decode-text.ts";
import { readDelimited } from "./delimited.ts";
import { findHeader, keysOf, SAMPLE_ROWS } from "./header.ts";
import { readJsonRows } from "./json-rows.ts";
import { assertTableSize, tableError, underHeader } from "./table.ts";
import type { Sheet, Table } from "./table.ts";

/** A workbook's sheet, or the bytes of text. */
export type TableSource = Sheet | Uint8Array;

const JSON_START = /^(\s|\/\/.*\n|\/\*[^*]*\*+\/)*(\[\s*([[\]{"\d/]|$)|\{\s*["}/])/;
/** Many programs' "Excel" export is a web page, or XML, under the name .xls. */
const MARKUP_START = /^\s*<(\?xml|!doctype|html|table|meta)\b/i;
const TABLE_TEXT = { noun: "table", saveAs: '"CSV UTF-8"' };
/** Of a ZIP archive, and of Office's older container. */
const CONTAINER_STARTS = ["80,75,3,4", "208,207,17,224"];

/** Unpacks a workbook's sheet: the first that is not hidden, unless one is named. */
export async function openTableBytes(bytes: Uint8Array, sheet?: string): Promise<TableSource> {
  assertTableSize(bytes.length);
  if (CONTAINER_STARTS.includes(bytes.subarray(0, 4).join())) {
    const { openSheet } = await import("./workbook/workbook.ts");
    return openSheet(bytes, sheet);
  }
  if (sheet === undefined) return bytes;
  throw tableError("It is not a workbook, so it has no sheets.", "Leave out --sheet.");
}

/** Those that are not hidden; none for a file that is no readable workbook. */
export async function listSheets(file: Blob): Promise<string[]> {
  try {
    assertTableSize(file.size);
    if ((await file.slice(0, 2).text()) !== "PK") return [];
    const { shownSheets } = await import("./workbook/workbook.ts");
    return await shownSheets(new Uint8Array(await file.arrayBuffer()));
  } catch {
    return [];
  }
}

function readSheet({ lines, notices }: Sheet, names: string[] | null): Table {
  const sample = lines.slice(0, SAMPLE_ROWS).map(({ cells }) => cells);
  const headerIndex = findHeader(sample, names && keysOf(names));
  const table = underHeader({ kind: "workbook", lines, headerIndex }, names);
  return { ...table, notices: [...notices, ...table.notices] };
}

/** The header is the first row with one of `names`. With null any will do, and there may be no rows. */
export function readRows(source: TableSource, names: string[] | null, isTabbed = false): Table {
  if (!(source instanceof Uint8Array)) return readSheet(source, names);
  assertTableSize(source.length);
  const { text, notices } = decodeText(source, TABLE_TEXT);
  if (MARKUP_START.test(text)) {
    throw tableError(
      "This is a web page or XML, not a table as text.",
      'Open it in a spreadsheet, and save it as .xlsx or "CSV UTF-8".',
    );
  }
  const table = JSON_START.test(text)
    ? readJsonRows(text, names)
    : readDelimited(text, names, isTabbed ? "\t" : undefined);
  return { ...table, notices: [...notices, ...table.notices] };
}

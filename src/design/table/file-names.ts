import type { InputSpec } from "../manifest/manifest.ts";
import { UsageError } from "../problems/problem.ts";
import { quote, suggest } from "../problems/wording.ts";
import { nameKey } from "./table.ts";
import type { Table } from "./table.ts";

const PLACEHOLDER = /\{([^{}/\\]+)\}/g;
const ROW = "row";
/** Separators, what Windows forbids, controls, and the marks that turn a name's letters around. */
const UNSAFE = /[/\\<>:"|?*\p{Cc}\p{Cs}\u202A-\u202E\u2066-\u2069]+/gu;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i;
/** File systems allow 255 bytes for a name; the cells in a pattern share these. */
const CELL_BYTES = 180;

const encoder = new TextEncoder();

/** The columns that a pattern such as `out/{title}-{row}.png` names. */
export function patternColumns(pattern: string): string[] {
  const names = [...pattern.matchAll(PLACEHOLDER)].map((match) => match[1]!);
  return names.filter((name) => nameKey(name) !== ROW);
}

export function isPattern(name: string): boolean {
  return name.search(PLACEHOLDER) >= 0;
}

export function assertPattern(pattern: string): void {
  if (isPattern(pattern)) return;
  throw new UsageError(
    `Every row would be written to ${pattern}.`,
    "Put {row}, or a column's name in braces, into the file name: out/{row}.png",
  );
}

/** Part of one name in one folder, on every system. Empty if nothing of the cell is left. */
function cellAsName(cell: string, mostBytes: number): string {
  const text = cell
    .normalize("NFC")
    .replace(/\s+/g, " ")
    .replace(UNSAFE, "-")
    .replace(/^[ .-]+/, "");
  const { read } = encoder.encodeInto(text, new Uint8Array(mostBytes));
  return text
    .slice(0, read)
    .replace(/[ .-]+$/, "")
    .replace(WINDOWS_DEVICE, "$1_");
}

/** Names that differ only in case are one file on Windows and macOS. */
function pathKey(path: string): string {
  return path.toUpperCase().toLowerCase().normalize("NFC");
}

/** A repeated name gets its row's number, so that the same table always gives the same names. */
function makeUnique(paths: string[]): string[] {
  const taken = new Set(paths.map(pathKey));
  const seen = new Set<string>();
  return paths.map((wanted, index) => {
    let path = wanted;
    if (seen.has(pathKey(wanted))) {
      while (taken.has(pathKey(path))) path = path.replace(/(\.\w+)?$/, `-${index + 1}$1`);
    }
    seen.add(pathKey(wanted));
    taken.add(pathKey(path));
    return path;
  });
}

function findColumn({ columns }: Table, wanted: string, inputs: InputSpec[]): number {
  const keys = columns.map(nameKey);
  const aliases = inputs
    .map(({ name, label }) => [nameKey(name), nameKey(label)])
    .find((pair) => pair.includes(nameKey(wanted)));
  return keys.indexOf(
    [nameKey(wanted), ...(aliases ?? [])].find((key) => keys.includes(key)) ?? nameKey(wanted),
  );
}

export interface FileNames {
  /** One for each row, and no two alike. */
  paths: string[];
  usedColumns: number[];
  notices: string[];
}

/** The pattern may call a column by its input's name or label, whichever the header has. */
export function nameFiles(table: Table, pattern: string, inputs: InputSpec[]): FileNames {
  assertPattern(pattern);
  const indexes = new Map<string, number>();
  for (const name of patternColumns(pattern)) {
    const index = findColumn(table, name, inputs);
    if (index < 0) {
      throw new UsageError(
        `The file name has {${name}}, but the table has no such column.`,
        suggest(name, [...table.columns, ROW]),
      );
    }
    indexes.set(name, index);
  }
  const mostBytes = Math.floor(CELL_BYTES / Math.max(1, patternColumns(pattern).length));
  const wanted = table.rows.map(({ number, cells }) =>
    pattern.replace(PLACEHOLDER, (_, name: string) => {
      const index = indexes.get(name);
      if (index === undefined) return String(number);
      return cellAsName(cells[index] ?? "", mostBytes) || `row-${number}`;
    }),
  );
  const paths = makeUnique(wanted);
  const renamed = paths.filter((path, index) => path !== wanted[index]);
  const notices = renamed
    .slice(0, 1)
    .map(
      (path) =>
        `${renamed.length === 1 ? "One row shares its" : `${renamed.length} rows share their`} file name with an earlier row, so the row's number is added, as in ${quote(path)}.`,
    );
  return { paths, usedColumns: [...indexes.values()], notices };
}

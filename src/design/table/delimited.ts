import { parse } from "csv-parse/sync";
import { countKnown, findHeader, isFilled, keysOf, SAMPLE_ROWS } from "./header.ts";
import { TABLE_LIMITS, tableError, underHeader } from "./table.ts";
import type { Line, Table } from "./table.ts";

interface Layout {
  delimiter: string;
  /** Counting only rows that are not empty. */
  headerIndex: number;
  /** Compared from the left; the highest wins. */
  merits: number[];
}

const KINDS: Record<string, Table["kind"]> = { ",": "comma", ";": "semicolon", "\t": "tab" };
const SEP_LINE = /^"?sep=(.)"?[,;\t ]*(?=\n)/i;
/** The header is looked for, and the separator judged, in this much of the file. */
const SAMPLE = { rows: SAMPLE_ROWS, characters: 500_000 };

/** Up to `most` rows that are not empty. `brokenLine` is where a row starts that cannot be read. */
function split(
  text: string,
  delimiter: string,
  most: number,
): { lines: Line[]; brokenLine?: number } {
  const lines: Line[] = [];
  let line = 1;
  try {
    parse(text, {
      delimiter,
      record_delimiter: "\n",
      relax_column_count: true,
      relax_quotes: true,
      trim: true,
      on_record(cells: string[], { lines: lastLine }) {
        if (cells.some(isFilled)) lines.push({ line, cells });
        line = lastLine + 1;
        // The parser has no other way to stop by a count that leaves out empty rows.
        if (lines.length === most) throw new RangeError();
        return null;
      },
    });
  } catch {
    if (lines.length < most) return { lines, brokenLine: line };
  }
  return { lines };
}

function judgeLayout(sample: string, delimiter: string, keys: Set<string> | null): Layout {
  const { lines, brokenLine } = split(sample, delimiter, SAMPLE.rows);
  const headerIndex = findHeader(
    lines.map(({ cells }) => cells),
    keys,
  );
  const width = lines[headerIndex]?.cells.length ?? 0;
  const tooLong = lines.slice(headerIndex).filter(({ cells }) => cells.length > width).length;
  const isWhole = brokenLine === undefined ? 1 : 0;
  const merits = keys
    ? [countKnown(lines[headerIndex]?.cells ?? [], keys), width, isWhole, -tooLong]
    : [Math.min(width, 2), isWhole, -headerIndex, -tooLong, width];
  return { delimiter, headerIndex, merits };
}

function byMerit(a: Layout, b: Layout): number {
  return b.merits.map((merit, index) => merit - a.merits[index]!).find((gap) => gap !== 0) ?? 0;
}

/** The header is the first row that holds one of `names`, and the separator the one that shows the most.
 * With null, both go by the table's shape. */
export function readDelimited(whole: string, names: string[] | null, known?: string): Table {
  const declared = SEP_LINE.exec(whole);
  const text = whole.slice(declared?.[0].length);
  const keys = names && keysOf(names);
  const only = declared?.[1] ?? known;
  const { delimiter, headerIndex } = (only ? [only] : Object.keys(KINDS))
    .map((candidate) => judgeLayout(text.slice(0, SAMPLE.characters), candidate, keys))
    .sort(byMerit)[0]!;

  const { lines, brokenLine } = split(text, delimiter, headerIndex + TABLE_LIMITS.rows + 2);
  if (brokenLine !== undefined) {
    throw tableError(
      `The row on line ${brokenLine} has a quotation mark that does not close its cell.`,
      'Put the whole cell in quotes, and double each quote inside it: "a ""quoted"" word".',
    );
  }
  return underHeader({ kind: KINDS[delimiter] ?? "tab", lines, headerIndex }, names, delimiter);
}

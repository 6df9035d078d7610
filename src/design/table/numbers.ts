import type { Table } from "./table.ts";

type DecimalMark = "." | ",";

const WRITTEN_WITH: Record<DecimalMark, RegExp> = {
  ".": /^[+-]?(?=\.?\d)(\d*|[1-9]\d{0,2}([, '’])\d{3}(\2\d{3})*)(\.\d*)?(e[+-]?\d+)?$/i,
  ",": /^[+-]?(?=,?\d)(\d*|[1-9]\d{0,2}([. '’])\d{3}(\2\d{3})*)(,\d*)?(e[+-]?\d+)?$/i,
};

function readWith(mark: DecimalMark, cell: string): number | null {
  const text = cell.normalize("NFKC").trim().replace("−", "-");
  if (!WRITTEN_WITH[mark].test(text)) return null;
  return Number(text.replace(/[., '’]/g, (character) => (character === mark ? "." : "")));
}

/**
 * Reads the number cells of one table. `1,234` is two numbers, unless the table's other cells show
 * its decimal mark. The reader returns every number that a cell may mean: none, one or two.
 */
export function numberReader(kind: Table["kind"], cells: string[]): (cell: string) => number[] {
  const shows = (mark: DecimalMark, other: DecimalMark): boolean =>
    cells.some(
      (cell) =>
        cell.includes(mark) && readWith(mark, cell) !== null && readWith(other, cell) === null,
    );
  const [hasPoints, hasCommas] = [shows(".", ","), shows(",", ".")];

  return (cell) => {
    const [withPoint, withComma] = [readWith(".", cell), readWith(",", cell)];
    const readings = [...new Set([withPoint, withComma])].filter((reading) => reading !== null);
    if (readings.length < 2) return readings;
    // Spreadsheets write semicolons where the point separates thousands.
    const isPlainPoint =
      cell.includes(".") && (kind === "json" || (kind !== "semicolon" && !hasCommas));
    if (isPlainPoint || (hasPoints && !hasCommas)) return [withPoint!];
    return hasCommas && !hasPoints ? [withComma!] : readings;
  };
}

export interface Series {
  name: string;
  /** One for each step. */
  values: number[];
}

export interface Standing {
  value: number;
  /** 0 is the top. Between two whole numbers while it overtakes. */
  rank: number;
}

type Row = Record<string, unknown>;

/** The first column of text names the rows, and each column of numbers is a step. */
export function readSeries(rows: Row[]): { steps: string[]; series: Series[] } {
  const columns = Object.keys(rows[0] ?? {});
  const steps = columns.filter((column) => rows.some((row) => typeof row[column] === "number"));
  const label = columns.find((column) => !steps.includes(column));
  const series = rows.map((row, index) => ({
    name: String(label === undefined ? index + 1 : row[label]),
    values: steps.map((step) => Math.max(0, Number(row[step]) || 0)),
  }));
  return { steps, series };
}

function ranksAt(series: Series[], step: number): number[] {
  const order = [...series.keys()].sort(
    (a, b) => series[b]!.values[step]! - series[a]!.values[step]!,
  );
  const ranks: number[] = [];
  order.forEach((index, rank) => (ranks[index] = rank));
  return ranks;
}

/** Where each series stands, `amount` of the way from one step to another. */
export function standings(series: Series[], from: number, to: number, amount: number): Standing[] {
  const mix = (a: number, b: number): number => a + (b - a) * amount;
  const [before, after] = [ranksAt(series, from), ranksAt(series, to)];
  return series.map(({ values }, index) => ({
    value: mix(values[from]!, values[to]!),
    rank: mix(before[index]!, after[index]!),
  }));
}

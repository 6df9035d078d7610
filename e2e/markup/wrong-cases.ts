import type { Picture } from "../support/media.ts";
import { wrongShare } from "../support/vectors.ts";
import { CELL_PX, COLUMNS } from "./pages.ts";
import type { CasePage } from "./pages.ts";

function cellOf({ width, data }: Picture, index: number): Picture {
  const [x, y] = [(index % COLUMNS) * CELL_PX, Math.floor(index / COLUMNS) * CELL_PX];
  const rows = Array.from({ length: CELL_PX }, (_, row) => {
    const start = ((y + row) * width + x) * 4;
    return data.subarray(start, start + CELL_PX * 4);
  });
  return { width: CELL_PX, height: CELL_PX, data: Buffer.concat(rows) };
}

/** For each case that differs, the share of its pixels that each reader has wrong. */
export function wrongCases(
  { cases }: CasePage,
  png: Picture,
  readings: Picture[],
  most: { best: number; any: number },
) {
  const shares = Object.keys(cases).map(
    (name, at) =>
      [name, readings.map((reading) => wrongShare(cellOf(reading, at), cellOf(png, at)))] as const,
  );
  return Object.fromEntries(
    shares.filter(([, each]) => Math.min(...each) > most.best || Math.max(...each) > most.any),
  );
}

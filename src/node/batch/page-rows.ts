import { assertPageCount } from "../../design/print/page-layout.ts";
import type { BatchRow } from "../../design/table/batch.ts";
import { describeRow } from "../../design/table/table.ts";
import type { RenderCall } from "../../protocol/render.ts";
import { checkRows } from "./check-rows.ts";
import { batchOf, rowCall } from "./row-tasks.ts";
import type { BatchRun } from "./run-batch.ts";

type PagedRun = Pick<
  BatchRun,
  "call" | "manifest" | "table" | "local" | "onNotice" | "onRowProgress"
>;

/** Checks every row, and gives the one call that makes them the pages of the file at `path`. */
export async function withRows(run: PagedRun, path: string): Promise<RenderCall> {
  const { call, manifest, table, local } = run;
  const batch = batchOf(table, manifest, "{row}");
  const { start, end } = call.range ?? { start: 0, end: 1 };
  assertPageCount(batch.rows.length * (end - start));
  for (const notice of batch.notices) run.onNotice(notice);
  const rows = batch.rows.map((row) => ({ ...row, path }));
  const callOf = (row: BatchRow): RenderCall => rowCall(call, row, manifest, table);
  await local.use((studio) => checkRows(studio, { ...run, rows, callOf }));
  return {
    ...call,
    rows: rows.map((row) => {
      const { inputs, sound, preset, seed } = callOf(row);
      return { label: describeRow(row), inputs, sound, preset, seed };
    }),
  };
}

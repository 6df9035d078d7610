import { existsSync } from "node:fs";
import { formatCount } from "../../design/limits.ts";
import type { Manifest } from "../../design/manifest/manifest.ts";
import type { BatchRow } from "../../design/table/batch.ts";
import { describeRow } from "../../design/table/table.ts";
import type { PageEvent, RenderCall } from "../../protocol/render.ts";
import { FramewrightError, toFramewrightError } from "../api/error.ts";
import type { BatchResult, RowProgress } from "../api/types.ts";
import { BrowserError } from "../render/launch-browser.ts";
import type { LocalRenderer } from "../render/local-renderer.ts";
import { assertWritable, sweepParts } from "../render/output-file.ts";
import type { Renderer } from "../render/renderer.ts";
import { renderSplit } from "../render/split.ts";
import { checkRows } from "./check-rows.ts";
import { batchOf, rowCall } from "./row-tasks.ts";
import type { TableFile } from "./row-tasks.ts";

export interface BatchRun {
  /** What the options ask for. */
  call: RenderCall;
  manifest: Manifest;
  table: TableFile;
  pattern: string;
  skipsExisting: boolean;
  local: LocalRenderer;
  /** It is called once every row is known to be good. */
  openRenderer: () => Promise<Renderer>;
  signal: AbortSignal;
  onNotice: (text: string) => void;
  onRowProgress: (progress: RowProgress) => void;
  onRowError: (error: FramewrightError) => void;
}

/** Resolves with the error of each row that failed. */
async function renderRows(
  { local, signal, onNotice, onRowProgress, onRowError }: BatchRun,
  renderer: Renderer,
  rows: BatchRow[],
  callOf: (row: BatchRow) => RenderCall,
): Promise<Map<BatchRow, FramewrightError>> {
  const share = Math.floor(renderer.shares / rows.length);
  const startMs = performance.now();
  /** How far each row that is under way has come, from 0 to 1. */
  const underWay = new Map<BatchRow, number>();
  /** The rows that were under way when the browser died. */
  const interrupted = new Set<BatchRow>();
  const errors = new Map<BatchRow, FramewrightError>();
  let done = 0;
  const report = (): void => {
    const reached = [...underWay.values()].reduce((sum, part) => sum + part, done);
    const elapsedMs = performance.now() - startMs;
    onRowProgress({ stage: "render", done: reached, total: rows.length, elapsedMs });
  };

  const renderRow = async (row: BatchRow): Promise<void> => {
    if (signal.aborted) return;
    const onEvent = (event: PageEvent): void => {
      if (event.type === "notice") return onNotice(event.text);
      if (event.type === "progress" && underWay.has(row))
        underWay.set(row, Math.min(0.99, event.doneFrames / (event.totalFrames ?? Infinity)));
      report();
    };
    underWay.set(row, 0);
    try {
      const task = { call: callOf(row), path: row.path, onEvent, signal };
      await renderSplit(local, renderer, task, share);
    } catch (error) {
      if (signal.aborted) return;
      if (error instanceof BrowserError && !interrupted.has(row)) {
        onNotice(`${describeRow(row)}: the browser stopped, so it will be tried once more.`);
        interrupted.add(row);
        underWay.delete(row);
        return;
      }
      const { code, problem } = toFramewrightError(error);
      const headline = `${describeRow(row)}: ${problem.headline}`;
      errors.set(row, new FramewrightError(code, { ...problem, headline }));
      onRowError(errors.get(row)!);
    }
    underWay.delete(row);
    done++;
    report();
  };

  // Each loop takes the next row when its own is done. More join in as workers do.
  const waiting = rows.values();
  const loops: Promise<void>[] = [];
  const loop = async (): Promise<void> => {
    for (const row of waiting) {
      await renderRow(row);
      addLoops();
    }
  };
  const addLoops = (): void => {
    while (loops.length < renderer.tasksAtOnce) loops.push(loop());
  };
  addLoops();
  for (const running of loops) await running;
  // One at a time, so that a row which kills the browser takes no other with it.
  for (const row of rows.filter((each) => interrupted.has(each))) await renderRow(row);
  signal.throwIfAborted();
  return errors;
}

/** Checks every row, then renders one file for each. If any fails, it rejects at the end. */
export async function runBatch(run: BatchRun): Promise<BatchResult> {
  const { call, manifest, table, pattern, skipsExisting, local } = run;
  const batch = batchOf(table, manifest, pattern);
  for (const notice of batch.notices) run.onNotice(notice);
  sweepParts(batch.rows.map(({ path }) => path));
  const skipped = new Set(batch.rows.filter(({ path }) => skipsExisting && existsSync(path)));
  const rows = batch.rows.filter((row) => !skipped.has(row));
  const callOf = (row: BatchRow): RenderCall => rowCall(call, row, manifest, table);
  let errors = new Map<BatchRow, FramewrightError>();
  if (rows[0]) {
    await assertWritable(rows[0].path);
    await local.use((studio) => checkRows(studio, { ...run, rows, callOf }));
    errors = await renderRows(run, await run.openRenderer(), rows, callOf);
  }
  const result: BatchResult = {
    written: rows.filter((row) => !errors.has(row)).map(({ path }) => path),
    skipped: [...skipped].map(({ path }) => path),
    failed: [...errors].map(([{ number, path }, error]) => ({ row: number, path, error })),
  };
  const first = result.failed[0]?.error;
  if (!first) return result;
  const headline = `${formatCount(errors.size)} of ${formatCount(rows.length)} rows failed.`;
  const error = new FramewrightError(first.code, { headline, detail: first.message });
  throw Object.assign(error, { rows: result });
}

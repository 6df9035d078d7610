import { readFile, stat } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import type { Manifest } from "../../design/manifest/manifest.ts";
import { ProblemError, UsageError } from "../../design/problems/problem.ts";
import { readBatch } from "../../design/table/batch.ts";
import type { Batch, BatchRow } from "../../design/table/batch.ts";
import { takesFile } from "../../design/table/cells.ts";
import type { TypedInput } from "../../design/table/cells.ts";
import { openTableBytes } from "../../design/table/table-file.ts";
import type { TableSource } from "../../design/table/table-file.ts";
import { assertTableSize } from "../../design/table/table.ts";
import { filesOf } from "../../protocol/render.ts";
import type { RenderCall } from "../../protocol/render.ts";

export interface TableFile {
  path: string;
  source: TableSource;
}

/** A table that cannot be read is a wrong call. */
function asUsage(path: string, error: unknown): unknown {
  if (!(error instanceof ProblemError)) return error;
  return new UsageError(`${path}: ${error.problem.headline}`, error.problem.detail);
}

export async function openTable(path: string, sheet?: string): Promise<TableFile> {
  const stats = await stat(path).catch(() => null);
  if (!stats || stats.isDirectory()) {
    // Numbers can save a document as a folder.
    const fix = /\.numbers\/?$/i.test(path) ? " In Numbers, export it as one of those." : "";
    throw new UsageError(
      `--data: There is no file ${path}.`,
      `Give the path of a CSV, TSV, JSON or .xlsx file.${fix}`,
    );
  }
  try {
    assertTableSize(stats.size);
    return { path, source: await openTableBytes(await readFile(path), sheet) };
  } catch (error) {
    throw asUsage(path, error);
  }
}

export function batchOf({ path, source }: TableFile, manifest: Manifest, pattern: string): Batch {
  try {
    return readBatch(source, manifest, pattern);
  } catch (error) {
    throw asUsage(path, error);
  }
}

function isFileInput({ inputs }: Manifest, { name, standsFor }: TypedInput): boolean {
  return standsFor !== undefined || inputs.some((spec) => spec.name === name && takesFile(spec));
}

/** The files that a call reads. */
export function pathsOf(manifest: Manifest, call: RenderCall): string[] {
  const withFiles = <Part extends Pick<RenderCall, "inputs">>(part: Part): Part => ({
    ...part,
    inputs: part.inputs.filter((input) => isFileInput(manifest, input)),
  });
  return [...new Set(filesOf({ ...withFiles(call), rows: call.rows?.map(withFiles) }))];
}

/** A row's cells go on top of what the flags set. */
export function rowCall(
  base: RenderCall,
  row: BatchRow,
  manifest: Manifest,
  table: TableFile,
): RenderCall {
  const own = row.inputs.map((input) =>
    isFileInput(manifest, input)
      ? { ...input, text: resolve(dirname(table.path), input.text) }
      : input,
  );
  const kept = base.inputs.filter(({ name }) => !own.some((input) => input.name === name));
  return {
    ...base,
    inputs: [...kept, ...own],
    sound: row.sound
      ? { ...row.sound, text: resolve(dirname(table.path), row.sound.text) }
      : base.sound,
    preset: row.preset ?? base.preset,
    seed: row.seed ?? base.seed,
  };
}

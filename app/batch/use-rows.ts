import { useEffect, useMemo, useState } from "react";
import type { Manifest } from "../../src/design/manifest/manifest.ts";
import { toProblem } from "../../src/design/problems/problem.ts";
import type { Problem } from "../../src/design/problems/problem.ts";
import { describeFault, planBatch, readTable } from "../../src/design/table/batch.ts";
import { openTableBytes } from "../../src/design/table/table-file.ts";
import { assertTableSize } from "../../src/design/table/table.ts";
import { overlay } from "../../src/design/look/look.ts";
import type { Player } from "../../src/host/player/player.ts";
import { assertSoundtrack, checkLook, openComposition } from "../../src/host/composition.ts";
import { usePlayer } from "../session/player-context.ts";
import { ownLook } from "./row-preview.ts";
import { lookUpRows } from "./row-changes.ts";
import type { StudioRow } from "./row-changes.ts";
import { useTable } from "./table-store.ts";
import type { DroppedFile } from "./table-store.ts";

export type Rows =
  { rows: StudioRow[]; columns: string[]; notices: string[] } | { problem: Problem } | null;

/** The result of `work`; null while it runs. */
function useResult<Value>(
  work: (signal: AbortSignal) => Promise<Value>,
): { value: Value } | { problem: Problem } | null {
  const [done, setDone] = useState<{
    work: unknown;
    result: { value: Value } | { problem: Problem };
  }>();
  useEffect(() => {
    const controller = new AbortController();
    void work(controller.signal)
      .then(
        (value) => ({ value }),
        (error: unknown) => ({ problem: toProblem(error) }),
      )
      .then((result) => controller.signal.aborted || setDone({ work, result }));
    return () => controller.abort();
  }, [work]);
  return done?.work === work ? done.result : null;
}

/** Null while the file is being read. Files are named by `column`, where the table has it. */
export function useRows(
  dropped: DroppedFile,
  manifest: Manifest,
  column: string,
  sheet: string | undefined,
): Rows {
  const beside = useTable((state) => state.beside);
  const read = useResult(
    useMemo(
      () => async () => {
        assertTableSize(dropped.file.size);
        return openTableBytes(new Uint8Array(await dropped.file.arrayBuffer()), sheet);
      },
      [dropped, sheet],
    ),
  );
  return useMemo(() => {
    if (!read || "problem" in read) return read;
    try {
      const table = readTable(read.value, manifest);
      const columns = [...new Set(table.columns)].filter((name) => /^[^{}/\\]+$/.test(name));
      const { rows, notices } = planBatch(
        table,
        manifest,
        columns.includes(column) ? `{${column}}` : "{row}",
      );
      return { rows: lookUpRows(rows, manifest, dropped, beside), columns, notices };
    } catch (error) {
      return { problem: toProblem(error) };
    }
  }, [read, manifest, column, dropped, beside]);
}

async function findFaults(
  player: Player,
  rows: StudioRow[],
  cancelled: AbortSignal,
): Promise<string[]> {
  const composition = await player.currentComposition();
  if (!composition) throw new Error("The rows cannot be checked while the design is not running.");
  const own = { ...ownLook(player), keyframes: {} };
  return player.sideWork.run(
    async ({ signal, watchdog, afterSlice }) => {
      const sandbox = await openComposition(composition, { signal, watchdog });
      const faults: string[] = [];
      for (const row of rows) {
        const startMs = performance.now();
        const look = overlay(own, row.changes);
        const { verdicts } = await checkLook(sandbox, composition.manifest, look);
        const refused = Object.keys(row.changes.inputs).flatMap((name) => {
          const column = row.inputs.find((input) => input.name === name)?.column ?? "preset";
          return verdicts[name]?.error ? [{ column, message: verdicts[name].error }] : [];
        });
        if (row.sound) {
          const { column } = row.sound;
          await assertSoundtrack({ ...composition, look }).catch((error: unknown) =>
            refused.push({ column, message: toProblem(error).headline }),
          );
        }
        faults.push(...[...row.faults, ...refused].map((fault) => describeFault(row, fault)));
        if (row.number % 100 === 0) await afterSlice(performance.now() - startMs);
      }
      return faults;
    },
    { signal: cancelled },
  );
}

/** What is wrong with the rows, the design's own validation included; null while it is looked for. */
export function useFaults(rows: StudioRow[], isStopped: boolean): string[] | null {
  const player = usePlayer();
  const found = useResult(
    useMemo(
      () => (signal: AbortSignal) =>
        isStopped ? Promise.resolve(["The design is stopped."]) : findFaults(player, rows, signal),
      [player, rows, isStopped],
    ),
  );
  return useMemo(
    () => found && ("value" in found ? found.value : [found.problem.headline]),
    [found],
  );
}

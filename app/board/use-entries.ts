import { useMemo } from "react";
import { useShallow } from "zustand/shallow";
import { matchingPreset } from "../../src/design/inputs/values.ts";
import { overlay } from "../../src/design/look/look.ts";
import type { Look } from "../../src/design/look/look.ts";
import type { Manifest } from "../../src/design/manifest/manifest.ts";
import type { StudioRow } from "../batch/row-changes.ts";
import { ownLook } from "../batch/row-preview.ts";
import { useRowStore } from "../batch/row-store.ts";
import { presetLooks, takePreset } from "../inputs/presets.ts";
import { usePlayer, usePlayerState } from "../session/player-context.ts";

export type Subject = "presets" | "rows";

/** One look on the board. */
export interface Entry {
  name: string;
  look: Look;
  /** It is the one on the stage. */
  isCurrent: boolean;
  /** What is known to be wrong with it before it is drawn. */
  fault?: string | undefined;
  /** Puts it on the stage. */
  take: () => void;
}

/** Its file's name where a column gives one; else its number, with its first text. */
function nameOf({ number, path, inputs }: StudioRow, manifest: Manifest): string {
  if (Number(path) !== number && path !== "") return path;
  const isText = (name: string): boolean =>
    manifest.inputs.some((spec) => spec.name === name && spec.type === "text");
  const first = inputs.find(({ name }) => isText(name));
  return first ? `${number}. ${first.text.slice(0, 80)}` : `Row ${number}`;
}

/** The looks of one page of the board. */
export function useEntries(
  manifest: Manifest,
  subject: Subject,
  page: number,
  pageSize: number,
): Entry[] {
  const player = usePlayer();
  const look = usePlayerState((state) => state.look);
  // A drag that is being recorded is not in the look until it ends.
  const dragged = usePlayerState(useShallow(({ take }) => take?.values ?? {}));
  const { rows, shownRow } = useRowStore();

  return useMemo(() => {
    const range = [page * pageSize, (page + 1) * pageSize] as const;
    if (subject === "rows") {
      const own = overlay(ownLook(player), { inputs: dragged });
      return rows.slice(...range).map((row, index) => ({
        name: nameOf(row, manifest),
        look: overlay(own, row.changes),
        isCurrent: range[0] + index + 1 === shownRow,
        fault: row.faults[0]?.message,
        take: () => useRowStore.setState({ shownRow: range[0] + index + 1 }),
      }));
    }
    const current = matchingPreset(manifest, look.inputs) ?? null;
    const looks = presetLooks(manifest, overlay(look, { inputs: dragged }));
    return looks.slice(...range).map((each) => ({
      name: each.preset?.name ?? "Default",
      look: each.look,
      isCurrent: each.preset === current,
      take: () => takePreset(player, manifest, each.preset),
    }));
  }, [player, manifest, subject, page, pageSize, look, dragged, rows, shownRow]);
}

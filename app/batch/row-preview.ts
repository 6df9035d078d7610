import { editsOf } from "../../src/host/player/edits.ts";
import type { Player } from "../../src/host/player/player.ts";
import type { Edits } from "../../src/host/player/state.ts";
import { withoutRow, withRow } from "./row-values.ts";
import type { RowValues } from "./row-values.ts";

const shown = new WeakMap<Player, { row: RowValues; before: Edits }>();

/** The designer's own choices, without those of the row on show. */
export function ownEdits(player: Player): Edits {
  const edits = editsOf(player.store.getState());
  const current = shown.get(player);
  return current ? withoutRow(edits, current.row, current.before) : edits;
}

/** Lays a row over the designer's choices, until the returned function is called. */
export function showRow(player: Player, row: RowValues): () => void {
  const before = ownEdits(player);
  shown.set(player, { row, before });
  player.edit(withRow(before, row));
  const hide = (): void => {
    window.removeEventListener("beforeunload", hide);
    const own = ownEdits(player);
    shown.delete(player);
    // An edit would start a stopped design again.
    if (player.store.getState().status === "stopped") player.store.setState(own);
    else player.edit(own);
  };
  window.addEventListener("beforeunload", hide);
  return hide;
}

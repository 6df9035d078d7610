import { withoutInputs } from "../../src/design/inputs/values.ts";
import { overlay } from "../../src/design/look/look.ts";
import type { Changes, SeededLook } from "../../src/design/look/look.ts";
import type { Player } from "../../src/host/player/player.ts";

const shown = new WeakMap<Player, { changes: Changes; before: SeededLook }>();

/** The designer's own look: without the row on show, but with their later edits of other inputs. */
export function ownLook(player: Player): SeededLook {
  const { look } = player.store.getState();
  if (!shown.has(player)) return look;
  const { changes, before } = shown.get(player)!;
  const restore = <Value>(
    now: Record<string, Value>,
    then: Record<string, Value>,
  ): Record<string, Value> => ({
    ...withoutInputs(now, changes.inputs),
    ...Object.fromEntries(
      Object.entries(then).filter(([name]) => Object.hasOwn(changes.inputs, name)),
    ),
  });
  return {
    ...look,
    seed: changes.seed === undefined ? look.seed : before.seed,
    inputs: restore(look.inputs, before.inputs),
    keyframes: restore(look.keyframes, before.keyframes),
    follow: look.follow && restore(look.follow, before.follow ?? {}),
    sound: changes.soundFile === undefined ? look.sound : before.sound,
  };
}

/** Lays a row's changes over the designer's look, until the returned function is called. */
export function showRow(player: Player, changes: Changes): () => void {
  const before = ownLook(player);
  shown.set(player, { changes, before });
  player.edit(overlay(before, changes));
  const hide = (): void => {
    window.removeEventListener("beforeunload", hide);
    const look = ownLook(player);
    shown.delete(player);
    // An edit would start a stopped design again.
    if (player.store.getState().status === "stopped") player.store.setState({ look });
    else player.edit(look);
  };
  window.addEventListener("beforeunload", hide);
  return hide;
}

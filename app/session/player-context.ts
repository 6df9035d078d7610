import { createContext, use, useEffectEvent, useLayoutEffect, useSyncExternalStore } from "react";
import { useStore } from "zustand";
import type { Size } from "../../src/design/limits.ts";
import type { Player } from "../../src/host/player/player.ts";
import type { PlayerState } from "../../src/host/player/state.ts";

/** Null for the moment that it takes to read the design's stored look. */
export const PlayerContext = createContext<Player | null>(null);

export function usePlayer(): Player {
  const player = use(PlayerContext);
  if (!player) throw new Error("This component needs an open player.");
  return player;
}

/** Not for `playhead` or `shownFrame`, which would render on every frame: see `usePlayhead`. */
export function usePlayerState<Value>(select: (state: PlayerState) => Value): Value {
  return useStore(usePlayer().store, select);
}

/** Calls `listener` whenever the playhead moves, without rendering. */
export function usePlayheadMoves(listener: (frame: number) => void): void {
  const { store } = usePlayer();
  const onMove = useEffectEvent(listener);
  useLayoutEffect(
    () =>
      store.subscribe(({ playhead }, before) => {
        if (playhead !== before.playhead) onMove(playhead);
      }),
    [store],
  );
}

/** Calls `paint` after each render too. */
export function usePlayhead(paint: (frame: number) => void): void {
  const { store } = usePlayer();
  useLayoutEffect(() => paint(store.getState().playhead));
  usePlayheadMoves(paint);
}

const neverChanges = (): (() => void) => () => undefined;

/** Works before the player exists, as the stage must. */
export function usePictureSize(): Size | null {
  const store = use(PlayerContext)?.store;
  return useSyncExternalStore(
    store?.subscribe ?? neverChanges,
    () => store?.getState().size ?? null,
  );
}

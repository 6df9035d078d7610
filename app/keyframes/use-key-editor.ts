import { useEffect, useEffectEvent, useMemo, useState } from "react";
import type { Easing } from "../../src/design/look/easing.ts";
import {
  keysAt,
  moveKeys,
  putKeys,
  removeKeys,
  setEasing,
  shifted,
} from "../../src/design/look/key-edits.ts";
import type { KeyPlace, PlacedKey } from "../../src/design/look/key-edits.ts";
import { keyableTracks } from "../../src/design/look/keyframes.ts";
import type { Keyframes } from "../../src/design/look/keyframes.ts";
import { usePlayer, usePlayerState } from "../session/player-context.ts";
import { commitKeyframes } from "./commit.ts";
import { fitShift } from "./snapping.ts";

/** The keys on the timeline, which of them are selected, and what can be done to those. */
export interface KeyEditor {
  tracks: Keyframes;
  selected: PlacedKey[];
  select: (places: readonly KeyPlace[]) => void;
  canPaste: boolean;
  /** Nothing can have been copied in another window since the keys were. */
  isLatestCopy: boolean;
  copy: () => void;
  /** The first copied key lands on the playhead. */
  paste: () => void;
  remove: () => void;
  nudge: (frames: number) => void;
  ease: (easing: Easing) => void;
  setSmooth: (keys: readonly PlacedKey[], smooth: boolean) => void;
}

/** Calls back when the designer goes to another window, and for a paste that nothing else takes. */
function useClipboard(onLeave: () => void, onPaste: () => void): void {
  const leave = useEffectEvent(onLeave);
  const paste = useEffectEvent(onPaste);
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    const isFree = ({ defaultPrevented, target }: Event): boolean =>
      !defaultPrevented &&
      !(target instanceof Element && target.closest("input, textarea, dialog"));
    window.addEventListener("blur", () => document.hasFocus() || leave(), { signal });
    window.addEventListener("paste", (event) => isFree(event) && paste(), { signal });
    return () => listening.abort();
  }, []);
}

export function useKeyEditor(): KeyEditor {
  const player = usePlayer();
  const manifest = usePlayerState((state) => state.manifest);
  const keyframes = usePlayerState((state) => state.look.keyframes);
  const [places, select] = useState<readonly KeyPlace[]>([]);
  const [copied, setCopied] = useState<PlacedKey[]>([]);
  const [isLatestCopy, setLatestCopy] = useState(false);
  const tracks = useMemo(
    () => (manifest ? keyableTracks(manifest, keyframes) : {}),
    [manifest, keyframes],
  );
  // A place whose key has gone is selected again when Undo brings it back.
  const selected = useMemo(() => keysAt(tracks, places), [tracks, places]);

  const fitted = (keys: PlacedKey[], shift: number): number =>
    fitShift(
      keys.map(({ frame }) => frame),
      shift,
      player.store.getState().rulerFrames,
    );

  function paste(): void {
    const firstFrame = Math.min(...copied.map(({ frame }) => frame));
    const keys = shifted(copied, fitted(copied, player.store.getState().playhead - firstFrame));
    commitKeyframes(player, putKeys(keyframes, keys));
    select(keys);
  }

  useClipboard(
    () => setLatestCopy(false),
    () => copied.length > 0 && !isLatestCopy && paste(),
  );

  return {
    tracks,
    selected,
    select,
    canPaste: copied.length > 0,
    isLatestCopy,
    copy() {
      setCopied(selected);
      setLatestCopy(true);
    },
    paste,
    remove: () => commitKeyframes(player, removeKeys(keyframes, selected)),
    nudge(frames) {
      const shift = fitted(selected, frames);
      if (shift === 0) return;
      commitKeyframes(player, moveKeys(keyframes, selected, shift));
      select(shifted(selected, shift));
    },
    ease: (easing) => player.edit({ keyframes: setEasing(keyframes, selected, easing) }),
    setSmooth(keys, smooth) {
      const changed = keys.map((key) => ({ ...key, smooth }));
      player.edit({ keyframes: putKeys(keyframes, changed) });
    },
  };
}

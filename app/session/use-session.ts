import { useEffect, useState } from "react";
import type { RefObject } from "react";
import { Player } from "../../src/host/player/player.ts";
import { downloadFinishedExports } from "../export/download.ts";
import { openPicks } from "../export/picks.ts";
import { drawCovers } from "../gallery/draw-covers.ts";
import { autosave } from "../storage/autosave.ts";
import { openLookSlot } from "../storage/look-slot.ts";
import { readPreference } from "../storage/preferences.ts";
import type { Place } from "./place-context.ts";

interface Session {
  player: Player | null;
  /** Why the designer's choices are not being remembered. */
  saveWarning: string | null;
}

function markShownFrame({ store }: Player, mount: HTMLElement): () => void {
  return store.subscribe(({ shownFrame }, before) => {
    if (shownFrame === before.shownFrame) return;
    if (shownFrame === null) delete mount.dataset.shownFrame;
    else mount.dataset.shownFrame = String(shownFrame);
  });
}

/** Opens a design with its stored look, and keeps it open while the component is mounted. */
export function useSession(
  { project, projectId, design }: Place,
  mountRef: RefObject<HTMLElement | null>,
): Session {
  const [player, setPlayer] = useState<Player | null>(null);
  const [saveWarning, setSaveWarning] = useState<string | null>(null);

  useEffect(() => {
    const mount = mountRef.current!;
    const cleanUps: (() => void)[] = [openPicks(design)];
    let isClosed = false;

    void openLookSlot(projectId, design, setSaveWarning).then((slot) => {
      if (isClosed) return;
      const isMuted = readPreference("mute") !== null;
      const opened = new Player({ project, design, mount, look: slot.look, isMuted });
      cleanUps.push(
        autosave(opened.store, slot),
        markShownFrame(opened, mount),
        downloadFinishedExports(opened),
        drawCovers(opened, { project, projectId, design }),
        () => opened.dispose(),
      );
      setPlayer(opened);
    });

    return () => {
      isClosed = true;
      for (const cleanUp of cleanUps) cleanUp();
    };
  }, [project, projectId, design, mountRef]);

  return { player, saveWarning };
}

import type { ExportProgress } from "../../protocol/render.ts";

type Listener = (progress: ExportProgress) => void;

const EVERY_MS = 100;

/** A report for every frame would cost a tenth of a fast export's time. */
export function throttleProgress(listener: Listener): Listener {
  let reportedAtMs = -Infinity;
  return (progress) => {
    // Tiles are few, and the one whose report was dropped may be the one that takes long.
    if (!progress.tiles && performance.now() < reportedAtMs + EVERY_MS) return;
    reportedAtMs = performance.now();
    listener(progress);
  };
}

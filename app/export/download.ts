import { KEEP_DOWNLOAD_MS, sweepDownloads } from "../../src/host/export/files/download-sink.ts";
import type { Player } from "../../src/host/player/player.ts";

export function download(file: File): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(file);
  link.download = file.name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_DOWNLOAD_MS);
}

function askFirst(event: BeforeUnloadEvent): void {
  event.preventDefault();
}

/**
 * Downloads each export as it finishes, and asks before the tab closes during one, until the
 * returned function is called.
 */
export function downloadFinishedExports({ store }: Player): () => void {
  void sweepDownloads();
  const unsubscribe = store.subscribe(({ export: job }, before) => {
    if (job.phase === before.export.phase) return;
    if (job.phase === "running") addEventListener("beforeunload", askFirst);
    else removeEventListener("beforeunload", askFirst);
    if (job.phase === "finished") download(job.file);
  });
  return () => {
    unsubscribe();
    removeEventListener("beforeunload", askFirst);
  };
}

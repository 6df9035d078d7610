import type { Player } from "../../src/host/player/player.ts";

/** Long enough for a browser that asks where to save before it reads the file. */
const KEEP_URL_MS = 60_000;

export function download(file: File): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(file);
  link.download = file.name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_URL_MS);
}

/** Downloads each export as it finishes, until the returned function is called. */
export function downloadFinishedExports({ store }: Player): () => void {
  return store.subscribe(({ export: job }, before) => {
    if (job.phase === "finished" && before.export.phase !== "finished") download(job.file);
  });
}

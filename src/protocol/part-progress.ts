import type { FrameRange } from "../design/output/frame-range.ts";
import type { ExportProgress } from "./render.ts";

/** Gives a function that takes the progress of one part, and tells `onProgress` that of the whole video. */
export function addUpProgress(
  parts: FrameRange[],
  onProgress: (progress: ExportProgress) => void,
): (index: number, progress: ExportProgress) => void {
  const totalFrames = parts.at(-1)!.end - parts[0]!.start;
  const done = parts.map(() => 0);
  let startMs: number | undefined;
  return (index, progress) => {
    done[index] = progress.doneFrames;
    const doneFrames = done.reduce((sum, frames) => sum + frames);
    if (doneFrames === 0) return;
    startMs ??= performance.now();
    const seconds = (performance.now() - startMs) / 1000;
    const secondsLeft = seconds < 1 ? null : (seconds * (totalFrames - doneFrames)) / doneFrames;
    onProgress({ doneFrames, totalFrames, secondsLeft });
  };
}

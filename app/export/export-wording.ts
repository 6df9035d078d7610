import { formatCount } from "../../src/design/limits.ts";
import type { ExportState } from "../../src/host/player/state.ts";
import { formatBytes, formatDuration, formatFrames } from "../ui/format.ts";

export type Phase<Name> = Extract<ExportState, { phase: Name }>;

/** `share` runs from 0 to 1, and is undefined while the length is unknown. */
export function describeProgress(job: Phase<"running">): {
  count: string;
  timeLeft: string;
  share: number | undefined;
} {
  const { doneFrames, totalFrames, secondsLeft, files, tiles } = job;
  const timeLeft =
    secondsLeft === null ? "" : `${formatDuration(Math.max(1, Math.round(secondsLeft)))} left`;
  const frameShare = totalFrames === null ? undefined : doneFrames / totalFrames;
  const share = tiles ? tiles.done / tiles.total : frameShare;
  if (files) {
    const count = `File ${formatCount(files.done + 1)} of ${formatCount(files.total)}`;
    return { count, timeLeft, share: (files.done + (share ?? 0)) / files.total };
  }
  if (tiles) return { count: `Tile ${tiles.done + 1} of ${tiles.total}`, timeLeft, share };
  if (doneFrames === 0) return { count: "Starting…", timeLeft: "", share };
  const count =
    totalFrames === null
      ? formatFrames(doneFrames)
      : `${formatCount(doneFrames)} of ${formatCount(totalFrames)}`;
  return { count, timeLeft, share };
}

export function describeFile({ file, contents }: Phase<"finished">): string {
  const size = formatBytes(file.size);
  if ("files" in contents) {
    return `${formatCount(contents.files)} ${contents.files === 1 ? "file" : "files"}, ${size}`;
  }
  if (contents.frames === 1) return size;
  const isPaged = file.type === "application/pdf";
  return `${isPaged ? `${formatCount(contents.frames)} pages` : formatFrames(contents.frames)}, ${size}`;
}

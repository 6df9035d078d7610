import type { Project } from "../../src/node/index.ts";

/** What a frame of a video costs once the export is under way: from its first report of progress to its last. */
export async function frameMs(
  project: Project,
  design: string,
  frames: number,
  format: "mp4" | "webm" = "mp4",
): Promise<number> {
  const reports: { frames: number; ms: number }[] = [];
  await project.render(design, {
    format,
    range: [0, frames + 4],
    timeout: 120,
    onProgress: ({ doneFrames }) => {
      if (doneFrames > 1) reports.push({ frames: doneFrames, ms: performance.now() });
    },
  });
  const [first, last] = [reports[0]!, reports.at(-1)!];
  return (last.ms - first.ms) / (last.frames - first.frames);
}

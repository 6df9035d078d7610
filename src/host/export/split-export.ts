// A page's sandboxes share one thread, but each encoder has threads of its own. So a long video is
// encoded as several parts at once, where there are cores to spare.
import type { FrameRange } from "../../design/output/frame-range.ts";
import { splitRange } from "../../design/output/split-range.ts";
import { addUpProgress } from "../../protocol/part-progress.ts";
import { sharesThread } from "../iframe/shared-thread.ts";
import { runExport } from "./export-job.ts";
import type { ExportJob } from "./export-job.ts";
import { DownloadSink } from "./files/download-sink.ts";
import { stayAwake } from "./stay-awake.ts";

const CORES_PER_PART = 2;
/** One thread cannot draw for more encoders than these. */
const MOST_AT_ONCE = 4;

function partsAtOnce(): number {
  if (sharesThread() || typeof VideoEncoder !== "function") return 1;
  return Math.min(MOST_AT_ONCE, Math.floor(navigator.hardwareConcurrency / CORES_PER_PART));
}

function partsOf(
  { composition, format, range, seek, length }: ExportJob,
  atOnce: number,
): FrameRange[] {
  const maySplit =
    atOnce > 1 &&
    format.codecs &&
    seek === "direct" &&
    length !== null &&
    (range?.end ?? 0) <= length;
  return maySplit
    ? splitRange(range ?? { start: 0, end: length }, composition.manifest.frameRate, atOnce)
    : [];
}

async function runParts(
  job: ExportJob,
  parts: FrameRange[],
  sinks: DownloadSink[],
  atOnce: number,
): Promise<{ playsMedia: boolean }> {
  const report = addUpProgress(parts, job.onProgress);
  const failed = new AbortController();
  const waiting = parts.entries();
  let playsMedia = false;
  const work = async (): Promise<void> => {
    for (const [index, range] of waiting) {
      await runExport({
        ...job,
        options: { ...job.options, mute: true },
        range,
        sink: sinks[index]!,
        signal: AbortSignal.any([job.signal, failed.signal]),
        onProgress: (progress) => report(index, progress),
        onPlaying: () => (playsMedia = true),
        onFileName: (name) => index === parts.length - 1 && job.onFileName?.(name),
      });
    }
  };
  // The first part that fails ends the others.
  await Promise.all(
    Array.from({ length: atOnce }, () => work().catch((error: unknown) => failed.abort(error))),
  );
  failed.signal.throwIfAborted();
  return { playsMedia };
}

/** As `runExport`. A job that seeks directly must be known to be pure. */
export async function runSplitExport(job: ExportJob): Promise<number> {
  const atOnce = partsAtOnce();
  const parts = partsOf(job, atOnce);
  if (parts.length < 2) return runExport(job);

  const joined = { start: parts[0]!.start, end: parts.at(-1)!.end };
  const sinks = parts.map(() => new DownloadSink());
  const over = new AbortController();
  try {
    stayAwake(over.signal);
    const { playsMedia } = await runParts(job, parts, sinks, atOnce);
    const { joinParts } = await import("./video/join-parts.ts");
    await joinParts({
      ...job,
      parts: sinks.map((sink) => () => sink.toFile("part", job.format.mimeType)),
      joined,
      isExcerpt: job.range !== null,
      playsMedia,
    });
    return joined.end - joined.start;
  } finally {
    over.abort();
    await Promise.all(sinks.map((sink) => sink.discard()));
  }
}

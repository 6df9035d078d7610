import { formatOf } from "../../design/formats.ts";
import type { Format } from "../../design/formats.ts";
import type { FrameRange } from "../../design/frame-range.ts";
import { ProblemError, toProblem } from "../../design/problem.ts";
import { valueOf } from "../../design/values.ts";
import { MemorySink } from "../../export/memory-sink.ts";
import { runExport } from "../export/export-job.ts";
import type { WatchdogOptions } from "../iframe/watchdog.ts";
import type { Subject } from "../subject.ts";
import type { PlayerState, PlayerStore } from "./state.ts";

export interface ExportRequest {
  format: Format["id"];
  /** For a video; the whole design without it. A still format takes the playhead's frame. */
  range?: FrameRange | null | undefined;
}

export interface StudioExport extends ExportRequest {
  store: PlayerStore;
  subject: Subject | null;
  watchdog: WatchdogOptions;
  signal: AbortSignal;
}

const PROGRESS_EVERY_MS = 100;

function fileName({ design, seed }: Subject, { extension }: Format, frame: number | null): string {
  const parts = [
    design,
    `seed-${seed.slice(0, 40)}`,
    ...(frame === null ? [] : [`frame-${frame}`]),
  ];
  return `${parts.join("-").replace(/[^\p{L}\p{N}_-]+/gu, "_")}.${extension}`;
}

function assertExportable(state: PlayerState, subject: Subject | null): asserts subject {
  if (!subject) throw new ProblemError(state.problem ?? { headline: "The design is not running." });
  for (const spec of subject.manifest.inputs) {
    const error = state.verdicts[spec.name]?.error;
    if (!error || valueOf(spec, state.choices) === spec.default) continue;
    throw new ProblemError({ headline: `Correct ${spec.label} before exporting.`, detail: error });
  }
}

/** Exports what the preview shows, and keeps the store's `export` up to date. */
export async function exportFromStudio(options: StudioExport): Promise<void> {
  const { store, subject, watchdog, signal } = options;
  const state = store.getState();
  const format = formatOf(options.format);
  const frame = format.kind === "still" ? state.playhead : null;
  const range = frame === null ? (options.range ?? null) : { start: frame, end: frame + 1 };
  const mayJump = state.timeline === "direct" && state.purity.verdict === "pure";
  const sink = new MemorySink();
  const notices = new Set<string>();
  let reportedAtMs = -Infinity;
  try {
    assertExportable(state, subject);
    const frames = await runExport({
      subject,
      format,
      range,
      seek: mayJump ? "direct" : "replay",
      length: state.length,
      sink,
      watchdog,
      signal,
      onNotice: (text) => notices.add(text),
      onProgress(progress) {
        if (signal.aborted || performance.now() < reportedAtMs + PROGRESS_EVERY_MS) return;
        reportedAtMs = performance.now();
        store.setState({ export: { phase: "running", ...progress } });
      },
    });
    const name = fileName(subject, format, state.kind === "still" ? null : frame);
    const file = sink.toFile(name, format.mimeType);
    store.setState({ export: { phase: "finished", file, frames, notices: [...notices] } });
  } catch (error) {
    if (!signal.aborted) store.setState({ export: { phase: "failed", problem: toProblem(error) } });
  }
}

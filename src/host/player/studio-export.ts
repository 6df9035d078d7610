import { resolveOptions } from "../../design/output/export-options.ts";
import type { ChosenOptions } from "../../design/output/export-options.ts";
import { safeName } from "../../design/output/file-names.ts";
import { formatOf } from "../../design/output/formats.ts";
import type { Format } from "../../design/output/formats.ts";
import type { FrameRange } from "../../design/output/frame-range.ts";
import { resolveLook } from "../../design/look/look-check.ts";
import type { Look } from "../../design/look/look.ts";
import { choosesSize } from "../../design/print/page-layout.ts";
import { ProblemError, toProblem } from "../../design/problems/problem.ts";
import { valueOf } from "../../design/inputs/values.ts";
import { runArchive } from "../export/archive-job.ts";
import { DownloadSink, KEEP_DOWNLOAD_MS } from "../export/files/download-sink.ts";
import { runExport } from "../export/export-job.ts";
import { runSplitExport } from "../export/split-export.ts";
import { throttleProgress } from "../export/throttle-progress.ts";
import type { WatchdogOptions } from "../iframe/watchdog.ts";
import type { Composition } from "../composition.ts";
import type { PlayerState, PlayerStore } from "./state.ts";

/** The design with another look, as one file of a ZIP. */
export interface Variant {
  /** Any text; it becomes the file's name. */
  name: string;
  look: Look;
}

export interface ExportRequest {
  format: Format["id"];
  options?: ChosenOptions | undefined;
  /** For a video, which is else the whole design, or for pages. A still takes the playhead's frame. */
  range?: FrameRange | null | undefined;
  /** Makes a ZIP of these, with `name` at the end of its own, in place of the one file; or that file's pages. */
  many?: { name: string; variants: Variant[]; arePages?: boolean } | undefined;
}

export interface StudioExport extends ExportRequest {
  store: PlayerStore;
  composition: Composition | null;
  watchdog: WatchdogOptions;
  signal: AbortSignal;
}

function assertExportable(
  state: PlayerState,
  composition: Composition | null,
): asserts composition {
  if (!composition)
    throw new ProblemError(state.problem ?? { headline: "The design is not running." });
  for (const spec of composition.manifest.inputs) {
    const key = state.keyErrors.find(({ name }) => name === spec.name);
    if (key) {
      const headline = `Correct the key of ${spec.label} at frame ${key.frame} before exporting.`;
      throw new ProblemError({ headline, detail: key.error });
    }
    const error = state.verdicts[spec.name]?.error;
    if (!error || valueOf(spec, state.look.inputs) === spec.default) continue;
    throw new ProblemError({ headline: `Correct ${spec.label} before exporting.`, detail: error });
  }
}

function discardWhenDismissed(store: PlayerStore, sink: DownloadSink): void {
  const finished = store.getState().export;
  const unsubscribe = store.subscribe((state) => {
    if (state.export === finished) return;
    unsubscribe();
    setTimeout(() => void sink.discard(), KEEP_DOWNLOAD_MS);
  });
}

async function writeFile(request: StudioExport, sink: DownloadSink): Promise<void> {
  const { store, composition, many, watchdog, signal } = request;
  const state = store.getState();
  assertExportable(state, composition);
  const format = formatOf(request.format);
  const options = resolveOptions(format, request.options);
  const frame =
    format.kind === "still" && !(format.hasPages && request.range) ? state.playhead : null;
  const notices = new Set<string>();
  const failures: string[] = [];
  const job = {
    format,
    options,
    range: frame === null ? (request.range ?? null) : { start: frame, end: frame + 1 },
    sink,
    watchdog,
    signal,
    onNotice: (text: string) => void notices.add(text),
    onProgress: throttleProgress((progress) => {
      if (!signal.aborted) store.setState({ export: { phase: "running", ...progress } });
    }),
  };
  let stem = [composition.design, "seed", composition.look.seed.slice(0, 40)];
  const nameParts: string[] = [];
  if (frame !== null && state.kind !== "still") nameParts.push(`frame-${frame}`);
  if (options.scale !== 1) nameParts.push(`${options.scale}x`);

  let contents: { frames: number } | { files: number };
  const compositionOf = ({ look }: Variant): Composition => ({
    ...composition,
    look: resolveLook(composition.manifest, look),
    isSizeChosen: choosesSize(look.inputs),
  });
  if (many?.arePages) {
    const rows = many.variants.map((variant, index) => ({
      label: `Row ${index + 1}`,
      open: () => Promise.resolve(compositionOf(variant)),
    }));
    contents = {
      frames: await runExport({ ...job, composition, rows, seek: "replay", length: null }),
    };
    nameParts.push(many.name);
  } else if (many) {
    const entries = many.variants.map((variant) => ({
      name: safeName(variant.name),
      composition: compositionOf(variant),
    }));
    // The length and the purity that the studio knows are those of its own look.
    const files = await runArchive({
      ...job,
      entries,
      seek: "replay",
      length: null,
      onFailure: (name, { headline }) => failures.push(`${name} is left out. ${headline}`),
    });
    contents = { files };
    nameParts.push(many.name);
  } else {
    const mayJump = state.timeline === "direct" && state.purity.verdict === "pure";
    const seek = mayJump ? "direct" : "replay";
    const onFileName = (name: string): void => void (stem = [name]);
    // The file has the size that the stage shows.
    const shown = { ...composition, isSizeChosen: true };
    const frames = await runSplitExport({
      ...job,
      composition: shown,
      seek,
      length: state.length,
      onFileName,
    });
    contents = { frames };
  }
  const { id, mimeType } = many && !many.arePages ? formatOf("zip") : format;
  const name = [...stem, ...nameParts].map(safeName).join("-");
  const file = await sink.toFile(`${name}.${id}`, mimeType);
  signal.throwIfAborted();
  store.setState({
    export: { phase: "finished", file, contents, notices: [...notices], failures },
  });
}

/** Exports what the preview shows, and keeps the store's `export` up to date. */
export async function exportFromStudio(request: StudioExport): Promise<void> {
  const { store, signal } = request;
  const sink = new DownloadSink();
  try {
    await writeFile(request, sink);
    discardWhenDismissed(store, sink);
  } catch (error) {
    if (!signal.aborted) store.setState({ export: { phase: "failed", problem: toProblem(error) } });
    await sink.discard();
  }
}

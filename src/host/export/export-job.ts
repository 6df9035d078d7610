import { canTile, outputSize } from "../../design/output/export-options.ts";
import type { ExportOptions } from "../../design/output/export-options.ts";
import { engineLack } from "../../design/output/formats.ts";
import type { Format } from "../../design/output/formats.ts";
import { rangeError } from "../../design/output/frame-range.ts";
import type { FrameRange } from "../../design/output/frame-range.ts";
import { LIMITS } from "../../design/limits.ts";
import type { Size } from "../../design/limits.ts";
import type { SeekMode } from "../../design/manifest/manifest.ts";
import { resolvePrint } from "../../design/print/print-options.ts";
import type { PrintSetup } from "../../design/print/print-options.ts";
import { MisfitError, ProblemError } from "../../design/problems/problem.ts";
import { hasSound } from "../../design/sound/look-sounds.ts";
import type { ExportProgress } from "../../protocol/render.ts";
import type { Sandbox } from "../iframe/sandbox.ts";
import { Watchdog } from "../iframe/watchdog.ts";
import type { WatchdogOptions } from "../iframe/watchdog.ts";
import { assertSoundtrack, loadComposition, openComposition } from "../composition.ts";
import type { Composition } from "../composition.ts";
import { reachFrame } from "../reach-frame.ts";
import type { Sink } from "./files/sink.ts";
import { endlessError, pastEndError, searchLength } from "./length-search.ts";
import { loadWriter } from "./load-writer.ts";
import { ExportSound, LateSound } from "./sound/export-sound.ts";
import { lengthWithinFade } from "./sound/fade-length.ts";
import { stayAwake } from "./stay-awake.ts";
import type { Codecs, FrameSource, PageRow, Writer } from "./writer.ts";

export interface ExportJob {
  composition: Composition;
  format: Format;
  options: ExportOptions;
  /** One frame for a still format. Null is the whole design. */
  range: FrameRange | null;
  /** For a format with pages: each row makes the range, in place of the composition. */
  rows?: PageRow[] | undefined;
  /** How the range's first frame is reached. */
  seek: SeekMode;
  /** The design's length, where the caller knows it already. */
  length: number | null;
  sink: Sink;
  /** A sandbox that holds the design already. Its owner closes it. */
  loaded?: Sandbox | undefined;
  watchdog: WatchdogOptions;
  signal: AbortSignal;
  onProgress: (progress: ExportProgress) => void;
  onNotice: (text: string) => void;
  /** Told the size in pixels before the first is written. It may refuse by throwing. */
  onSize?: (size: Size) => void;
  /** An element of the design's plays with its sound on, be the file muted or not. */
  onPlaying?: () => void;
  /** The design has named its file. */
  onFileName?: (name: string) => void;
}

/** A codec that has not answered this long after the limit for a frame is taken to hang. */
const CODEC_PATIENCE = { ms: 10_000, msPerMegapixel: 3000 };

function watchedCodecs(
  sandbox: Sandbox,
  { limitMs, onStall }: WatchdogOptions,
  size: Size,
): Codecs {
  const { ms, msPerMegapixel } = CODEC_PATIENCE;
  const extraMs = ms + (msPerMegapixel * size.width * size.height) / 1e6;
  const watchdog = new Watchdog({ limitMs: limitMs + extraMs, onStall });
  return { request: (name, payload) => watchdog.watch(sandbox.request(name, payload), () => true) };
}

function assertSameSize(frame: number, size: Size, first: Size): void {
  if (size.width === first.width && size.height === first.height) return;
  throw new ProblemError({
    headline: `The picture changes size at frame ${frame}, from ${first.width} × ${first.height} to ${size.width} × ${size.height} px.`,
    detail: "Every frame of a video must have the same size.",
    frame,
  });
}

async function startWriter(
  job: ExportJob,
  source: FrameSource,
  sound: ExportSound | null,
  totalFrames: () => number | null,
): Promise<Writer> {
  const { composition, format, options, range, sink, watchdog, onProgress, onNotice } = job;
  const isTiled = source.first.tiles !== undefined;
  const size =
    source.pages?.raster ?? outputSize(format, options, source.first.size!, { tiles: isTiled });
  job.onSize?.(size);
  const start = await loadWriter((isTiled && format.tileWriter) || format.writer);
  return start({
    ...options,
    format,
    raster: { ...size, background: options.background },
    frameRate: composition.manifest.frameRate,
    firstFrame: range?.start ?? 0,
    totalFrames,
    codecs: watchedCodecs(source.sandbox, watchdog, size),
    source,
    sound,
    sink,
    notify: onNotice,
    onProgress,
  });
}

async function writeFrames(
  job: ExportJob,
  signal: AbortSignal,
  sound: ExportSound | null,
  totalFrames: () => number | null,
  findLength: () => Promise<void>,
): Promise<number> {
  const { composition, format, options, range, seek, watchdog, onProgress, onNotice } = job;
  const { start, end } = range ?? {
    start: 0,
    end: composition.manifest.timeline?.frames ?? Infinity,
  };
  const [sandbox] = await Promise.all([
    openComposition(composition, { watchdog, signal, onNotice, loaded: job.loaded }, options.scale),
    loadWriter(format.writer),
  ]);
  if (canTile(format, composition.manifest.capabilities))
    await sandbox.ask("useTile", { index: 0 });
  let output: { writer: Writer; size: Size; startMs: number } | null = null;
  let frame = start;
  for (; frame < end; frame++) {
    const outcome = await reachFrame(sandbox, { frame, seek, use: "hold" }, { signal });
    if (outcome.status === "end") {
      if (!output) throw pastEndError(frame, outcome.length);
      if (range) onNotice(`The design ends at frame ${frame}, so the range stops there.`);
      break;
    }
    if (outcome.isStill && format.kind === "video") {
      throw new MisfitError({
        headline: `This design is a still, so it makes no ${format.label}.`,
        detail: "Export it as a PNG. A design becomes an animation by calling frame().",
      });
    }
    if (frame - start === LIMITS.frames) throw endlessError();
    if (outcome.playing?.length) job.onPlaying?.();
    sound?.addFrame(outcome.playing);
    const size = outcome.size!;
    if (!output) {
      const startMs = performance.now();
      const source = { composition, sandbox, first: outcome, seek, watchdog, signal };
      // The browser's video encoder starts on a thread of its own, so the search can run meanwhile.
      const [writer] = await Promise.all([
        startWriter(job, source, sound, totalFrames),
        findLength(),
      ]);
      output = { writer, size, startMs };
    }
    assertSameSize(frame, size, output.size);
    const doneFrames = await output.writer.add();
    const total = totalFrames();
    const secondsPerFrame = (performance.now() - output.startMs) / 1000 / (frame - start + 1);
    const secondsLeft = total === null ? null : Math.max(0, total - doneFrames) * secondsPerFrame;
    onProgress({ doneFrames, totalFrames: total, secondsLeft });
  }
  const isExcerpt = range?.end === frame;
  sound?.end(
    isExcerpt
      ? (job.length ?? (await lengthWithinFade(composition, sandbox, frame, signal)))
      : frame,
  );
  await output?.writer.finish();
  const fileName = job.onFileName && (await sandbox.ask("carryover", null)).fileName;
  if (fileName) job.onFileName?.(fileName);
  signal.throwIfAborted();
  return frame - start;
}

async function print(job: ExportJob, setup: PrintSetup, signal: AbortSignal): Promise<number> {
  const { composition, format, seek, watchdog, loaded, onNotice } = job;
  const [{ writePages }, sandbox] = await Promise.all([
    import("./print/write-pages.ts"),
    loadComposition(composition, { watchdog, signal, onNotice, loaded }),
    loadWriter(format.writer),
  ]);
  const count = await writePages({
    ...job,
    sandbox,
    setup,
    signal,
    notify: onNotice,
    startWriter(first, pages) {
      const source = {
        composition: pages.composition,
        sandbox,
        first,
        seek,
        watchdog,
        signal,
        pages,
      };
      return startWriter(job, source, null, () => null);
    },
  });
  const fileName = job.onFileName && (await sandbox.ask("carryover", null)).fileName;
  if (fileName) job.onFileName?.(fileName);
  return count;
}

function soundOf(job: ExportJob, signal: AbortSignal): ExportSound | null {
  const { composition, format, options, range, onNotice } = job;
  if (options.mute) return null;
  if (format.hasSound) return new ExportSound(composition, range?.start ?? 0, signal);
  if (format.kind === "video" && hasSound(composition.manifest, composition.look))
    onNotice(`A ${format.label} has no sound, so that is left out.`);
  return null;
}

/**
 * Draws and encodes a design in a sandbox of its own, as fast as the machine allows, and returns
 * the number of frames. It waits on no timer or animation frame, so a hidden page does not slow it.
 */
export async function runExport(job: ExportJob): Promise<number> {
  const { composition, format, range } = job;
  const { engine, capabilities, timeline, isEndless } = composition.manifest;
  const lack = engineLack(format, capabilities);
  if (lack) {
    throw new MisfitError({
      headline: `A ${engine} design makes no ${format.label}.`,
      detail: `${lack}. Export this design as a PNG or a PDF.`,
    });
  }
  const refusal = range && rangeError(range);
  if (refusal) throw new ProblemError({ headline: refusal });
  if (!range && isEndless && timeline?.frames === undefined) throw endlessError();

  await assertSoundtrack(composition);

  const over = new AbortController();
  const signal = AbortSignal.any([job.signal, over.signal]);
  let length = job.length ?? timeline?.frames ?? null;
  const totalFrames = (): number | null =>
    range ? Math.max(1, Math.min(range.end, job.length ?? Infinity) - range.start) : length;
  const findLength = async (): Promise<void> => {
    if (range || length !== null) return;
    await searchLength(composition, {
      signal,
      onDrawing: job.watchdog.onDrawing,
      onLength: (frames) => (length = frames),
      onEndless: () => over.abort(endlessError()),
    });
  };
  try {
    stayAwake(over.signal);
    job.onProgress({ doneFrames: 0, totalFrames: totalFrames(), secondsLeft: null });
    const setup = resolvePrint(format, job.options, composition.manifest.print);
    if (setup) return await print(job, setup, signal);
    const write = (sound: ExportSound | null): Promise<number> =>
      writeFrames(job, signal, sound, totalFrames, findLength);
    return await write(soundOf(job, signal)).catch((error: unknown) => {
      if (!(error instanceof LateSound)) throw error;
      return write(new ExportSound(composition, range?.start ?? 0, signal, error));
    });
  } finally {
    over.abort();
  }
}

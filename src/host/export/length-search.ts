import { formatCount, LIMITS } from "../../design/limits.ts";
import { MisfitError } from "../../design/problems/problem.ts";
import type { WatchdogOptions } from "../iframe/watchdog.ts";
import { pause } from "../pause.ts";
import type { Composition } from "../composition.ts";
import { analyzeDesign } from "../analysis/analyze-design.ts";

/** The search has the machine to itself for this long, or for as long as it is this fast. */
const HEAD_START_MS = 400;
const FAST_FRAMES_PER_MS = 5;
/** After that it takes a fifth of the sandboxes' time. */
const PAUSE_PER_WORK = 4;

export function pastEndError(frame: number, length: number | null): MisfitError {
  return new MisfitError({
    headline: `The design ends before frame ${frame}.`,
    detail:
      length === null ? "Choose an earlier frame." : `It has ${length} frames: 0 to ${length - 1}.`,
  });
}

export function endlessError(): MisfitError {
  return new MisfitError({
    headline: `The design does not end within the limit of ${formatCount(LIMITS.frames)} frames, so the export needs a range.`,
    detail:
      "Set in and out points on the timeline (--range on the command line), call done(), or give settings.timeline a number of frames.",
  });
}

export interface LengthSearch {
  onLength: (frames: number) => void;
  onEndless: () => void;
  /** The export shares its thread, and so hangs where the search does. */
  onDrawing: WatchdogOptions["onDrawing"];
  signal: AbortSignal;
}

/**
 * Looks for the length beside an export, for its progress and to refuse an endless design.
 * Resolves when the export should go on; a slow search continues after that.
 */
export function searchLength(
  composition: Composition,
  { onLength, onEndless, onDrawing, signal }: LengthSearch,
): Promise<void> {
  return new Promise((begin) => {
    let hasBegun = false;
    analyzeDesign({
      composition,
      signal,
      checksPurity: false,
      sliceMs: 50,
      // The export meets the same errors and stalls, and reports them.
      watchdog: { limitMs: HEAD_START_MS * 5, onStall: () => begin(), onDrawing },
      isPatient(frames, workedMs) {
        hasBegun ||= workedMs > HEAD_START_MS + frames / FAST_FRAMES_PER_MS;
        if (hasBegun) begin();
        return true;
      },
      afterSlice: (workedMs) => (hasBegun ? pause(workedMs * PAUSE_PER_WORK) : undefined),
      onExtent(extent) {
        if (extent.kind === "finite") onLength(extent.frames);
        if (extent.kind === "endless") onEndless();
      },
    }).then(begin, () => begin());
  });
}

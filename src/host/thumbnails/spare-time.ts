import { pause } from "../pause.ts";
import type { PlayerStore } from "../player/state.ts";

/** Resolves once the preview has time to spare, and rejects if the signal comes first. */
export type SpareTime = (signal: AbortSignal) => Promise<void>;

/** Another edit or seek is likely this soon after the last. */
const CALM_MS = 500;
const POLL_MS = 50;
/** A playing design has time to spare if its frames take less than this share of theirs. */
const BUSY_SHARE = 0.7;
/** How much the newest frame counts in the running mean. */
const WEIGHT = 0.1;

/** Watches how hard the preview works, until `closed`. */
export function watchSpareTime(store: PlayerStore, closed: AbortSignal): SpareTime {
  let editedAtMs = performance.now();
  let askedAtMs = 0;
  let frameMs = 0;

  const stop = store.subscribe(({ look, playhead, shownFrame, isPlaying }, before) => {
    const nowMs = performance.now();
    if (look !== before.look || (!isPlaying && playhead !== before.playhead)) editedAtMs = nowMs;
    if (shownFrame !== before.shownFrame && isPlaying && askedAtMs > 0) {
      frameMs += WEIGHT * (nowMs - askedAtMs - frameMs);
    }
    if (shownFrame === playhead) askedAtMs = 0;
    else if (playhead !== before.playhead) askedAtMs ||= nowMs;
  });
  closed.addEventListener("abort", stop);

  function isSpare(): boolean {
    const { manifest, status, problem, isStalled, isPlaying, slowRate } = store.getState();
    if (status !== "ready" || problem || isStalled || document.hidden) return false;
    if (performance.now() < editedAtMs + CALM_MS) return false;
    return !isPlaying || (slowRate === null && frameMs * manifest!.frameRate < 1000 * BUSY_SHARE);
  }

  return async (signal) => {
    while (!signal.aborted && !isSpare()) await pause(POLL_MS);
    signal.throwIfAborted();
  };
}

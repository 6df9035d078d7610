import type { PlayerState, PlayerStore } from "./state.ts";

/** A scrub or a drag that pauses for less than this is still going on. */
const REST_MS = 150;
/** Showing a picture costs about a sample, so each has this many times the samples of the last. */
const GROWTH = 1.5;

function isResting({ isPlaying, kind, export: job }: PlayerState): boolean {
  return (!isPlaying || kind === "still") && job.phase !== "running";
}

/** Calls back with the samples to show next, whenever the preview rests on a frame that lacks some. */
export function askForSamples(
  store: PlayerStore,
  signal: AbortSignal,
  ask: (samples: number) => void,
): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const stop = store.subscribe((state, before) => {
    const { samples } = state;
    if (samples === before.samples && isResting(state) === isResting(before)) return;
    clearTimeout(timer);
    if (!samples || samples.drawn === samples.total || !isResting(state)) return;
    const next = Math.ceil(samples.drawn * GROWTH);
    timer = setTimeout(() => ask(next), samples.drawn > 1 ? 0 : REST_MS);
  });
  signal.addEventListener("abort", () => {
    stop();
    clearTimeout(timer);
  });
}

import { Pacer } from "./pacer.ts";
import { playedRange, withPlayhead } from "./playhead.ts";
import type { Preview } from "./preview.ts";
import type { PlayerState, PlayerStore } from "./state.ts";
import { advanceTake } from "./take.ts";

function shouldRun(state: PlayerState): boolean {
  const { isPlaying, kind, problem, export: job } = state;
  return isPlaying && kind === "animation" && problem === null && job.phase !== "running";
}

/**
 * Moves the playhead by the wall clock. It never skips: the next frame is asked for only when the
 * last is on show, so a slow design slows down.
 */
export class Playback {
  readonly #store: PlayerStore;
  readonly #preview: () => Preview | null;
  #pacer: Pacer | null = null;
  #animationFrame = 0;

  constructor(store: PlayerStore, preview: () => Preview | null) {
    this.#store = store;
    this.#preview = preview;
  }

  start(): void {
    this.#step(performance.now());
  }

  /** Forgets the timing, so that playing on does not try to make up for the gap. */
  stop(): void {
    cancelAnimationFrame(this.#animationFrame);
    this.#pacer = null;
  }

  /** The preview has dealt with the playhead's frame. */
  arrive(isPastEnd: boolean): void {
    const state = this.#store.getState();
    if (isPastEnd && shouldRun(state)) this.#wrap(state);
    else this.#step(performance.now());
  }

  #step(nowMs: number): void {
    const state = this.#store.getState();
    const preview = this.#preview();
    cancelAnimationFrame(this.#animationFrame);
    if (!shouldRun(state) || !state.manifest) return this.stop();
    if (!preview?.isSettled) return;
    // Nobody is watching; the animation frame comes when the page is back in view.
    if (document.hidden) this.#pacer = null;
    const pacer = (this.#pacer ??= new Pacer(state.manifest.frameRate));
    if (!pacer.isDue(nowMs)) {
      this.#animationFrame = requestAnimationFrame(() => this.#step(performance.now()));
      return;
    }
    pacer.advance(nowMs);
    const { start, end } = playedRange(state);
    const next = state.playhead + 1;
    if (next >= end) this.#wrap(state);
    else this.#moveTo(state, Math.max(start, next));
  }

  #wrap(state: PlayerState): void {
    const { start } = playedRange(state);
    if (!state.isLooping) {
      this.stop();
      this.#store.setState({ isPlaying: false, slowRate: null });
      return this.#moveTo(state, Math.min(state.playhead, state.shownFrame ?? start));
    }
    this.#moveTo(state, start);
    // Without a new run, an impure design would carry its state into the next round.
    if (state.purity.verdict === "impure") this.#preview()?.invalidate("run");
  }

  #moveTo(state: PlayerState, frame: number): void {
    this.#store.setState({
      ...withPlayhead(state, frame),
      slowRate: this.#pacer?.slowRate ?? null,
      take: state.take && advanceTake(state.take, frame),
    });
    this.#preview()?.update();
  }
}

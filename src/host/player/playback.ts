import { Pacer, RateMeter } from "./pacer.ts";
import { playedRange, withPlayhead } from "./playhead.ts";
import type { Preview } from "./preview.ts";
import type { SoundPlayer } from "./sound/sound-player.ts";
import type { PlayerState, PlayerStore } from "./state.ts";
import { advanceTake } from "./take.ts";

function shouldRun(state: PlayerState): boolean {
  const { isPlaying, kind, problem, export: job } = state;
  return isPlaying && kind === "animation" && problem === null && job.phase !== "running";
}

/** What keeps time while there is sound. */
export type SoundClock = Pick<SoundPlayer, "isOn" | "isPlaying" | "play" | "stop">;

/**
 * Moves the playhead. In silence it goes by the wall clock and never skips: the next frame is asked
 * for only when the last is on show, so a slow design slows down. With sound it is wherever the
 * sound is, and the preview shows what frames it can.
 */
export class Playback {
  readonly #store: PlayerStore;
  readonly #preview: () => Preview | null;
  readonly #sound: () => SoundClock | null;
  #pacer: Pacer | null = null;
  /** While the sound keeps time. */
  #shown: { frame: number | null; meter: RateMeter } | null = null;
  #animationFrame = 0;

  constructor(store: PlayerStore, preview: () => Preview | null, sound: () => SoundClock | null) {
    this.#store = store;
    this.#preview = preview;
    this.#sound = sound;
  }

  start(): void {
    this.#step(performance.now());
  }

  stop(): void {
    cancelAnimationFrame(this.#animationFrame);
    this.#sound()?.stop();
    this.#pacer = this.#shown = null;
  }

  /** For an edit: playing on does not try to make up for the gap, and a sound is not broken off. */
  forgetPace(): void {
    if (!this.#sound()?.isPlaying) this.stop();
  }

  /** The preview has dealt with the playhead's frame. */
  arrive(isPastEnd: boolean): void {
    const state = this.#store.getState();
    if (isPastEnd && shouldRun(state)) this.#wrap(state);
    else if (!this.#sound()?.isPlaying) this.#step(performance.now());
  }

  #step(nowMs: number): void {
    const state = this.#store.getState();
    const preview = this.#preview();
    cancelAnimationFrame(this.#animationFrame);
    if (!shouldRun(state) || !state.manifest || !preview) return this.stop();
    const sound = this.#sound();
    if (sound?.isOn && (sound.isPlaying || preview.isSettled)) {
      return this.#keepUp(sound, state, nowMs);
    }
    this.#shown = null;
    if (!preview.isSettled) return;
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

  #keepUp(sound: SoundClock, state: PlayerState, nowMs: number): void {
    const { playhead, shownFrame, manifest, purity } = state;
    this.#pacer = null;
    this.#shown ??= { frame: shownFrame, meter: new RateMeter(manifest!.frameRate, nowMs) };
    if (shownFrame !== this.#shown.frame) this.#shown.meter.count(nowMs);
    this.#shown.frame = shownFrame;
    const frame = sound.play(state);
    if (frame === null) {
      const { end } = playedRange(state);
      return this.#finish(state, Number.isFinite(end) ? end - 1 : playhead);
    }
    this.#animationFrame = requestAnimationFrame(() => this.#step(performance.now()));
    if (frame !== playhead) this.#moveTo(state, frame);
    if (frame < playhead && purity.verdict === "impure") this.#preview()?.invalidate("run");
  }

  #finish(state: PlayerState, frame: number): void {
    this.stop();
    this.#store.setState({ isPlaying: false, slowRate: null });
    this.#moveTo(state, frame);
  }

  #wrap(state: PlayerState): void {
    const { start } = playedRange(state);
    if (!state.isLooping) {
      return this.#finish(state, Math.min(state.playhead, state.shownFrame ?? start));
    }
    // The sound has played past an end that was not known.
    if (this.#sound()?.isPlaying) this.stop();
    this.#moveTo(state, start);
    // Without a new run, an impure design would carry its state into the next round.
    if (state.purity.verdict === "impure") this.#preview()?.invalidate("run");
  }

  #moveTo(state: PlayerState, frame: number): void {
    this.#store.setState({
      ...withPlayhead(state, frame),
      slowRate: (this.#pacer ?? this.#shown?.meter)?.slowRate ?? null,
      take: state.take && advanceTake(state.take, frame),
    });
    this.#preview()?.update();
  }
}

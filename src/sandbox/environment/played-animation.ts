import { realAnimation as real } from "../natives.ts";
import { AnimationEvents } from "./animation-events.ts";
import type { EventQueue } from "./animation-events.ts";

/** Absorbs rounding, so that an animation that ends on a frame has finished in that frame. */
const TOLERANCE_MS = 1e-3;

/**
 * A CSS animation, transition or Web Animation on the frame clock. The browser plays it at a rate
 * of 0, so its play state stays the design's own while only `seek` moves it.
 */
export class PlayedAnimation {
  readonly animation: Animation;
  /** The playback rate as the design sees it. */
  rate: number;
  /** When on the frame clock its own time was 0; null while it stands still. */
  startMs: number | null = null;

  readonly #events: AnimationEvents;

  constructor(animation: Animation, queue: EventQueue) {
    this.animation = animation;
    this.rate = real.getRate(animation);
    this.#events = new AnimationEvents(animation, queue);
    real.setRate(animation, 0);
    // The browser made it, and may have played it for a moment of real time.
    const isFromCss = animation instanceof CSSAnimation || animation instanceof CSSTransition;
    if (isFromCss && animation.playState !== "idle") real.setTime(animation, 0);
  }

  get isOver(): boolean {
    return this.animation.playState === "finished" || this.animation.playState === "idle";
  }

  get isInPage(): boolean {
    const { effect, playState } = this.animation;
    return playState !== "idle" && effect instanceof KeyframeEffect && !!effect.target?.isConnected;
  }

  /** It will finish if time passes, which the design may be waiting for. */
  get isEnding(): boolean {
    return this.startMs !== null && !this.isOver && (this.rate < 0 || this.#endMs < Infinity);
  }

  get #endMs(): number {
    return Number(this.animation.effect?.getComputedTiming().endTime ?? 0);
  }

  /** Lets the design play, pause or move it, with the browser's own rules for each. */
  control(nowMs: number, action: () => void): void {
    real.setRate(this.animation, this.rate);
    try {
      action();
    } finally {
      this.rate = real.getRate(this.animation);
      this.startMs = null;
      if (this.animation.playState !== "finished") real.setRate(this.animation, 0);
      this.seek(nowMs);
    }
  }

  /** One that has been standing still goes on from `nowMs`. */
  seek(nowMs: number): void {
    const { animation, rate } = this;
    const { playState } = animation;
    if (playState === "idle" || playState === "paused" || rate === 0) {
      this.startMs = null;
    } else {
      // To the microsecond: finer digits are left over from the browser's real clock.
      this.startMs ??= nowMs - Math.round(Number(real.getTime(animation)) * 1000) / 1000 / rate;
      const timeMs = (nowMs - this.startMs) * rate;
      const hasEnded = rate > 0 ? timeMs >= this.#endMs - TOLERANCE_MS : timeMs <= TOLERANCE_MS;
      if (!hasEnded) {
        if (real.getRate(animation) !== 0) real.setRate(animation, 0);
        if (real.getTime(animation) !== timeMs) real.setTime(animation, timeMs);
      } else if (playState !== "finished") {
        real.setRate(animation, rate);
        real.finish(animation);
      }
    }
    this.#events.update(nowMs);
  }
}

import type { EventQueue } from "./animation-events.ts";
import type { Clock } from "./clock.ts";
import { PlayedAnimation } from "./played-animation.ts";
import { pageAnimations, pageRoots } from "./shadow-roots.ts";
import { SmilTimeline } from "./smil-timeline.ts";

/**
 * Keeps CSS animations and transitions, Web Animations and SMIL at the frame's time. Each counts
 * from the frame in which it appeared.
 */
export class Animations {
  /** Leaves every animation where it is, for good. */
  isStopped = false;

  readonly #clock: Clock;
  readonly #known = new WeakMap<Animation, PlayedAnimation>();
  readonly #playing = new Set<PlayedAnimation>();
  /** A direct seek to an earlier frame plays these again. */
  readonly #finished = new Set<PlayedAnimation>();
  readonly #timelines = new WeakMap<SVGSVGElement, SmilTimeline>();
  readonly #events: EventQueue = [];
  /** The time of the last `sync`. */
  #timeMs = 0;
  #isFrameRequested = false;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  get hasEvents(): boolean {
    return this.#events.length > 0;
  }

  /** Takes the animation over, if that has not happened yet. */
  played(animation: Animation): PlayedAnimation {
    let played = this.#known.get(animation);
    if (!played) {
      played = new PlayedAnimation(animation, this.#events);
      this.#known.set(animation, played);
      played.seek(this.#timeMs);
    }
    this.#playing.add(played);
    return played;
  }

  timeline(svg: SVGSVGElement): SmilTimeline {
    const timeline = this.#timelines.get(svg) ?? new SmilTimeline(svg, this.#timeMs);
    this.#timelines.set(svg, timeline);
    return timeline;
  }

  /** Call it whenever the clock has moved: what is new by then is taken to be of the time before. */
  sync(): void {
    if (this.isStopped) return;
    const nowMs = this.#clock.timeMs;
    for (const animation of pageAnimations()) {
      const isAtRest = animation.playState === "finished" && this.#known.has(animation);
      if (!isAtRest && animation.timeline instanceof DocumentTimeline) this.played(animation);
    }
    for (const played of this.#finished) {
      // Else each would keep its element, and all around it, for as long as the run lasts.
      if (!played.isInPage) this.#finished.delete(played);
      else if (nowMs < this.#timeMs) this.#playing.add(played);
    }
    for (const played of this.#playing) {
      if (played.startMs === null && nowMs !== this.#timeMs) played.seek(this.#timeMs);
      played.seek(nowMs);
      if (!played.isOver) continue;
      this.#playing.delete(played);
      const mayReturn = played.startMs !== null && !(played.animation instanceof CSSTransition);
      if (mayReturn) this.#finished.add(played);
      else this.#finished.delete(played);
    }
    for (const root of pageRoots()) {
      // The document's list is live, so a tick that changed no element searches nothing.
      const svgs =
        root instanceof Document ? root.getElementsByTagName("svg") : root.querySelectorAll("svg");
      for (const svg of svgs) this.timeline(svg).seek(nowMs);
    }
    this.#timeMs = nowMs;
  }

  /** Catches up with what the design has done, and sends the events. False if there were none. */
  flush(): boolean {
    this.sync();
    // Time has to pass for a design that has no loop, and only waits for an animation to end.
    if (!this.#isFrameRequested && [...this.#playing].some(({ isEnding }) => isEnding)) {
      this.#isFrameRequested = true;
      this.#clock.requestFrame(() => (this.#isFrameRequested = false));
    }
    const events = this.#events.splice(0);
    for (const [target, event] of events) target.dispatchEvent(event);
    return events.length > 0;
  }
}

export type EventQueue = [target: EventTarget, event: Event][];

type Phase = "idle" | "before" | "active" | "after";

/** The browser sends these when it paints, which a hidden page never does; ours replace them. */
export const CSS_EVENTS = [
  ...["start", "iteration", "end", "cancel"].map((name) => `animation${name}`),
  ...["run", "start", "end", "cancel"].map((name) => `transition${name}`),
];

export function silenceBrowserEvent(event: Event): void {
  if (event.isTrusted) event.stopImmediatePropagation();
}

/** Queues the events of one animation, as it moves from state to state. */
export class AnimationEvents {
  readonly #animation: Animation;
  readonly #queue: EventQueue;
  #playState: AnimationPlayState = "idle";
  #phase: Phase = "idle";
  #iteration = 0;

  constructor(animation: Animation, queue: EventQueue) {
    this.#animation = animation;
    this.#queue = queue;
    for (const type of ["finish", "cancel"]) {
      animation.addEventListener(type, silenceBrowserEvent, { capture: true });
    }
  }

  update(timelineTime: number): void {
    const animation = this.#animation;
    const { playState } = animation;
    if (animation instanceof CSSAnimation || animation instanceof CSSTransition) {
      this.#updatePhase(animation);
    }
    if (playState !== this.#playState && (playState === "finished" || playState === "idle")) {
      const currentTime = animation.effect?.getComputedTiming().localTime ?? null;
      const type = playState === "finished" ? "finish" : "cancel";
      this.#queue.push([
        animation,
        new AnimationPlaybackEvent(type, { currentTime, timelineTime }),
      ]);
    }
    this.#playState = playState;
  }

  #updatePhase(animation: CSSAnimation | CSSTransition): void {
    const effect = animation.effect as KeyframeEffect | null;
    if (!effect?.target) return;
    const { target, pseudoElement } = effect;
    const timing = effect.getComputedTiming();
    const activeMs = Number(timing.localTime) - Number(timing.delay);
    const durationMs = Number(timing.activeDuration);
    const send = (name: string, elapsedMs: number): void => {
      const init = {
        bubbles: true,
        elapsedTime: elapsedMs / 1000,
        pseudoElement: pseudoElement ?? "",
      };
      const event =
        animation instanceof CSSAnimation
          ? new AnimationEvent(`animation${name}`, {
              ...init,
              animationName: animation.animationName,
            })
          : new TransitionEvent(`transition${name}`, {
              ...init,
              propertyName: animation.transitionProperty,
            });
      this.#queue.push([target, event]);
    };

    const was = this.#phase;
    const placed = activeMs < 0 ? "before" : activeMs < durationMs ? "active" : "after";
    const phase = timing.localTime === null ? "idle" : placed;
    const iteration = timing.currentIteration ?? 0;
    const hadStarted = was === "active" || was === "after";
    if (phase === "idle") {
      if (was === "before" || was === "active") send("cancel", 0);
    } else {
      if (was === "idle" && animation instanceof CSSTransition) send("run", 0);
      if (!hadStarted && phase !== "before") send("start", Math.max(0, -Number(timing.delay)));
      if (was === "active" && phase === "active" && iteration !== this.#iteration) {
        send("iteration", iteration * Number(timing.duration));
      }
      if (was !== "after" && phase === "after") send("end", durationMs);
    }
    this.#phase = phase;
    this.#iteration = iteration;
  }
}

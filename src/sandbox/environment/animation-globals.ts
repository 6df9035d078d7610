import { listen, realAnimation as real } from "../natives.ts";
import { CSS_EVENTS, silenceBrowserEvent } from "./animation-events.ts";
import { activeEnvironment } from "./environment.ts";
import { wrapMethod } from "./patch.ts";
import type { PlayedAnimation } from "./played-animation.ts";
import type { SmilTimeline } from "./smil-timeline.ts";

function nowMs(): number {
  return activeEnvironment().clock.timeMs;
}

function played(animation: Animation): PlayedAnimation {
  return activeEnvironment().animations.played(animation);
}

function timeline(svg: SVGSVGElement): SmilTimeline {
  return activeEnvironment().animations.timeline(svg);
}

function control(animation: Animation, action: () => void): void {
  played(animation).control(nowMs(), action);
}

function startAt(animation: Animation, startMs: number): void {
  if (animation.playState === "idle" || animation.playState === "paused") animation.play();
  const own = played(animation);
  own.startMs = startMs;
  own.seek(nowMs());
}

/** Copies the methods and accessors of `members`, which get the owner's instance as `this`. */
function replaceMembers<Owner>(owner: Owner, members: Partial<Owner> & ThisType<Owner>): void {
  Object.defineProperties(owner, Object.getOwnPropertyDescriptors(members));
}

const endings = new WeakMap<Promise<Animation>, Promise<Animation>>();

/** Ending a run cancels its animations, and that rejection must not become the next run's error. */
function whileRunning(finished: Promise<Animation>): Promise<Animation> {
  const environment = activeEnvironment();
  const ending =
    endings.get(finished) ??
    new Promise((resolve) => {
      const pass = (): void => {
        if (!environment.isDisposed) resolve(finished);
      };
      finished.then(pass, pass);
    });
  ending.catch(() => {});
  endings.set(finished, ending);
  return ending;
}

function installWebAnimations(): void {
  for (const name of ["play", "pause", "finish", "cancel"] as const) {
    wrapMethod(Animation.prototype, name, (original) => {
      return function (this: Animation) {
        control(this, () => original.call(this));
      };
    });
  }
  wrapMethod(Element.prototype, "animate", (animate) => {
    return function (this: Element, ...args: Parameters<Element["animate"]>) {
      return played(animate.apply(this, args)).animation;
    };
  });
  replaceMembers(Animation.prototype, {
    get currentTime() {
      return real.getTime(played(this).animation);
    },
    set currentTime(time) {
      control(this, () => real.setTime(this, time ?? null));
    },
    get playbackRate() {
      return played(this).rate;
    },
    set playbackRate(rate) {
      control(this, () => real.setRate(this, rate));
    },
    get startTime() {
      return played(this).startMs;
    },
    set startTime(time) {
      if (time == null) this.pause();
      else startAt(this, Number(time));
    },
    // The browser would carry these out when it next paints.
    updatePlaybackRate(rate) {
      this.playbackRate = rate;
    },
    reverse() {
      this.playbackRate *= -1;
      this.play();
    },
    get pending() {
      return false;
    },
    get ready() {
      return Promise.resolve(this);
    },
    get finished() {
      return whileRunning(real.getFinished(this));
    },
  });
  Object.defineProperty(DocumentTimeline.prototype, "currentTime", { get: nowMs });
  for (const type of CSS_EVENTS) listen(type, silenceBrowserEvent, { capture: true });
}

function installSmil(): void {
  replaceMembers(SVGSVGElement.prototype, {
    pauseAnimations() {
      timeline(this).isPaused = true;
    },
    unpauseAnimations() {
      timeline(this).isPaused = false;
    },
    animationsPaused() {
      return timeline(this).isPaused;
    },
    getCurrentTime() {
      return timeline(this).timeMs / 1000;
    },
    setCurrentTime(seconds) {
      timeline(this).setTime(nowMs(), seconds * 1000);
    },
  });
}

/** Lets a design control animations as in any page, with the frame clock as their timeline. */
export function installAnimationGlobals(): void {
  installWebAnimations();
  installSmil();
}

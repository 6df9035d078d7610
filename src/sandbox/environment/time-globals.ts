import { nextTask } from "../natives.ts";
import { activeEnvironment } from "./environment.ts";

/** What `Date` shows at frame 0. It is fixed, so that every render agrees. */
const EPOCH_MS = Date.UTC(2026, 0, 1, 12);

type Callback = (...args: unknown[]) => void;

function dateNow(): number {
  return EPOCH_MS + Math.round(activeEnvironment().clock.read());
}

function timer(
  repeats: boolean,
): (callback: Callback, delayMs?: number, ...args: unknown[]) => number {
  return (callback, delayMs, ...args) =>
    activeEnvironment().clock.setTimer(() => callback(...args), Number(delayMs), repeats);
}

function cancel(id: number): void {
  activeEnvironment().clock.cancel(id);
}

function followClock(RealDate: DateConstructor): DateConstructor {
  RealDate.now = dateNow;
  const FrameDate = new Proxy(RealDate, {
    apply: () => new RealDate(dateNow()).toString(),
    construct: (target, args, newTarget) =>
      Reflect.construct(target, args.length > 0 ? args : [dateNow()], newTarget),
  });
  RealDate.prototype.constructor = FrameDate;
  return FrameDate;
}

/** React's scheduler prefers this to a MessageChannel, so a frame can wait for React's work. */
function setImmediate(callback: Callback, ...args: unknown[]): void {
  const environment = activeEnvironment();
  void environment
    .track(nextTask())
    .then(() => callback(...args))
    .catch(environment.fail);
}

/** Puts every source of time, and `Math.random`, under the active environment. */
export function installTimeGlobals(): void {
  const setTimeout = timer(false);
  Object.assign(window, {
    Date: followClock(Date),
    setTimeout,
    setInterval: timer(true),
    setImmediate,
    requestAnimationFrame: (callback: FrameRequestCallback) =>
      activeEnvironment().clock.requestFrame(callback),
    requestIdleCallback: (callback: Callback) =>
      setTimeout(callback, 0, { didTimeout: true, timeRemaining: () => 50 }),
    clearTimeout: cancel,
    clearInterval: cancel,
    cancelAnimationFrame: cancel,
    cancelIdleCallback: cancel,
  });
  performance.now = () => activeEnvironment().clock.read();
  Math.random = () => activeEnvironment().random.next();
}

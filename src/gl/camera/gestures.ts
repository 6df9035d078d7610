import type { Gesture, Point } from "../../math/poses.ts";

export interface GestureOptions {
  /** For flying: a click locks the pointer until Escape, and Enter toggles full screen. */
  capture?: boolean;
}

/** By position on the keyboard, so that they lie together in any layout. */
const KEYS: Readonly<Record<string, Point>> = {
  KeyD: [1, 0, 0],
  ArrowRight: [1, 0, 0],
  KeyA: [-1, 0, 0],
  ArrowLeft: [-1, 0, 0],
  KeyE: [0, 1, 0],
  KeyQ: [0, -1, 0],
  KeyW: [0, 0, 1],
  ArrowUp: [0, 0, 1],
  KeyS: [0, 0, -1],
  ArrowDown: [0, 0, -1],
};

const PIXELS_PER_LINE = 16;

type Listener = (gesture: Gesture) => void;

function watchPointer(element: HTMLElement, onGesture: Listener, signal: AbortSignal): void {
  let last: PointerEvent | undefined;
  const on = <Type extends keyof HTMLElementEventMap>(
    type: Type,
    listener: (event: HTMLElementEventMap[Type]) => void,
  ): void => element.addEventListener(type, listener, { signal, passive: false });
  const height = (): number => element.getBoundingClientRect().height || 1;

  on("pointerdown", (event) => {
    last = event;
    if (!document.pointerLockElement) element.setPointerCapture(event.pointerId);
  });
  on("pointermove", (event) => {
    if (document.pointerLockElement === element) {
      onGesture({ drag: [event.movementX / height(), event.movementY / height()] });
    } else if (event.pointerId === last?.pointerId) {
      const by = [
        (event.clientX - last.clientX) / height(),
        (event.clientY - last.clientY) / height(),
      ] as const;
      last = event;
      onGesture(event.shiftKey || event.buttons > 1 ? { pan: by } : { drag: by });
    }
  });
  on("pointerup", () => (last = undefined));
  on("pointercancel", () => (last = undefined));
  on("contextmenu", (event) => event.preventDefault());
  on("wheel", (event) => {
    event.preventDefault();
    onGesture({ wheel: event.deltaY * [1, PIXELS_PER_LINE, height()][event.deltaMode]! });
  });
}

function watchKeys(element: HTMLElement, onGesture: Listener, signal: AbortSignal): void {
  const held = new Set<string>();
  let request: number | undefined;
  const step = (timestampMs: number, previousMs = timestampMs): void => {
    request = undefined;
    if (held.size === 0 || signal.aborted) return;
    request = requestAnimationFrame((nextMs) => step(nextMs, timestampMs));
    const seconds = (timestampMs - previousMs) / 1000;
    const along = (axis: 0 | 1 | 2): number =>
      Math.sign([...held].reduce((sum, code) => sum + KEYS[code]![axis], 0)) * seconds;
    if (seconds > 0) onGesture({ move: [along(0), along(1), along(2)] });
  };
  const press = (event: KeyboardEvent): void => {
    if (!(event.code in KEYS) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    held.add(event.code);
    request ??= requestAnimationFrame(step);
  };
  element.addEventListener("keydown", press, { signal });
  element.addEventListener("keyup", (event) => held.delete(event.code), { signal });
  element.addEventListener("blur", () => held.clear(), { signal });
}

function watchCapture(element: HTMLElement, signal: AbortSignal): void {
  // A browser may refuse either; dragging still works then.
  const refused = (): void => {};
  const lock = (): void => void Promise.resolve(element.requestPointerLock()).catch(refused);
  const toggleFullScreen = (event: KeyboardEvent): void => {
    if (event.code !== "Enter") return;
    (document.fullscreenElement ? document.exitFullscreen() : element.requestFullscreen()).catch(
      refused,
    );
  };
  element.addEventListener("click", lock, { signal });
  element.addEventListener("keydown", toggleFullScreen, { signal });
  signal.addEventListener("abort", () => {
    if (document.pointerLockElement === element) document.exitPointerLock();
  });
}

/**
 * Reports drags, pans (with Shift or another button), the wheel, and W A S D Q E or the arrows, for
 * `orbit` or `fly`. Returns a function that stops it.
 */
export function watchGestures(
  element: HTMLElement,
  onGesture: Listener,
  options: GestureOptions = {},
): () => void {
  const controller = new AbortController();
  const { touchAction } = element.style;
  const wasFocusable = element.hasAttribute("tabindex");
  element.style.touchAction = "none";
  if (!wasFocusable) element.tabIndex = 0;
  watchPointer(element, onGesture, controller.signal);
  watchKeys(element, onGesture, controller.signal);
  if (options.capture) watchCapture(element, controller.signal);
  return () => {
    controller.abort();
    element.style.touchAction = touchAction;
    if (!wasFocusable) element.removeAttribute("tabindex");
  };
}

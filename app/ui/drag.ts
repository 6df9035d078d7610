import type { PointerEvent as ReactPointerEvent } from "react";

interface DragHandlers {
  onMove: (event: PointerEvent) => void;
  onEnd?: () => void;
}

const MOVE_FACTS = ["timeStamp", "clientX", "clientY"] as const;

/**
 * A browser holds `pointermove` back until its next display frame, which is time that the preview
 * could draw in. So the first move since a display frame is passed on at once, where the browser
 * tells of it; the rest come together as usual.
 */
export function onPromptMove(
  target: EventTarget,
  onMove: (event: PointerEvent) => void,
  options: AddEventListenerOptions,
): void {
  let early: PointerEvent | null = null;
  const onRaw = (event: Event): void => {
    if (!early) onMove((early = event as PointerEvent));
  };
  const onHeld = (event: Event): void => {
    const held = event as PointerEvent;
    const isKnown = MOVE_FACTS.every((fact) => held[fact] === early?.[fact]);
    early = null;
    if (!isKnown) onMove(held);
  };
  target.addEventListener("pointerrawupdate", onRaw, options);
  target.addEventListener("pointermove", onHeld, options);
}

/** Follows the pointer that went down on `event.currentTarget` until it lifts, wherever it goes. */
export function followDrag(
  event: ReactPointerEvent<HTMLElement>,
  { onMove, onEnd }: DragHandlers,
): void {
  const element = event.currentTarget;
  const drag = new AbortController();
  const { signal } = drag;
  element.setPointerCapture(event.pointerId);
  onPromptMove(element, onMove, { signal });
  element.addEventListener(
    "lostpointercapture",
    () => {
      drag.abort();
      onEnd?.();
    },
    { signal },
  );
}

/** Where `clientX` is along the element: 0 at its left edge, 1 at its right. */
export function fractionAlong(element: Element, clientX: number): number {
  const { left, width } = element.getBoundingClientRect();
  return (clientX - left) / width;
}

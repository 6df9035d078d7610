import type { PointerEvent as ReactPointerEvent } from "react";

interface DragHandlers {
  onMove: (event: PointerEvent) => void;
  onEnd?: () => void;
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
  element.addEventListener("pointermove", onMove, { signal });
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

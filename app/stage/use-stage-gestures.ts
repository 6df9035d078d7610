import { useEffect, useEffectEvent } from "react";
import type { RefObject } from "react";
import { useWheel } from "../ui/use-wheel.ts";
import { panBy, zoomTo } from "./camera.ts";
import type { Point } from "./camera.ts";
import type { CameraControls } from "./use-camera.ts";

/** A click wobbles by less than this, and must not take the picture out of Fit. */
export const SLOP_PX = 3;

const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);

interface Pointer {
  /** In the page's coordinates. */
  at: Point;
  /** Of the last event, while the events come by way of the preview. */
  onScreen: Point | null;
}

function screenPoint({ isTrusted, screenX, screenY }: PointerEvent): Point | null {
  return isTrusted ? null : { x: screenX, y: screenY };
}

/**
 * An event passed on from the preview was measured against a picture that has moved since, so only
 * its travel on the screen counts. Null for one that the page's own events have overtaken.
 */
function advance({ at, onScreen }: Pointer, event: PointerEvent): Point | null {
  if (event.isTrusted) return { x: event.clientX, y: event.clientY };
  if (!onScreen) return null;
  return { x: at.x + event.screenX - onScreen.x, y: at.y + event.screenY - onScreen.y };
}

/**
 * Drag to pan, pinch or wheel to zoom. Events from the preview cannot be captured, so drags are
 * followed on the window. The element has `data-dragging` meanwhile.
 */
export function useStageGestures(
  ref: RefObject<HTMLElement | null>,
  move: CameraControls["move"],
): void {
  function zoomAt(factor: number, clientX: number, clientY: number): void {
    const { left, top, width, height } = ref.current!.getBoundingClientRect();
    const anchor = { x: clientX - left - width / 2, y: clientY - top - height / 2 };
    move((camera) => zoomTo(camera, camera.scale * factor, anchor));
  }

  useWheel(ref, (gesture) => {
    if (gesture.kind === "zoom") zoomAt(gesture.factor, gesture.clientX, gesture.clientY);
    else move((camera) => panBy(camera, { x: -gesture.deltaPx, y: 0 }));
  });

  const onDrag = useEffectEvent((from: Point, to: Point, otherFinger?: Point) => {
    if (!otherFinger) move((camera) => panBy(camera, { x: to.x - from.x, y: to.y - from.y }));
    else if (distance(from, otherFinger) > 0) {
      zoomAt(distance(to, otherFinger) / distance(from, otherFinger), otherFinger.x, otherFinger.y);
    }
  });

  useEffect(() => {
    const stage = ref.current!;
    const pointers = new Map<number, Pointer>();

    function press(event: PointerEvent): void {
      const isOnHandle = event.target instanceof Element && event.target.closest("[data-handle]");
      if (event.button > 1 || (event.button === 0 && isOnHandle)) return;
      // A release that never arrived must not turn the next drag into a pinch.
      if (event.isPrimary) pointers.clear();
      const at = { x: event.clientX, y: event.clientY };
      pointers.set(event.pointerId, { at, onScreen: screenPoint(event) });
    }

    function release({ pointerId }: PointerEvent): void {
      pointers.delete(pointerId);
      if (pointers.size === 0) stage.removeAttribute("data-dragging");
    }

    function follow(event: PointerEvent): void {
      const pointer = pointers.get(event.pointerId);
      if (!pointer) return;
      if (event.buttons === 0) return release(event);
      const to = advance(pointer, event);
      if (!to) return;
      if (!stage.hasAttribute("data-dragging") && distance(pointer.at, to) < SLOP_PX) return;
      stage.toggleAttribute("data-dragging", true);
      onDrag(pointer.at, to, [...pointers.values()].find((other) => other !== pointer)?.at);
      pointers.set(event.pointerId, { at: to, onScreen: screenPoint(event) });
    }

    const listening = new AbortController();
    const { signal } = listening;
    stage.addEventListener("pointerdown", press, { signal });
    window.addEventListener("pointermove", follow, { signal });
    window.addEventListener("pointerup", release, { signal });
    window.addEventListener("pointercancel", release, { signal });
    return () => listening.abort();
  }, [ref]);
}

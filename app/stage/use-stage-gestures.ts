import { useEffect, useEffectEvent } from "react";
import type { RefObject } from "react";
import { useWheel } from "../ui/use-wheel.ts";
import { panBy, zoomTo } from "./camera.ts";
import type { Point } from "./camera.ts";
import type { CameraControls } from "./use-camera.ts";

/** A click wobbles by less than this, and must not take the picture out of Fit. */
const SLOP_PX = 3;

const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);

/**
 * Drag to pan, pinch or wheel to zoom. Events from inside the preview are synthetic and cannot be
 * captured, and their client position moves with the picture: so drags are followed on the window,
 * in screen coordinates.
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

  const onDrag = useEffectEvent((event: PointerEvent, from: Point, to: Point, pivot?: Point) => {
    move((camera) => panBy(camera, { x: to.x - from.x, y: to.y - from.y }));
    if (!pivot || distance(from, pivot) === 0) return;
    zoomAt(distance(to, pivot) / distance(from, pivot), event.clientX, event.clientY);
  });

  useEffect(() => {
    const stage = ref.current!;
    const pointers = new Map<number, Point>();
    let isDragging = false;

    function press({ button, pointerId, screenX, screenY }: PointerEvent): void {
      if (button <= 1) pointers.set(pointerId, { x: screenX, y: screenY });
    }

    function release({ pointerId }: PointerEvent): void {
      pointers.delete(pointerId);
      if (pointers.size === 0) isDragging = false;
    }

    function follow(event: PointerEvent): void {
      const from = pointers.get(event.pointerId);
      if (!from) return;
      if (event.buttons === 0) return release(event);
      const to = { x: event.screenX, y: event.screenY };
      isDragging ||= distance(from, to) >= SLOP_PX;
      if (!isDragging) return;
      pointers.set(event.pointerId, to);
      const otherFinger = [...pointers.values()].find((point) => point !== to);
      onDrag(event, from, to, otherFinger);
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

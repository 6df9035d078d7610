import { useEffect, useEffectEvent } from "react";
import type { RefObject } from "react";
import { clamp } from "./clamp.ts";

export type WheelGesture =
  | { kind: "zoom"; factor: number; clientX: number; clientY: number }
  | { kind: "scroll"; deltaPx: number };

const LINE_PX = 16;

function toGesture(event: WheelEvent): WheelGesture {
  const unitPx = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : LINE_PX;
  const [x, y] = [event.deltaX * unitPx, event.deltaY * unitPx];
  if (event.shiftKey || Math.abs(x) > Math.abs(y)) return { kind: "scroll", deltaPx: x || y };
  // A trackpad's pinch arrives as a wheel with Ctrl held, in much smaller steps.
  const exponent = clamp(-y * (event.ctrlKey ? 0.01 : 0.002), -0.4, 0.4);
  const { clientX, clientY } = event;
  return { kind: "zoom", factor: Math.exp(exponent), clientX, clientY };
}

/** React's own wheel listeners are passive, so they could not stop the page from zooming. */
export function useWheel(
  ref: RefObject<HTMLElement | null>,
  onGesture: (gesture: WheelGesture) => void,
): void {
  const onWheel = useEffectEvent((event: WheelEvent) => {
    event.preventDefault();
    onGesture(toGesture(event));
  });
  useEffect(() => {
    const element = ref.current!;
    const listener = (event: WheelEvent): void => onWheel(event);
    element.addEventListener("wheel", listener, { passive: false });
    return () => element.removeEventListener("wheel", listener);
  }, [ref]);
}

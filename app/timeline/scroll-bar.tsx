import type { PointerEvent, ReactNode } from "react";
import { followDrag, fractionAlong } from "../ui/drag.ts";
import styles from "./lanes.module.css";
import type { ViewControls } from "./use-view.ts";

/** For the pointer only: from the keyboard, the view follows the playhead. */
export function ScrollBar({ view, rulerFrames, isWhole, scrollBy }: ViewControls): ReactNode {
  function onPointerDown(event: PointerEvent<HTMLElement>): void {
    const bar = event.currentTarget;
    const frameAt = (clientX: number): number => fractionAlong(bar, clientX) * rulerFrames;
    let last = frameAt(event.clientX);
    if (event.target === bar) scrollBy(last - view.start - view.span / 2);
    followDrag(event, {
      onMove({ clientX }) {
        scrollBy(frameAt(clientX) - last);
        last = frameAt(clientX);
      },
    });
  }

  const width = `max(24px, ${(view.span / rulerFrames) * 100}%)`;
  const travelled = view.start / (rulerFrames - view.span);
  return (
    <div className={styles.scrollBar} onPointerDown={onPointerDown}>
      {!isWhole && <div style={{ width, left: `calc((100% - ${width}) * ${travelled})` }} />}
    </div>
  );
}

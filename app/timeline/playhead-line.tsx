import { useRef } from "react";
import type { ReactNode } from "react";
import { usePlayhead } from "../session/player-context.ts";
import { clamp } from "../ui/clamp.ts";
import styles from "./lanes.module.css";
import { fractionOf } from "./view.ts";
import type { View } from "./view.ts";

/** The playhead, in a lane under the ruler. */
export function PlayheadLine({ view, widthPx }: { view: View; widthPx: number }): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  usePlayhead((frame) => {
    const xPx = Math.round(clamp(fractionOf(view, frame), -1, 2) * widthPx);
    ref.current!.style.transform = `translateX(${xPx}px)`;
  });
  return <div ref={ref} className={styles.playhead} />;
}

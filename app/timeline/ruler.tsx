import type { ReactNode } from "react";
import styles from "./scrubber.module.css";
import { ticksFor } from "./ticks.ts";
import type { Tick } from "./ticks.ts";
import type { View } from "./view.ts";

interface RulerProps {
  view: View;
  widthPx: number;
  frameRate: number;
}

/** For leaving out a label that the right edge would cut. */
const LABEL_CHARACTER_PX = 7;

function lines(positions: number[], top: number, bottom: number): string {
  return positions.map((x) => `M${x + 0.5} ${top}V${bottom}`).join("");
}

export function Ruler({ view, widthPx, frameRate }: RulerProps): ReactNode {
  const { seconds, frames, minorPx } = ticksFor(view, widthPx, frameRate);
  const positions = (ticks: Tick[]): number[] => ticks.map(({ xPx }) => xPx);
  const labels = (ticks: Tick[], y: number): ReactNode =>
    ticks
      .filter(
        ({ xPx, label }) => xPx >= 0 && xPx + (label.length + 1) * LABEL_CHARACTER_PX < widthPx,
      )
      .map(({ xPx, label }) => (
        <text key={xPx} x={xPx + 5} y={y}>
          {label}
        </text>
      ));

  return (
    <svg className={styles.ruler} aria-hidden>
      <path d={lines(positions(seconds), 0, 16) + lines(positions(frames), 24, 48)} />
      <path d={lines(minorPx, 42, 48)} />
      <g>{labels(seconds, 14)}</g>
      <g className={styles.frames}>{labels(frames, 35)}</g>
    </svg>
  );
}

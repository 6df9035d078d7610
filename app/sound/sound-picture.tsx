import { useMemo } from "react";
import type { ReactNode } from "react";
import type { SoundAnalysis } from "../../src/design/sound/analysis.ts";
import { fractionOf, positionAt } from "../timeline/view.ts";
import type { View } from "../timeline/view.ts";
import { clamp } from "../ui/clamp.ts";
import { useShownBeats } from "./beats.ts";
import { beatsOf, placesOf } from "./sound-edits.ts";
import type { Placed } from "./sound-edits.ts";
import styles from "./sound-lanes.module.css";
import { outlineOf, peakBetween } from "./waveform.ts";

interface SoundPictureProps {
  placed: Placed;
  analysis: SoundAnalysis;
  view: View;
  widthPx: number;
}

/** Marks that are closer than this would run together. */
const BEAT_GAP_PX = 4;

/** A sound's waveform as it is heard, with its fades, and a mark for each beat. */
export function SoundPicture({ placed, analysis, view, widthPx }: SoundPictureProps): ReactNode {
  const { sound, frameRate } = placed;
  const { start, end, fadeIn, fadeOut } = placesOf(placed);
  const toPx = (frame: number): number => fractionOf(view, frame) * widthPx;
  const [left, right] = [start, end].map((frame) => Math.round(clamp(toPx(frame), 0, widthPx)));

  const beats = useMemo(() => beatsOf(placed, analysis.onsets), [placed, analysis]);
  useShownBeats(beats);

  const heights = Array.from({ length: right! - left! }, (_, column) => {
    const [from, to] = [0, 1].map((side) => positionAt(view, (left! + column + side) / widthPx));
    const seconds = (frame: number): number => (sound.skip ?? 0) + (frame - start) / frameRate;
    const rising = from! < fadeIn ? Math.max(0, from! - start) / (fadeIn - start || 1) : 1;
    const falling = to! > fadeOut ? Math.max(0, end - to!) / (end - fadeOut || 1) : 1;
    const gain = (sound.volume ?? 1) * rising * falling;
    return gain * peakBetween(analysis, seconds(from!), seconds(to!));
  });

  const marks: number[] = [];
  for (const xPx of beats.map((frame) => Math.round(toPx(frame)))) {
    const isClear = xPx >= (marks.at(-1) ?? -Infinity) + BEAT_GAP_PX;
    if (isClear && xPx >= 0 && xPx <= widthPx) marks.push(xPx);
  }

  const fade = (silent: number, full: number): string =>
    silent === full ? "" : `M${toPx(silent)} 1L${toPx(full)} 0H${toPx(silent)}z`;
  const across = { className: styles.drawing, preserveAspectRatio: "none", "aria-hidden": true };
  return (
    <>
      <svg {...across} viewBox={`0 -1.25 ${widthPx} 2.75`}>
        <path className={styles.wave} d={outlineOf(heights, left)} data-testid="waveform" />
      </svg>
      <svg {...across} viewBox={`0 0 ${widthPx} 1`}>
        <path className={styles.fade} d={fade(start, fadeIn) + fade(end, fadeOut)} />
        <path
          className={styles.beats}
          d={marks.map((xPx) => `M${xPx + 0.5} 1V.86`).join("")}
          data-testid="beats"
        />
      </svg>
    </>
  );
}

import { formatClock, formatDuration } from "../ui/format.ts";
import { fractionOf } from "./view.ts";
import type { View } from "./view.ts";

export interface Tick {
  xPx: number;
  label: string;
}

export interface Ticks {
  seconds: Tick[];
  frames: Tick[];
  /** Unlabelled, between the frames' ticks. */
  minorPx: number[];
}

const LABEL_GAP_PX = 56;
const MINOR_GAP_PX = 7;
const SECOND_STEPS = [0.1, 0.25, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 1800, 3600];

/** The first of 1, 2, 5, 10, 20… that is at least `least` and passes the test. */
function roundStep(least: number, passes: (step: number) => boolean = () => true): number {
  for (let power = 1; ; power *= 10) {
    const step = [power, 2 * power, 5 * power].find((each) => each >= least && passes(each));
    if (step !== undefined) return step;
  }
}

/** Only what is in sight, so the count depends on the width and not on the design's length. */
export function ticksFor(view: View, widthPx: number, frameRate: number): Ticks {
  if (widthPx <= 0) return { seconds: [], frames: [], minorPx: [] };
  const framesPerPx = view.span / widthPx;
  const toPx = (frame: number): number => Math.round(fractionOf(view, frame) * widthPx);

  function every(step: number): number[] {
    const first = Math.floor(view.start / step);
    const end = Math.ceil((view.start + view.span) / step);
    return Array.from({ length: end - first }, (_, index) => (first + index) * step);
  }

  const frameStep = roundStep(LABEL_GAP_PX * framesPerPx);
  const minorStep = roundStep(MINOR_GAP_PX * framesPerPx, (step) => frameStep % step === 0);
  const leastSeconds = (2 * LABEL_GAP_PX * framesPerPx) / frameRate;
  const secondStep =
    SECOND_STEPS.find((step) => step >= leastSeconds && step * frameRate >= 1) ??
    3600 * roundStep(leastSeconds / 3600);
  const passesAMinute = view.start + view.span > 60 * frameRate;
  const timeLabel = (seconds: number): string =>
    passesAMinute ? formatClock(seconds, secondStep < 1 ? 2 : 0) : formatDuration(seconds);

  return {
    seconds: every(secondStep * frameRate).map((frame) => ({
      xPx: toPx(frame),
      label: timeLabel(frame / frameRate),
    })),
    frames: every(frameStep).map((frame) => ({ xPx: toPx(frame), label: String(frame) })),
    minorPx: every(minorStep)
      .filter((frame) => frame % frameStep !== 0)
      .map(toPx),
  };
}

import { clamp } from "../ui/clamp.ts";

/** The stretch of the ruler that is on screen, in frames. Both may be fractional. */
export interface View {
  start: number;
  span: number;
}

const FEWEST_FRAMES = 8;

export function fitView({ start, span }: View, rulerFrames: number): View {
  const fitted = clamp(span, Math.min(FEWEST_FRAMES, rulerFrames), rulerFrames);
  return { start: clamp(start, 0, rulerFrames - fitted), span: fitted };
}

/** The frame that is `fraction` of the way across stays where it is. */
export function zoomView(view: View, factor: number, fraction: number, rulerFrames: number): View {
  const { span } = fitView({ start: 0, span: view.span / factor }, rulerFrames);
  return fitView({ start: view.start + (view.span - span) * fraction, span }, rulerFrames);
}

/** Turns the page if the frame is out of sight; else gives the same view back. */
export function revealFrame(view: View, frame: number, rulerFrames: number): View {
  if (frame + 1 > view.start && frame < view.start + view.span) return view;
  return fitView({ start: frame - view.span * 0.1, span: view.span }, rulerFrames);
}

/** A frame covers the ruler from its own tick to the next, so round this down to get one. */
export function positionAt({ start, span }: View, fraction: number): number {
  return start + fraction * span;
}

/** The frame under a pointer, held to those in sight. */
export function frameAt(view: View, fraction: number): number {
  const lastInSight = Math.ceil(view.start + view.span) - 1;
  return Math.min(Math.floor(positionAt(view, Math.max(0, fraction))), lastInSight);
}

export function fractionOf({ start, span }: View, position: number): number {
  return (position - start) / span;
}

/** CSS that places a stretch of frames in a lane, cut to little more than what is in sight. */
export function placeSpan(view: View, start: number, end: number): { left: string; right: string } {
  const percent = (fraction: number): string => `${clamp(fraction, -0.1, 1.1) * 100}%`;
  return { left: percent(fractionOf(view, start)), right: percent(1 - fractionOf(view, end)) };
}

import type { View } from "./view.ts";

/** One picture's place in the filmstrip, in frames, and the frame that it shows. */
export interface Cell {
  start: number;
  end: number;
  frame: number;
}

/** The cells in sight. They are counted from frame 0, so scrolling keeps those that are drawn. */
export function cellsFor(view: View, widthPx: number, cellPx: number, rulerFrames: number): Cell[] {
  if (widthPx <= 0) return [];
  const inRuler = Math.round((rulerFrames / view.span) * (widthPx / cellPx));
  const count = Math.max(1, Math.min(rulerFrames, inRuler));
  const step = rulerFrames / count;
  const first = Math.floor(view.start / step);
  const last = Math.min(count, Math.ceil((view.start + view.span) / step));
  return Array.from({ length: last - first }, (_, index) => {
    const start = (first + index) * step;
    return { start, end: start + step, frame: Math.floor(start + step / 2) };
  });
}

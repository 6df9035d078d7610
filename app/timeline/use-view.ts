import { useState } from "react";
import { usePlayer, usePlayerState, usePlayheadMoves } from "../session/player-context.ts";
import { clamp } from "../ui/clamp.ts";
import { fitView, fractionOf, revealFrame, zoomView } from "./view.ts";
import type { View } from "./view.ts";

export interface ViewControls {
  view: View;
  rulerFrames: number;
  isWhole: boolean;
  /** About a fraction of the way across; about the playhead without one. */
  zoom: (factor: number, fraction?: number) => void;
  scrollBy: (frames: number) => void;
  showWhole: () => void;
}

export function useView(): ViewControls {
  const { store } = usePlayer();
  const rulerFrames = usePlayerState((state) => state.rulerFrames);
  // Null is the whole ruler, however long that becomes.
  const [zoomed, setZoomed] = useState<View | null>(null);
  const resolve = (view: View | null): View =>
    fitView(view ?? { start: 0, span: rulerFrames }, rulerFrames);
  const view = resolve(zoomed);

  function change(edit: (view: View) => View): void {
    setZoomed((before) => {
      const after = fitView(edit(resolve(before)), rulerFrames);
      return after.span < rulerFrames ? after : null;
    });
  }

  usePlayheadMoves((frame) => {
    const revealed = revealFrame(view, frame, store.getState().rulerFrames);
    if (zoomed && revealed !== view) setZoomed(revealed);
  });

  return {
    view,
    rulerFrames,
    isWhole: view.span >= rulerFrames,
    zoom(factor, fraction) {
      const middleOfFrame = store.getState().playhead + 0.5;
      change((from) => {
        const about = fraction ?? clamp(fractionOf(from, middleOfFrame), 0, 1);
        return zoomView(from, factor, about, rulerFrames);
      });
    },
    scrollBy: (frames) => change(({ start, span }) => ({ start: start + frames, span })),
    showWhole: () => setZoomed(null),
  };
}

import { useEffect } from "react";

const shown = new Set<readonly number[]>();

/** The frames of the beats on the timeline, which keys snap to. */
export function shownBeats(): number[] {
  return [...shown].flat();
}

/** Adds these to `shownBeats` while the component is mounted. */
export function useShownBeats(beats: readonly number[]): void {
  useEffect(() => {
    shown.add(beats);
    return () => void shown.delete(beats);
  }, [beats]);
}

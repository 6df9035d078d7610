import type { ReactNode } from "react";
import { usePlayerState } from "../session/player-context.ts";
import styles from "./scrubber.module.css";
import { placeSpan } from "./view.ts";
import type { View } from "./view.ts";

export function CacheBand({ view }: { view: View }): ReactNode {
  const cached = usePlayerState((state) => state.cached);
  return cached
    .filter(({ start, end }) => end > view.start && start < view.start + view.span)
    .map(({ start, end }) => (
      <div
        key={start}
        className={styles.cached}
        style={placeSpan(view, start, end)}
        data-testid="cached"
      />
    ));
}

/** The frames that a seek still has to run. */
export function ReplayBand({ view }: { view: View }): ReactNode {
  const replay = usePlayerState((state) => state.replay);
  if (!replay) return null;
  return <div className={styles.replay} style={placeSpan(view, replay.reached, replay.target)} />;
}

export function OutsideRange({ view }: { view: View }): ReactNode {
  const range = usePlayerState((state) => state.range);
  if (!range) return null;
  return (
    <>
      <div className={styles.outside} style={placeSpan(view, 0, range.start)} />
      <div className={styles.outside} style={placeSpan(view, range.end, Infinity)} />
    </>
  );
}

import type { ReactNode } from "react";
import { unbrokenRuns } from "../../src/host/player/take.ts";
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

/** The frames that a gesture has been recorded over so far. */
export function TakeBand({ view }: { view: View }): ReactNode {
  const track = usePlayerState(({ take }) => take && Object.values(take.tracks)[0]);
  return unbrokenRuns(track ?? []).map((run) => (
    <div
      key={run[0]!.frame}
      className={styles.take}
      style={placeSpan(view, run[0]!.frame, run.at(-1)!.frame + 1)}
    />
  ));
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

import { ChartNoAxesGantt, Gauge } from "lucide-react";
import type { ReactNode } from "react";
import { flushSync } from "react-dom";
import { ExportControls } from "../export/export-controls.tsx";
import { focusRuler } from "../shortcuts/focus.ts";
import { usePlayer, usePlayerState } from "../session/player-context.ts";
import { SoundButtons } from "../sound/sound-buttons.tsx";
import { Button } from "../ui/button.tsx";
import { formatRate } from "../ui/format.ts";
import { FrameCounter } from "./frame-counter.tsx";
import { PlaybackControls } from "./playback-controls.tsx";
import styles from "./transport.module.css";

function Rate({ frameRate }: { frameRate: number }): ReactNode {
  const slowRate = usePlayerState((state) => state.slowRate?.toFixed(state.slowRate < 10 ? 1 : 0));
  if (slowRate === undefined) return <span className={styles.rate}>{formatRate(frameRate)}</span>;
  return (
    <span
      className={styles.slow}
      title="The design draws slower than its rate. Exports are not affected."
    >
      <Gauge />
      {slowRate} fps of {Number(frameRate.toFixed(3))}
    </span>
  );
}

export function Transport(): ReactNode {
  const player = usePlayer();
  const kind = usePlayerState((state) => state.kind);
  const frameRate = usePlayerState((state) => state.manifest?.frameRate);
  const hasTimeline = usePlayerState((state) => state.timeline !== null);

  function showTimeline(): void {
    flushSync(() => player.switchToReplay());
    focusRuler();
  }

  return (
    <div className={styles.transport}>
      {kind === "still" && <span className={styles.still}>Still image</span>}
      {kind === "animation" && frameRate !== undefined && (
        <>
          <PlaybackControls />
          <FrameCounter frameRate={frameRate} />
          {!hasTimeline && (
            <Button icon={ChartNoAxesGantt} variant="quiet" onClick={showTimeline}>
              Show timeline
            </Button>
          )}
          <Rate frameRate={frameRate} />
        </>
      )}
      {kind !== "unknown" && <SoundButtons />}
      <ExportControls />
    </div>
  );
}

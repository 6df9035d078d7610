import { CircleCheck, Download, X } from "lucide-react";
import type { ReactNode } from "react";
import { formatCount } from "../../src/design/limits.ts";
import type { ExportState } from "../../src/host/player/state.ts";
import { usePlayer, usePlayerState } from "../session/player-context.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { formatBytes, formatDuration, formatFrames } from "../ui/format.ts";
import { download } from "./download.ts";
import styles from "./export-status.module.css";

type Phase<Name> = Extract<ExportState, { phase: Name }>;

function Running({ doneFrames, totalFrames, secondsLeft }: Phase<"running">): ReactNode {
  const player = usePlayer();
  const count =
    totalFrames === null
      ? formatFrames(doneFrames)
      : `${formatCount(doneFrames)} of ${formatCount(totalFrames)}`;
  return (
    <div className={styles.status}>
      <span className={styles.text}>{doneFrames === 0 ? "Starting…" : count}</span>
      <progress
        title="Progress"
        max={totalFrames ?? undefined}
        value={totalFrames === null ? undefined : doneFrames}
      />
      <span className={styles.timeLeft}>
        {doneFrames > 0 &&
          secondsLeft !== null &&
          `${formatDuration(Math.max(1, Math.round(secondsLeft)))} left`}
      </span>
      <Button onClick={() => player.cancelExport()}>Cancel</Button>
    </div>
  );
}

function Finished({ file, frames }: Phase<"finished">): ReactNode {
  const player = usePlayer();
  return (
    <div className={styles.status}>
      <CircleCheck className={styles.tick} />
      <output className={styles.text}>
        {file.name}{" "}
        <span>
          {frames > 1 && `${formatFrames(frames)}, `}
          {formatBytes(file.size)}
        </span>
      </output>
      <div className={styles.actions}>
        <IconButton icon={Download} label="Download again" onClick={() => download(file)} />
        <IconButton icon={X} label="Dismiss" onClick={() => player.dismissExport()} />
      </div>
    </div>
  );
}

/** A failure needs more room than this has: `ExportNotices` shows it on the stage. */
export function ExportStatus(): ReactNode {
  const job = usePlayerState((state) => state.export);
  if (job.phase === "running") return <Running {...job} />;
  return job.phase === "finished" && <Finished {...job} />;
}

import { CircleCheck, Download, Eye, X } from "lucide-react";
import type { ReactNode } from "react";
import { usePlayer, usePlayerState } from "../session/player-context.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { download } from "./download.ts";
import styles from "./export-status.module.css";
import { describeFile, describeProgress } from "./export-wording.ts";
import type { Phase } from "./export-wording.ts";

export function Running({ job }: { job: Phase<"running"> }): ReactNode {
  const player = usePlayer();
  const { count, timeLeft, share } = describeProgress(job);
  return (
    <div className={styles.status}>
      <span className={styles.text}>{count}</span>
      <progress title="Progress" value={share} />
      <span className={styles.timeLeft}>{timeLeft}</span>
      <Button onClick={() => player.cancelExport()}>Cancel</Button>
    </div>
  );
}

function Finished({ job, onOpen }: { job: Phase<"finished">; onOpen: () => void }): ReactNode {
  const player = usePlayer();
  return (
    <div className={styles.status}>
      <CircleCheck className={styles.tick} />
      <output className={styles.text}>
        {job.file.name} <span>{describeFile(job)}</span>
      </output>
      <div className={styles.actions}>
        <IconButton icon={Eye} label="View the file" onClick={onOpen} />
        <IconButton icon={Download} label="Download again" onClick={() => download(job.file)} />
        <IconButton icon={X} label="Dismiss" onClick={() => player.dismissExport()} />
      </div>
    </div>
  );
}

/** A failure needs more room than this has: `ExportNotices` shows it on the stage. */
export function ExportStatus({ onOpen }: { onOpen: () => void }): ReactNode {
  const job = usePlayerState((state) => state.export);
  if (job.phase === "running") return <Running job={job} />;
  return job.phase === "finished" && <Finished job={job} onOpen={onOpen} />;
}

import type { ReactNode } from "react";
import { usePlayerState } from "../session/player-context.ts";
import { Dialog } from "../ui/dialog.tsx";
import styles from "./export-dialog.module.css";
import { ExportForm } from "./export-form.tsx";
import { ExportNotices } from "./export-notices.tsx";
import { ExportResult } from "./export-result.tsx";

/** Closing it leaves an export running. */
export default function ExportDialog({ onClose }: { onClose: () => void }): ReactNode {
  const manifest = usePlayerState((state) => state.manifest);
  const size = usePlayerState((state) => state.size);
  const finished = usePlayerState(({ export: job }) => (job.phase === "finished" ? job : null));
  return (
    <Dialog title="Export" onClose={onClose}>
      {finished ? (
        <ExportResult job={finished} />
      ) : (
        manifest && size && <ExportForm manifest={manifest} size={size} />
      )}
      <div className={styles.notices}>
        <ExportNotices />
      </div>
    </Dialog>
  );
}

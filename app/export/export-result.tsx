import { Download, FileArchive, FileText } from "lucide-react";
import { useCallback } from "react";
import type { ReactNode } from "react";
import { usePlayer } from "../session/player-context.ts";
import { Button } from "../ui/button.tsx";
import { download } from "./download.ts";
import styles from "./export-dialog.module.css";
import { describeFile } from "./export-wording.ts";
import type { Phase } from "./export-wording.ts";

function showFile(element: HTMLImageElement | HTMLVideoElement, file: File): () => void {
  // Opened in a tab of its own, the blob URL of a design's SVG would have the studio's origin.
  if (file.type === "image/svg+xml") {
    const reader = new FileReader();
    reader.onload = () => (element.src = reader.result as string);
    reader.readAsDataURL(file);
    return () => reader.abort();
  }
  const url = (element.src = URL.createObjectURL(file));
  return () => URL.revokeObjectURL(url);
}

function FileView({ file }: { file: File }): ReactNode {
  const show = useCallback(
    (element: HTMLImageElement | HTMLVideoElement | null) => showFile(element!, file),
    [file],
  );
  if (file.type.startsWith("image/")) return <img ref={show} alt="The exported file" />;
  if (file.type === "application/pdf") return <FileText />;
  if (!file.type.startsWith("video/")) return <FileArchive />;
  return (
    <video ref={show} aria-label="The exported file" autoPlay controls loop muted playsInline />
  );
}

export function ExportResult({ job }: { job: Phase<"finished"> }): ReactNode {
  const player = usePlayer();
  return (
    <div className={styles.form}>
      <div className={styles.view}>
        <FileView file={job.file} />
      </div>
      <div className={styles.footer}>
        <output>
          <strong>{job.file.name}</strong> {describeFile(job)}
        </output>
        <Button icon={Download} onClick={() => download(job.file)}>
          Save again
        </Button>
        {/* oxlint-disable-next-line jsx-a11y/no-autofocus -- the button that had the focus is gone */}
        <Button variant="primary" autoFocus onClick={() => player.dismissExport()}>
          Another file
        </Button>
      </div>
    </div>
  );
}

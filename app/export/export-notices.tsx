import type { ReactNode } from "react";
import { usePlayer, usePlayerState } from "../session/player-context.ts";
import { Notice } from "../ui/notice.tsx";
import { ProblemText } from "../ui/problem-text.tsx";

export function ExportNotices(): ReactNode {
  const player = usePlayer();
  const job = usePlayerState((state) => state.export);
  const dismiss = (): void => player.dismissExport();

  if (job.phase === "failed") {
    const headline = `Export failed. ${job.problem.headline}`;
    return (
      <Notice tone="problem" onDismiss={dismiss}>
        <ProblemText problem={{ ...job.problem, headline }} />
      </Notice>
    );
  }
  if (job.phase !== "finished" || job.notices.length === 0) return null;
  return (
    <Notice tone="info" onDismiss={dismiss}>
      {job.notices.map((text) => (
        <p key={text}>{text}</p>
      ))}
    </Notice>
  );
}

import type { ReactNode } from "react";
import { usePlayer, usePlayerState } from "../session/player-context.ts";
import { Notice } from "../ui/notice.tsx";
import { ProblemText } from "../ui/problem-text.tsx";

const MOST_FAILURES_SHOWN = 5;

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
  if (job.phase !== "finished") return null;
  const { failures, notices } = job;
  const unshown = failures.length - MOST_FAILURES_SHOWN;
  const lines = [
    ...failures.slice(0, MOST_FAILURES_SHOWN),
    ...(unshown > 0 ? [`${unshown} more are left out.`] : []),
    ...notices,
  ];
  if (lines.length === 0) return null;
  return (
    <Notice tone={failures.length > 0 ? "warning" : "info"} onDismiss={dismiss}>
      {lines.map((text) => (
        <p key={text}>{text}</p>
      ))}
    </Notice>
  );
}

import type { ReactNode } from "react";
import { usePlayer, usePlayerState } from "../session/player-context.ts";
import { Button } from "../ui/button.tsx";
import { Loading } from "../ui/loading.tsx";
import { Notice } from "../ui/notice.tsx";
import { ProblemText } from "../ui/problem-text.tsx";
import { PurityWarning } from "./purity-warning.tsx";

/** The one thing to say about whether the design is running. */
function RunState(): ReactNode {
  const player = usePlayer();
  const status = usePlayerState((state) => state.status);
  const problem = usePlayerState((state) => state.problem);
  const isStalled = usePlayerState((state) => state.isStalled);
  const hasPicture = usePlayerState((state) => state.size !== null);
  const runAgain = <Button onClick={() => player.retry()}>Run again</Button>;

  if (isStalled) {
    return (
      <Notice tone="warning" action={<Button onClick={() => player.stop()}>Stop</Button>}>
        <strong>The design is not responding.</strong> It may be in an endless loop.
      </Notice>
    );
  }
  if (problem) {
    return (
      <Notice tone="problem" action={runAgain}>
        <ProblemText problem={problem} />
      </Notice>
    );
  }
  if (status === "stopped") {
    return (
      <Notice tone="info" action={runAgain}>
        <strong>Stopped.</strong> The design runs again when you save its code.
      </Notice>
    );
  }
  return hasPicture ? null : <Loading>Loading the design…</Loading>;
}

export function PlayerNotices(): ReactNode {
  const player = usePlayer();
  const notices = usePlayerState((state) => state.notices);
  return (
    <>
      {notices.map((text) => (
        <Notice key={text} tone="info" onDismiss={() => player.dismissNotice(text)}>
          {text}
        </Notice>
      ))}
      <PurityWarning />
      <RunState />
    </>
  );
}

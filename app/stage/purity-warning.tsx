import { useState } from "react";
import type { ReactNode } from "react";
import { usePlayer, usePlayerState } from "../session/player-context.ts";
import { Button } from "../ui/button.tsx";
import { Notice } from "../ui/notice.tsx";

export function PurityWarning(): ReactNode {
  const player = usePlayer();
  const frame = usePlayerState(({ purity, timeline }) =>
    timeline === "direct" && purity.verdict === "impure" ? purity.frame : null,
  );
  const [dismissedFrame, setDismissedFrame] = useState<number | null>(null);
  if (frame === null || frame === dismissedFrame) return null;
  return (
    <Notice
      tone="warning"
      action={<Button onClick={() => player.switchToReplay()}>Use replay mode</Button>}
      onDismiss={() => setDismissedFrame(frame)}
    >
      <strong>Frame {frame} differs when scrubbed and when played.</strong> The design is not pure:
      it keeps state between frames.
    </Notice>
  );
}

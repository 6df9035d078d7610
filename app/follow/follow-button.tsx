import { Activity } from "lucide-react";
import { lazy, useRef } from "react";
import type { ReactNode } from "react";
import { followOf } from "../../src/design/look/follow.ts";
import type { InputSpec } from "../../src/design/manifest/manifest.ts";
import { usePlayerState } from "../session/player-context.ts";
import { IconButton } from "../ui/button.tsx";
import { LazyOverlay } from "../ui/lazy-overlay.tsx";
import { useOverlay } from "../ui/use-overlay.ts";
import styles from "./follow.module.css";

export const FollowPicker = lazy(() => import("./follow-picker.tsx"));

/** Beside a number's diamond: it opens the choice of what the number follows. */
export function FollowButton({
  spec,
  isDisabled,
}: {
  spec: InputSpec;
  isDisabled: boolean;
}): ReactNode {
  const isRunning = usePlayerState(({ kind }) => kind !== "unknown");
  const isFollowing = usePlayerState(({ look }) => followOf(look.follow, spec.name) !== undefined);
  const triggerRef = useRef<HTMLButtonElement>(null);
  const { isOpen, open, close } = useOverlay();
  return (
    <>
      <IconButton
        ref={triggerRef}
        icon={Activity}
        label={`Follow: ${spec.label}`}
        tipAlign="end"
        className={styles.button}
        data-following={isFollowing}
        aria-haspopup="dialog"
        aria-expanded={isOpen}
        disabled={isDisabled || !isRunning}
        onClick={open}
      />
      <LazyOverlay isOpen={isOpen} onClose={close}>
        <FollowPicker {...{ spec, triggerRef }} placement="bottom end" onClose={close} />
      </LazyOverlay>
    </>
  );
}

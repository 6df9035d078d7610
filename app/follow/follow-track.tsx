import { X } from "lucide-react";
import { useRef } from "react";
import type { ReactNode } from "react";
import type { Follow } from "../../src/design/look/follow.ts";
import type { InputSpec } from "../../src/design/manifest/manifest.ts";
import { withFollow } from "../../src/host/player/edits.ts";
import trackStyles from "../keyframes/tracks.module.css";
import { usePlayer, usePlayerState } from "../session/player-context.ts";
import { fractionOf } from "../timeline/view.ts";
import type { View } from "../timeline/view.ts";
import { IconButton } from "../ui/button.tsx";
import { classNames } from "../ui/class-names.ts";
import { LazyOverlay } from "../ui/lazy-overlay.tsx";
import { useOverlay } from "../ui/use-overlay.ts";
import { FollowPicker } from "./follow-button.tsx";
import { describeFollow } from "./follow-choices.ts";
import styles from "./follow.module.css";
import { useCurveSamples } from "./use-curve-samples.ts";
import { useFollowCurve } from "./use-follow-curve.ts";

interface FollowTrackProps {
  spec: InputSpec;
  follow: Follow;
}

export function FollowLabel({ spec, follow }: FollowTrackProps): ReactNode {
  const player = usePlayer();
  const triggerRef = useRef<HTMLButtonElement>(null);
  const { isOpen, open, close } = useOverlay();
  return (
    <div className={classNames(trackStyles.label, styles.row)}>
      <button
        ref={triggerRef}
        type="button"
        aria-haspopup="dialog"
        aria-expanded={isOpen}
        onClick={open}
      >
        {spec.label} <span className={styles.source}>{describeFollow(follow)}</span>
      </button>
      <IconButton
        icon={X}
        label={`Stop ${spec.label} following`}
        tipSide="beside"
        onClick={() => player.edit(withFollow(player.store.getState(), spec.name, null))}
      />
      <LazyOverlay isOpen={isOpen} onClose={close}>
        <FollowPicker {...{ spec, triggerRef }} placement="top start" onClose={close} />
      </LazyOverlay>
    </div>
  );
}

export function FollowLane({ spec, follow, view }: FollowTrackProps & { view: View }): ReactNode {
  const curve = useFollowCurve(spec);
  const lacksSound = usePlayerState(({ look }) => follow.source === "sound" && !look.sound);
  const { first, step, values } = useCurveSamples(curve, view);
  const { from, to } = follow;
  const points = values.map((value, index) => {
    const height = from === to ? 0.5 : (value - Math.min(from, to)) / Math.abs(to - from);
    return `${fractionOf(view, first + index * step).toFixed(5)} ${(1 - height).toFixed(3)}`;
  });
  const path = `M${points.join("L") || "0 1"}`;
  return (
    <div className={classNames(trackStyles.lane, styles.row)}>
      <svg
        className={styles.curve}
        viewBox="0 -0.16 1 1.32"
        preserveAspectRatio="none"
        role="img"
        aria-label={`Curve of ${spec.label}`}
      >
        <path d={`${path}V1.16H-1z`} />
        <path d={path} />
      </svg>
      {lacksSound && <p className={styles.lack}>It follows the soundtrack, and there is none.</p>}
    </div>
  );
}

import { X } from "lucide-react";
import { useMemo, useRef } from "react";
import type { ReactNode } from "react";
import type { Curve } from "../../src/design/look/follow-curve.ts";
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
import { useFollowCurve } from "./use-follow-curve.ts";

interface FollowTrackProps {
  spec: InputSpec;
  follow: Follow;
}

/** A long ruler has more frames than can be seen, or asked for at once. */
const MOST_POINTS = 2000;

/** In a box of 1 by 1, with the lower of the two ends at the bottom. */
function pathOf(curve: Curve, { from, to }: Follow, view: View): string {
  const step = Math.ceil(view.span / MOST_POINTS);
  const first = Math.floor(view.start / step) * step;
  const points = Array.from({ length: Math.ceil(view.span / step) + 2 }, (_, index) => {
    const frame = first + index * step;
    const height = from === to ? 0.5 : (curve(frame) - Math.min(from, to)) / Math.abs(to - from);
    return `${fractionOf(view, frame).toFixed(5)} ${(1 - height).toFixed(3)}`;
  });
  return `M${points.join("L")}`;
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
  const { start, span } = view;
  const path = useMemo(
    () => (curve ? pathOf(curve, follow, { start, span }) : "M0 1"),
    [curve, follow, start, span],
  );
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

import type { CSSProperties, ReactNode } from "react";
import { usePlayerState } from "../session/player-context.ts";
import styles from "./overlay.module.css";

/** Shows while the picture has fewer samples than its export will. */
export function SampleProgress(): ReactNode {
  const drawn = usePlayerState(({ samples }) => samples?.drawn ?? 0);
  const total = usePlayerState(({ samples }) => samples?.total ?? 0);
  if (drawn === total) return null;
  return (
    <div
      className={styles.samples}
      role="progressbar"
      aria-label="Samples"
      aria-valuenow={drawn}
      aria-valuemax={total}
      style={{ "--share": drawn / total } as CSSProperties}
    >
      <span>
        {drawn} of {total} samples
      </span>
    </div>
  );
}

import { ChevronDown, CircleAlert } from "lucide-react";
import { useId, useState } from "react";
import type { ReactNode } from "react";
import type { InputSpec } from "../../src/design/manifest/manifest.ts";
import { usePlace } from "../session/place-context.ts";
import { usePlayerState } from "../session/player-context.ts";
import { readPreference, writePreference } from "../storage/preferences.ts";
import styles from "./inspector.module.css";

interface GroupSectionProps {
  title: string;
  specs: InputSpec[];
  children: ReactNode;
}

/** Inputs under a title that folds them away. It stays as it was left, design by design. */
export function GroupSection({ title, specs, children }: GroupSectionProps): ReactNode {
  const { projectId, design } = usePlace();
  const id = useId();
  const preference = `folded:${JSON.stringify([projectId, design, title])}` as const;
  const [isFolded, setFolded] = useState(() => readPreference(preference) !== null);
  const hasError = usePlayerState(({ verdicts, keyErrors }) =>
    specs.some(({ name }) => verdicts[name]?.error ?? keyErrors.some((key) => key.name === name)),
  );

  function toggle(): void {
    setFolded(!isFolded);
    writePreference(preference, isFolded ? null : "yes");
  }

  return (
    <section className={styles.group}>
      <h2>
        <button type="button" aria-expanded={!isFolded} aria-controls={id} onClick={toggle}>
          <span dir="auto">{title}</span>
          {isFolded && hasError && (
            <CircleAlert className={styles.fault} role="img" aria-label="has a refused value" />
          )}
          <ChevronDown />
        </button>
      </h2>
      <div id={id} hidden={isFolded}>
        {children}
      </div>
    </section>
  );
}

import type { ReactNode } from "react";
import type { Format } from "../../src/design/output/formats.ts";
import { usePlayerState } from "../session/player-context.ts";
import { soundName } from "../sound/sound-files.ts";
import styles from "./export-dialog.module.css";
import { usePicks } from "./picks.ts";

/** Shown for a design that has sound. It stays in place for a format that has none, and says so. */
export function SoundOption({ format }: { format: Format }): ReactNode {
  const file = usePlayerState(({ look }) => look.sound?.file);
  const isAudible = usePlayerState(({ sound, kind }) => sound !== "none" && kind === "animation");
  const isSilent = usePicks((picks) => picks.isSilent);
  if (!file && !isAudible) return null;
  const contents = file ? soundName(file) : "What the design plays";
  return (
    <label className={styles.check}>
      <input
        type="checkbox"
        checked={!!format.hasSound && !isSilent}
        disabled={!format.hasSound}
        onChange={({ target }) => usePicks.setState({ isSilent: !target.checked })}
      />
      Sound
      <span>{format.hasSound ? contents : `${format.label} holds none`}</span>
    </label>
  );
}

import type { ReactNode, RefObject } from "react";
import { LIMITS } from "../../src/design/limits.ts";
import { MOST_VOLUME, playedSeconds } from "../../src/design/look/soundtrack.ts";
import type { Soundtrack } from "../../src/design/look/soundtrack.ts";
import styles from "../inputs/setting-row.module.css";
import { SettingRow } from "../inputs/setting-row.tsx";
import { usePlayer } from "../session/player-context.ts";
import { Button } from "../ui/button.tsx";
import { Picker } from "../ui/picker.tsx";
import { chooseSound, setSoundtrack } from "./add-sound.ts";
import { withSettings } from "./sound-edits.ts";

interface SoundSettingsProps {
  triggerRef: RefObject<HTMLElement | null>;
  sound: Soundtrack;
  /** Null for a file that cannot be read. */
  fileSeconds: number | null;
  onClose: () => void;
}

const SECONDS = { unit: "s", min: 0, step: 0.1 };
const SHORTEST_SECONDS = 0.01;

function rounded(value: number): number {
  return Number(value.toFixed(2));
}

function Fields({ sound, fileSeconds }: { sound: Soundtrack; fileSeconds: number }): ReactNode {
  const player = usePlayer();
  const set = (changes: Omit<Soundtrack, "file">): void =>
    setSoundtrack(player, withSettings(sound, changes));
  const { start = 0, skip = 0, volume = 1, fadeIn = 0, fadeOut = 0 } = sound;
  const rest = rounded(Math.max(0, fileSeconds - skip));
  return (
    <>
      <SettingRow
        label="Volume"
        unit="%"
        {...{ min: 0, max: MOST_VOLUME * 100, step: 1 }}
        value={rounded(volume * 100)}
        onChange={(percent) => set({ volume: percent / 100 })}
      />
      <SettingRow
        label="Start"
        unit="frames"
        {...{ min: 0, max: LIMITS.frames - 1, step: 1 }}
        value={start}
        onChange={(frame) => set({ start: Math.round(frame) })}
      />
      <SettingRow
        label="Skip"
        {...SECONDS}
        max={rounded(Math.max(0, fileSeconds - SHORTEST_SECONDS))}
        value={rounded(skip)}
        onChange={(seconds) => set({ skip: seconds })}
      />
      <SettingRow
        label="Duration"
        {...SECONDS}
        max={rest}
        value={rounded(playedSeconds(sound, fileSeconds))}
        onChange={(seconds) =>
          set({ duration: seconds < rest ? Math.max(SHORTEST_SECONDS, seconds) : undefined })
        }
      />
      <SettingRow
        label="Fade in"
        {...SECONDS}
        value={rounded(fadeIn)}
        onChange={(seconds) => set({ fadeIn: seconds })}
      />
      <SettingRow
        label="Fade out"
        {...SECONDS}
        value={rounded(fadeOut)}
        onChange={(seconds) => set({ fadeOut: seconds })}
      />
    </>
  );
}

export default function SoundSettings(props: SoundSettingsProps): ReactNode {
  const { triggerRef, sound, fileSeconds, onClose } = props;
  const player = usePlayer();
  return (
    <Picker
      label="Sound settings"
      triggerRef={triggerRef}
      placement="top start"
      className={styles.settings}
      onClose={onClose}
    >
      {fileSeconds !== null && <Fields sound={sound} fileSeconds={fileSeconds} />}
      <div className={styles.actions}>
        <Button onClick={() => chooseSound(player)}>Replace</Button>
        <Button onClick={() => setSoundtrack(player, undefined)}>Remove</Button>
      </div>
    </Picker>
  );
}

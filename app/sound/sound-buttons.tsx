import { Music, Volume2, VolumeX } from "lucide-react";
import type { ReactNode } from "react";
import { usePlayer, usePlayerState } from "../session/player-context.ts";
import { useCommands } from "../shortcuts/use-commands.ts";
import { writePreference } from "../storage/preferences.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { chooseSound } from "./add-sound.ts";
import styles from "./sound-buttons.module.css";

function Mute(): ReactNode {
  const player = usePlayer();
  const isMuted = usePlayerState((state) => state.isMuted);
  const isHeldBack = usePlayerState(({ sound, isPlaying }) => sound === "blocked" && isPlaying);
  function toggleMute(): void {
    player.setMuted(!isMuted);
    writePreference("mute", isMuted ? null : "on");
  }
  useCommands({ toggleMute });
  return (
    <>
      <IconButton
        icon={isMuted ? VolumeX : Volume2}
        label="Mute"
        shortcut="M"
        aria-pressed={isMuted}
        onClick={toggleMute}
      />
      {isHeldBack && !isMuted && <span className={styles.hint}>Click anywhere for sound</span>}
    </>
  );
}

export function SoundButtons(): ReactNode {
  const player = usePlayer();
  const hasSoundtrack = usePlayerState(({ look }) => look.sound !== undefined);
  const isAudible = usePlayerState(({ sound }) => sound !== "none");
  return (
    <div className={styles.buttons}>
      {!hasSoundtrack && (
        <Button icon={Music} variant="quiet" onClick={() => chooseSound(player)}>
          Add sound
        </Button>
      )}
      {(hasSoundtrack || isAudible) && <Mute />}
    </div>
  );
}

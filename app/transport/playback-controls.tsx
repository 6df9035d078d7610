import { Pause, Play, Repeat, SkipBack } from "lucide-react";
import type { ReactNode } from "react";
import { GestureSwitch } from "../keyframes/gesture-switch.tsx";
import { useCommands } from "../shortcuts/use-commands.ts";
import { usePlayer, usePlayerState } from "../session/player-context.ts";
import { IconButton } from "../ui/button.tsx";
import styles from "./transport.module.css";

export function PlaybackControls(): ReactNode {
  const player = usePlayer();
  const isPlaying = usePlayerState((state) => state.isPlaying);
  const isLooping = usePlayerState((state) => state.isLooping);

  function togglePlay(): void {
    if (player.store.getState().isPlaying) player.pause();
    else player.play();
  }
  useCommands({
    togglePlay({ repeat }) {
      if (!repeat) togglePlay();
    },
  });

  return (
    <div className={styles.buttons}>
      <IconButton
        icon={SkipBack}
        label="Restart"
        tipAlign="start"
        onClick={() => player.restart()}
      />
      <IconButton
        icon={isPlaying ? Pause : Play}
        label={isPlaying ? "Pause" : "Play"}
        shortcut="Space"
        className={styles.play}
        onClick={togglePlay}
      />
      <IconButton
        icon={Repeat}
        label="Loop"
        aria-pressed={isLooping}
        onClick={() => player.setLooping(!isLooping)}
      />
      <GestureSwitch />
    </div>
  );
}

import { Signature } from "lucide-react";
import type { ReactNode } from "react";
import { create } from "zustand";
import { usePlayerState } from "../session/player-context.ts";
import { IconButton } from "../ui/button.tsx";
import { readPreference, writePreference } from "../storage/preferences.ts";
import styles from "./gesture-switch.module.css";

/** Whether a drag during playback is recorded. */
export const useGestureSwitch = create(() => ({ isOn: readPreference("gestures") !== "off" }));
useGestureSwitch.subscribe(({ isOn }) => writePreference("gestures", isOn ? null : "off"));

export function GestureSwitch(): ReactNode {
  const { isOn } = useGestureSwitch();
  const isRecording = usePlayerState(({ take }) => take !== null);
  return (
    <IconButton
      icon={Signature}
      label="Turn drags into keys"
      tipAlign="start"
      className={styles.switch}
      data-recording={isRecording}
      aria-pressed={isOn}
      onClick={() => useGestureSwitch.setState({ isOn: !isOn })}
    />
  );
}

import { Diamond } from "lucide-react";
import { useState } from "react";
import type { ReactNode } from "react";
import { removeKeys, removeTrack, setKey } from "../../src/design/look/key-edits.ts";
import { isSizeInput, keyAt, trackOf, whyNotKeyed } from "../../src/design/look/keyframes.ts";
import type { InputSpec } from "../../src/design/manifest/manifest.ts";
import { shownValue } from "../../src/host/player/edits.ts";
import { say } from "../session/messages.tsx";
import { usePlayer, usePlayerState } from "../session/player-context.ts";
import { IconButton } from "../ui/button.tsx";
import { commitKeyframes } from "./commit.ts";
import styles from "./key-button.module.css";
import { changesSize } from "./size-trial.ts";

interface KeyButtonProps {
  spec: InputSpec;
  isDisabled: boolean;
}

/** The diamond beside an input: it sets a key at the playhead, or removes the one that is there. */
export function KeyButton({ spec, isDisabled }: KeyButtonProps): ReactNode {
  const player = usePlayer();
  const [setsSize, setSetsSize] = useState(isSizeInput(spec));
  const isRunning = usePlayerState(({ kind }) => kind !== "unknown");
  const keys = usePlayerState(({ look, playhead }) => {
    const track = isSizeInput(spec) ? undefined : trackOf(look.keyframes, spec.name);
    if (!track) return "none";
    return keyAt(track, playhead) ? "here" : "elsewhere";
  });
  const isRefused = setsSize && keys === "none";
  const refuse = (): void =>
    say({ tone: "warning", headline: whyNotKeyed(spec), isBrief: setsSize });

  async function takeBackIfSized(): Promise<void> {
    if (!(await changesSize(player, spec))) return;
    setSetsSize(true);
    commitKeyframes(player, removeTrack(player.store.getState().look.keyframes, spec.name));
    refuse();
  }

  function toggle(): void {
    if (isRefused) return refuse();
    const state = player.store.getState();
    const { keyframes } = state.look;
    const place = { name: spec.name, frame: state.playhead };
    if (keys === "here") return commitKeyframes(player, removeKeys(keyframes, [place]));
    commitKeyframes(player, setKey(keyframes, place, shownValue(spec, state)));
    if (keys === "none") void takeBackIfSized();
  }

  const action = keys === "here" ? "Remove keyframe" : "Add keyframe";
  return (
    <IconButton
      icon={Diamond}
      label={
        isRefused ? `No keyframes: ${spec.label} sets the size` : `${action} for ${spec.label}`
      }
      tipAlign="end"
      className={styles.diamond}
      data-keys={isRefused ? "refused" : keys}
      disabled={isDisabled || !isRunning}
      onClick={toggle}
    />
  );
}

import { useState } from "react";
import type { DragEvent } from "react";
import { usePlayer } from "../session/player-context.ts";
import { addSound } from "./add-sound.ts";
import { maySound } from "./sound-files.ts";

type DropProps = Record<"onDragOver" | "onDragLeave" | "onDrop", (event: DragEvent) => void> & {
  "data-target": boolean;
};

/** Spread on the element on which a dropped sound or video becomes the soundtrack. Other files pass through. */
export function useSoundDrop(): DropProps {
  const player = usePlayer();
  const [isTarget, setTarget] = useState(false);
  return {
    "data-target": isTarget,
    onDragOver({ dataTransfer: { items } }) {
      setTarget([...items].some(({ type }) => /^(audio|video)\//.test(type)));
    },
    onDragLeave: () => setTarget(false),
    onDrop(event) {
      setTarget(false);
      const file = [...event.dataTransfer.files].find(maySound);
      if (!file) return;
      event.preventDefault();
      addSound(player, file);
    },
  };
}

import { useState } from "react";
import type { DragEvent, HTMLAttributes } from "react";

/** Props for an element that takes a dropped file. `data-target` is true while one is over it. */
export function useFileDrop(
  isDisabled: boolean,
  onFile: (file: File) => void,
): HTMLAttributes<HTMLElement> & { "data-target": boolean } {
  const [isTarget, setTarget] = useState(false);
  function onDrag(event: DragEvent): void {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    setTarget(event.type === "dragover" && !isDisabled);
    const [file] = event.dataTransfer.files;
    if (event.type === "drop" && file && !isDisabled) onFile(file);
  }
  return { onDragOver: onDrag, onDragLeave: onDrag, onDrop: onDrag, "data-target": isTarget };
}

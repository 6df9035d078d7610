import { useLayoutEffect, useRef } from "react";
import type { KeyboardEvent, ReactNode } from "react";
import styles from "./table.module.css";

interface CellFieldProps {
  label: string;
  initial: string;
  /** Null where the edit was called off. `step` is where to go on, if it ended by a key. */
  onEnd: (text: string | null, step?: [down: number, right: number]) => void;
}

/** The field of the cell that is being edited. Alt and Enter breaks the line, as in a spreadsheet. */
export function CellField({ label, initial, onEnd }: CellFieldProps): ReactNode {
  const ref = useRef<HTMLTextAreaElement>(null);
  const hasEnded = useRef(false);
  useLayoutEffect(() => {
    const field = ref.current!;
    field.focus({ preventScroll: true });
    field.setSelectionRange(field.value.length, field.value.length);
  }, []);

  const end: CellFieldProps["onEnd"] = (...args) => {
    // Giving the focus back to the grid is a blur too.
    if (hasEnded.current) return;
    hasEnded.current = true;
    onEnd(...args);
  };

  function onKeyDown(event: KeyboardEvent<HTMLTextAreaElement>): void {
    const { key, shiftKey, altKey, currentTarget: field } = event;
    // Undo, too, belongs to the text until that is in the table.
    event.stopPropagation();
    if (event.nativeEvent.isComposing) return;
    const by = shiftKey ? -1 : 1;
    if (key === "Enter" && altKey)
      field.setRangeText("\n", field.selectionStart, field.selectionEnd, "end");
    else if (key === "Enter") end(field.value, [by, 0]);
    else if (key === "Tab") end(field.value, [0, by]);
    else if (key === "Escape") end(null, [0, 0]);
    else if (/^Arrow(Up|Down)$/.test(key) && !field.value.includes("\n"))
      end(field.value, [key === "ArrowUp" ? -1 : 1, 0]);
    else return;
    event.preventDefault();
  }

  return (
    <textarea
      ref={ref}
      className={styles.field}
      aria-label={label}
      dir="auto"
      rows={1}
      spellCheck={false}
      defaultValue={initial}
      onKeyDown={onKeyDown}
      onBlur={({ target }) => end(target.value)}
    />
  );
}

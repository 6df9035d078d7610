import { CalendarDays } from "lucide-react";
import { lazy, useRef, useState } from "react";
import type { ReactNode } from "react";
import { readDates } from "../../src/design/inputs/date-text.ts";
import { IconButton } from "../ui/button.tsx";
import { LazyOverlay } from "../ui/lazy-overlay.tsx";
import { TextField } from "../ui/text-field.tsx";
import { useOverlay } from "../ui/use-overlay.ts";
import { textOf } from "./control-props.ts";
import type { ControlProps } from "./control-props.ts";
import styles from "./date.module.css";

const DatePicker = lazy(() => import("./date-picker.tsx"));

export function DateControl({ spec, value, onChange, field }: ControlProps): ReactNode {
  const triggerRef = useRef<HTMLButtonElement>(null);
  const { isOpen, open, close } = useOverlay();
  const [draft, setDraft] = useState<{ text: string; value: unknown } | null>(null);
  const text = draft?.value === value ? draft.text : textOf(value);

  /** Text that is no date yet is only called wrong once the field is left. */
  function type(typed: string): void {
    const dates = readDates(typed);
    const next = dates.length === 1 ? dates[0]! : dates.length > 1 ? typed : value;
    setDraft({ text: typed, value: next });
    onChange(next);
  }

  return (
    <div className={styles.control}>
      <TextField
        {...field}
        placeholder="2027-05-14"
        value={text}
        onChange={({ target }) => type(target.value)}
        onBlur={() => {
          if (text.trim() !== "" && readDates(text).length === 0) onChange(text);
          setDraft(null);
        }}
      />
      <IconButton
        ref={triggerRef}
        icon={CalendarDays}
        label={`Open the calendar for ${spec.label}`}
        tipAlign="end"
        aria-haspopup="dialog"
        aria-expanded={isOpen}
        disabled={field.disabled}
        onClick={open}
      />
      <LazyOverlay isOpen={isOpen} onClose={close}>
        <DatePicker
          triggerRef={triggerRef}
          date={readDates(textOf(value))[0] ?? textOf(spec.default)}
          onChange={onChange}
          onClose={close}
        />
      </LazyOverlay>
    </div>
  );
}

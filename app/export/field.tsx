import { useId } from "react";
import type { ReactNode } from "react";
import { Select } from "../ui/select.tsx";
import styles from "./export-dialog.module.css";

interface Choice<Value> {
  value: Value;
  label: string;
  /** Why it cannot be chosen. */
  lack?: string | null;
}

interface FieldProps<Value> {
  label: string;
  choices: Choice<Value>[];
  value: Value;
  onChange: (value: Value) => void;
  children?: ReactNode;
}

/** With fewer than two choices it stays in place, disabled, so that the dialog keeps its shape. */
export function Field<Value>({
  label,
  choices,
  value,
  onChange,
  children,
}: FieldProps<Value>): ReactNode {
  const id = useId();
  return (
    <div className={styles.field}>
      <label htmlFor={id}>{label}</label>
      <div>
        <Select
          id={id}
          value={String(value)}
          disabled={choices.length < 2}
          onChange={({ target }) => onChange(choices[target.selectedIndex]!.value)}
        >
          {choices.map((choice) => (
            <option key={choice.label} value={String(choice.value)} disabled={Boolean(choice.lack)}>
              {choice.lack ? `${choice.label} (${choice.lack})` : choice.label}
            </option>
          ))}
        </Select>
        {children}
      </div>
    </div>
  );
}

import { useId } from "react";
import type { ReactNode } from "react";
import styles from "./export-dialog.module.css";

interface Choice<Value> {
  value: Value;
  label: string;
  hint: string;
  isDisabled?: boolean;
}

interface ChoiceGroupProps<Value> {
  legend: string;
  choices: Choice<Value>[];
  value: Value;
  onChange: (value: Value) => void;
}

export function ChoiceGroup<Value extends string>(props: ChoiceGroupProps<Value>): ReactNode {
  const name = useId();
  return (
    <fieldset className={styles.group}>
      <legend>{props.legend}</legend>
      {props.choices.map(({ value, label, hint, isDisabled }) => (
        <div key={value} className={styles.choice}>
          <input
            type="radio"
            id={`${name}-${value}`}
            name={name}
            checked={value === props.value}
            disabled={isDisabled}
            aria-describedby={`${name}-${value}-hint`}
            onChange={() => props.onChange(value)}
          />
          <label htmlFor={`${name}-${value}`}>{label}</label>
          <span id={`${name}-${value}-hint`}>{hint}</span>
        </div>
      ))}
    </fieldset>
  );
}

import { useId, useState } from "react";
import type { ReactNode } from "react";
import { valueError } from "../../src/design/inputs/values.ts";
import type { InputSpec, InputValue } from "../../src/design/manifest/manifest.ts";
import type { ControlProps } from "./control-props.ts";
import { NumberControl } from "./number-control.tsx";
import { scrubLabel } from "./scrub-label.ts";
import styles from "./setting-row.module.css";

interface SettingRowProps extends Pick<InputSpec, "label" | "min" | "max" | "step" | "slider"> {
  value: number;
  unit?: string;
  /** Only with a number that is in range. */
  onChange: (value: number) => void;
}

/** A number that is the studio's own, in a popover. It is typed, stepped and dragged as an input is. */
export function SettingRow({ value, unit, onChange, ...keys }: SettingRowProps): ReactNode {
  const id = useId();
  const [refused, setRefused] = useState<{ given: InputValue; over: number } | null>(null);
  const spec: InputSpec = { ...keys, name: keys.label, type: "number", default: value };
  const shown = refused?.over === value ? refused.given : value;
  const error = shown === value ? null : valueError(spec, shown);
  const control: ControlProps = {
    spec,
    value: shown,
    onChange(given) {
      const isRight = valueError(spec, given) === null;
      setRefused(isRight ? null : { given, over: value });
      if (isRight && given !== value) onChange(given as number);
    },
    field: {
      id,
      disabled: false,
      "aria-invalid": error !== null,
      "aria-describedby": unit ? `${id}-notes` : "",
    },
  };
  return (
    <div className={styles.setting} onBlur={() => setRefused(null)}>
      <label htmlFor={id} onPointerDown={(event) => scrubLabel(event, control)}>
        {keys.label}
      </label>
      <div>
        <NumberControl {...control} />
      </div>
      {unit && <span id={`${id}-notes`}>{unit}</span>}
      {error && <p role="alert">{error}</p>}
    </div>
  );
}

import type { InputSpec, InputValue } from "../../src/design/manifest/manifest.ts";

/** What every type's control is given. */
export interface ControlProps {
  spec: InputSpec;
  value: InputValue;
  onChange: (value: InputValue) => void;
  /** For a drag that can be recorded as keys. It gives what to call when the pointer lifts. */
  onDragStart?: () => () => void;
  /** Spread on the one element that the input's label names. */
  field: {
    id: string;
    disabled: boolean;
    "aria-invalid": boolean;
    "aria-describedby": string;
  };
}

/** What a text field shows for a value; uploads have no text. */
export function textOf(value: InputValue): string {
  return typeof value === "object" ? "" : String(value);
}

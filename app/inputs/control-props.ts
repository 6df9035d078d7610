import type { ComponentType, PointerEvent } from "react";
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
    "aria-label"?: string;
    "aria-invalid": boolean;
    "aria-describedby": string;
  };
}

/** How the studio shows an input. */
export interface Control {
  Field: ComponentType<ControlProps>;
  /** For an input with options; a plain menu by default. */
  Menu?: ComponentType<ControlProps>;
  /** Shown where the input has no description. */
  hint?: string;
  /** Whether the field goes under its label, at full width. */
  isStacked?: (spec: InputSpec) => boolean;
  onLabelDrag?: (event: PointerEvent<HTMLElement>, props: ControlProps) => void;
  /** Another value, to try whether the input changes the picture's size. Null: it never does. */
  sizeTrial?: ((spec: InputSpec, value: InputValue) => InputValue | undefined) | null;
}

/** What a text field shows for a value; uploads have no text. */
export function textOf(value: InputValue): string {
  return typeof value === "object" ? "" : String(value);
}

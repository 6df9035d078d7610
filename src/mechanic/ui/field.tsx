import { useId } from "react";
import type { FocusEventHandler, ReactNode } from "react";

export interface FieldProps<Value> {
  name?: string;
  value?: Value | undefined;
  label?: ReactNode;
  id?: unknown;
  className?: string | undefined;
  disabled?: boolean;
  invalid?: boolean;
  error?: ReactNode;
  placeholder?: string;
  children?: ReactNode;
  onChange?: ((event: unknown, name: string | undefined, value: unknown) => void) | undefined;
  onFocus?: FocusEventHandler;
  onBlur?: FocusEventHandler;
}

/** For the one element that the label names. */
type ControlAttributes = Pick<FieldProps<never>, "name" | "disabled" | "onFocus" | "onBlur"> & {
  id: string;
  "aria-invalid": boolean | undefined;
};

export function classes(...names: (string | false | undefined)[]): string {
  return names.filter(Boolean).join(" ");
}

/** A label, a control and an error, laid out like the studio's own rows. */
export function Field({
  of: { id, name, label, className, disabled, invalid, error, onFocus, onBlur },
  children,
}: {
  of: FieldProps<unknown>;
  children: (attributes: ControlAttributes) => ReactNode;
}): ReactNode {
  const ownId = useId();
  const controlId = typeof id === "string" ? id : ownId;
  return (
    <div className={classes("mechanic-field", className)}>
      {label && <label htmlFor={controlId}>{label}</label>}
      <div className="mechanic-control">
        {children({ id: controlId, name, disabled, onFocus, onBlur, "aria-invalid": invalid })}
      </div>
      {invalid && error && <p role="alert">{error}</p>}
    </div>
  );
}

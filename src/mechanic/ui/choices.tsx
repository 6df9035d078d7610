import type { ReactNode } from "react";
import { Field } from "./field.tsx";
import type { FieldProps } from "./field.tsx";

type Option = string | number;

export function Select(props: FieldProps<Option>): ReactNode {
  const { name, value = "", placeholder = "Choose…", onChange, children } = props;
  return (
    <Field of={props}>
      {(attributes) => (
        <select
          {...attributes}
          value={value}
          onChange={(event) => onChange?.(event, name, event.target.value)}
        >
          {value === "" && <option value="">{placeholder}</option>}
          {children}
        </select>
      )}
    </Field>
  );
}

/** Where `options` is an object, the value is one of its keys. */
export function OptionInput(
  props: FieldProps<Option> & { options?: Option[] | object },
): ReactNode {
  const { options = [], onChange, children } = props;
  const choices = Array.isArray(options) ? (options as Option[]) : Object.keys(options);
  const named = (text: unknown): unknown => choices.find((one) => String(one) === text) ?? text;
  return (
    <Select {...props} onChange={(event, name, text) => onChange?.(event, name, named(text))}>
      {choices.map((choice) => (
        <option key={choice}>{choice}</option>
      ))}
      {children}
    </Select>
  );
}

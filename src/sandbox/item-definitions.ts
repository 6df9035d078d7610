// What a list's definition says of its items, in functions that only the sandbox has.
import type { InputDefinition } from "../design/inputs/input-types.ts";
import { describeItem } from "../design/inputs/list.ts";
import type { InputSpec } from "../design/manifest/manifest.ts";

export function itemDefinition(
  list: InputSpec,
  { of }: InputDefinition,
  field: InputSpec,
): InputDefinition {
  return (Array.isArray(list.of) ? Reflect.get(of!, field.name) : of) as InputDefinition;
}

/** The first message of the input's `validation`, or of its items'. A field's `values` are its item. */
export function validate(
  spec: InputSpec,
  definition: InputDefinition | undefined,
  value: unknown,
  values: unknown,
): string | null {
  const own: unknown = definition?.validation?.(value, values);
  if (typeof own === "string" && own) return own;
  const { of, options } = spec;
  if (!of || options || !definition || !Array.isArray(value)) return null;
  for (const [index, item] of (value as Record<string, unknown>[]).entries()) {
    for (const field of [of].flat()) {
      const [part, beside] = field === of ? [item, values] : [item[field.name], item];
      const error = validate(field, itemDefinition(spec, definition, field), part, beside);
      if (error) return `${describeItem(of, index, field)}: ${error}`;
    }
  }
  return null;
}

// The one rule for a value, whether it comes from a flag, a field, a cell, a look or a preset. What
// is no value of the input comes back unchanged, for `valueError` to explain.
import type { InputSpec } from "../manifest/manifest.ts";
import { rulesOf } from "./input-types.ts";
import type { ItemReader } from "./rules.ts";
import type { InputOption, InputValue } from "./spec.ts";
import { wordOf } from "./text.ts";

export function optionNamed({ options }: InputSpec, text: string): InputOption | undefined {
  const word = wordOf(text);
  return (
    options?.find(({ value }) => String(value) === text) ??
    options?.find(({ label }) => wordOf(label) === word) ??
    options?.find(({ value }) => wordOf(String(value)) === word)
  );
}

function readText(spec: InputSpec, text: string, readItem: typeof valueFromData): InputValue {
  const { fromText } = rulesOf(spec);
  const option = optionNamed(spec, text);
  return option?.value ?? (fromText ? fromText(spec, text, readItem as ItemReader) : text);
}

export function valueFromText(spec: InputSpec, text: string): InputValue {
  return readText(spec, text, valueFromData);
}

/** As `valueFromText`, for a value from JSON, which may be a number, a boolean or have parts. */
export function valueFromData<Given>(spec: InputSpec, given: Given): Given | InputValue {
  if (spec.options?.some(({ value }) => value === given)) return given;
  if (typeof given === "string") return valueFromText(spec, given);
  if (typeof given === "object" && given !== null) {
    const { fromParts, store } = rulesOf(spec);
    const read = fromParts ? fromParts(spec, given, valueFromData as ItemReader) : store?.(given);
    return (read ?? given) as InputValue;
  }
  if (typeof given !== "number" && typeof given !== "boolean") return given;
  return rulesOf(spec).readsAsText?.(given) ? valueFromText(spec, String(given)) : given;
}

/** As `valueFromText`, for a default or a preset. In code, only text is converted. */
export function valueFromDesign<Given>(spec: InputSpec, given: Given): Given | InputValue {
  if (typeof given !== "string" || rulesOf(spec).keepsSpelling?.(spec, given)) return given;
  return readText(spec, given, valueFromDesign);
}

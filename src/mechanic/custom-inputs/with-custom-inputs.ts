import { CUSTOM_INPUT, customInputOf } from "../../design/inputs/custom-input.ts";
import type { CustomInput } from "../../design/inputs/custom-input.ts";
import { DefinitionError, isRecord } from "../../design/problems/definition-error.ts";
import { ProblemError } from "../../design/problems/problem.ts";
import type { DesignExports } from "../../design/manifest/read-manifest.ts";
import { findInputType } from "./input-types.ts";
import type { CustomInputModules, CustomInputType, Definition } from "./input-types.ts";
import { fromText, toText } from "./value-text.ts";

/** A project's own type takes the place of any other of ours: it may have had a "date" before we did. */
const FIXED_TYPES: unknown[] = "text number boolean color palette image font camera pick".split(
  " ",
);

function checkProperties(name: string, definition: Definition, type: CustomInputType): void {
  const fix = `See the input type "${definition.type as string}" in the project's inputs folder.`;
  const missing = type.requiredProperties?.find((key) => !(key in definition));
  if (missing) throw new DefinitionError(["inputs", name], `Has no ${missing}.`, fix);
  for (const [key, { validation }] of Object.entries(type.properties ?? {})) {
    const error = key in definition && validation?.(definition[key], definition);
    if (error) throw new DefinitionError(["inputs", name, key], error as string, fix);
  }
}

function asTextInput(name: string, definition: Definition, type: CustomInputType): Definition {
  const { initValue, prepareValue, validation } = type;
  checkProperties(name, definition, type);
  const initial = initValue ? initValue(definition) : definition.default;
  const initialText = toText(initial);
  const custom: CustomInput = {
    type: definition.type as string,
    definition: toText(definition),
    deliver(text) {
      // The initial value never left the sandbox, so it may hold more than JSON can.
      const value = text === initialText ? initial : fromText(text);
      const error = text !== initialText && validation?.(value, definition);
      if (error) throw new ProblemError({ headline: error as string });
      return prepareValue ? prepareValue(value, definition) : value;
    },
  };
  const { label, description, editable } = definition;
  return {
    type: "text",
    default: initialText,
    label,
    description,
    editable,
    [CUSTOM_INPUT]: custom,
  };
}

function mapValues(
  record: Record<string, unknown>,
  change: (value: unknown, key: string) => unknown,
): Record<string, unknown> {
  return Object.fromEntries(Object.entries(record).map(([key, old]) => [key, change(old, key)]));
}

/** Turns the design's inputs of the project's own types into text inputs that hold their values. */
export function withCustomInputs(
  design: DesignExports,
  modules: CustomInputModules,
): DesignExports {
  if (!isRecord(design.inputs)) return design;
  const inputs = mapValues(design.inputs, (definition, name) => {
    if (!isRecord(definition) || FIXED_TYPES.includes(definition.type)) return definition;
    const type = findInputType(modules, definition.type);
    return type ? asTextInput(name, definition, type) : definition;
  });
  const storedValue = (value: unknown, name: string): unknown =>
    customInputOf(inputs[name] as object | undefined) ? toText(value) : value;
  const presets = isRecord(design.presets)
    ? mapValues(design.presets, (set) => (isRecord(set) ? mapValues(set, storedValue) : set))
    : design.presets;
  return { ...design, inputs, presets };
}

import type { InputSpec } from "../manifest/manifest.ts";
import {
  expectKeys,
  expectRecord,
  DefinitionError,
  isRecord,
} from "../problems/definition-error.ts";
import { labelFrom, quote, suggest } from "../problems/wording.ts";
import { customInputOf } from "./custom-input.ts";
import { INPUT_TYPES, isInputType, rulesOf } from "./input-types.ts";
import type { InputDefinition, InputType } from "./input-types.ts";
import { valueFromDesign } from "./read-value.ts";
import { ofType } from "./rules.ts";
import type { Fault, KeyCheck } from "./rules.ts";
import type { InputOption, Primitive } from "./spec.ts";
import { valueError } from "./values.ts";

const COMMON_KEYS: Record<string, KeyCheck | null> = {
  type: null,
  default: null,
  label: ofType("string"),
  description: ofType("string"),
  group: ofType("string"),
  options: null,
  validation: ofType("function"),
  editable: ofType("boolean", "function"),
};

export function inputKeys(type: InputType): string[] {
  return Object.keys({ ...COMMON_KEYS, ...rulesOf({ type }).keys });
}

function isPrimitive(value: unknown): value is Primitive {
  return ["string", "boolean"].includes(typeof value) || Number.isFinite(value);
}

function toStored(definition: InputDefinition, written: unknown): unknown {
  return rulesOf(definition).store?.(written) ?? written;
}

/** Each option as the host sees it, with the value that the design gave it. */
export function listOptions(definition: InputDefinition): (InputOption & { given: unknown })[] {
  const { options } = definition;
  const isList = Array.isArray(options);
  return Object.entries(isList || isRecord(options) ? options : {}).map(([key, written], index) => {
    const given = toStored(definition, written);
    const label = isList ? String(isPrimitive(given) ? given : index + 1) : key;
    return { label, value: isPrimitive(given) ? given : label, given };
  });
}

/** The stored form of a default or a preset's value, which may name an option by value or by label. */
export function storedValue(definition: InputDefinition, written: unknown): unknown {
  const stored = toStored(definition, written);
  const all = listOptions(definition);
  const option =
    all.find(({ given }) => given === stored) ?? all.find(({ label }) => label === stored);
  return option ? option.value : stored;
}

function checkDefinition(name: string, written: unknown): asserts written is InputDefinition {
  const path = ["inputs", name];
  const record = expectRecord(written, path, `${name}: { type: "number", default: 1 }`);
  const { type } = record;
  if (!isInputType(type)) {
    const fix = suggest(String(type), INPUT_TYPES);
    throw new DefinitionError([...path, "type"], `Unknown input type ${quote(type)}.`, fix);
  }
  const checks = { ...COMMON_KEYS, ...rulesOf({ type }).keys };
  expectKeys(record, Object.keys(checks), path);
  for (const [key, check] of Object.entries(checks)) {
    const fault = record[key] !== undefined && check?.(record[key], record);
    if (fault) throw new DefinitionError([...path, key], ...fault);
  }
}

function readOptions(name: string, definition: InputDefinition): InputOption[] | undefined {
  if (definition.options === undefined) return undefined;
  const options = listOptions(definition).map(({ label, value }) => ({ label, value }));
  const fault: Fault | null | undefined =
    options.length === 0
      ? ["Has no options.", "Give a list of values, or an object of label to value."]
      : options.map(({ value }) => rulesOf(definition).checkOption?.(value)).find(Boolean);
  if (fault) throw new DefinitionError(["inputs", name, "options"], ...fault);
  return options;
}

export function readInput(name: string, definition: unknown): InputSpec {
  checkDefinition(name, definition);
  const { keys, fallback } = rulesOf(definition);
  const options = readOptions(name, definition);
  const given = storedValue(definition, definition.default);
  const custom = customInputOf(definition);
  const spec: InputSpec = {
    name,
    type: definition.type,
    label: definition.label ?? labelFrom(name),
    default: (given ?? options?.[0]?.value ?? fallback(definition)) as InputSpec["default"],
    description: definition.description,
    group: definition.group?.trim() || undefined,
    options,
    ...Object.fromEntries(Object.keys(keys).map((key) => [key, Reflect.get(definition, key)])),
    custom: custom && { type: custom.type, definition: custom.definition },
  };
  spec.default = valueFromDesign(spec, spec.default) as InputSpec["default"];
  const error = valueError(spec, spec.default);
  if (!error) return spec;
  throw new DefinitionError(["inputs", name, "default"], error, "Give a default that fits.");
}

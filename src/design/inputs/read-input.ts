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

/** An object of inputs may have one that is called "type". */
function isOneInput(of: object): of is InputDefinition {
  return typeof Reflect.get(of, "type") === "string";
}

function toStoredItem(of: NonNullable<InputDefinition["of"]>, item: unknown): unknown {
  if (isOneInput(of)) return storedValue(of, item);
  if (!isRecord(item)) return item;
  const stored = Object.entries(item).map(([name, value]) => [
    name,
    Object.hasOwn(of, name) ? storedValue(of[name]!, value) : value,
  ]);
  return Object.fromEntries(stored);
}

function toStored(definition: InputDefinition, written: unknown): unknown {
  const { of } = definition;
  if (of && Array.isArray(written))
    return JSON.stringify(written.map((item) => toStoredItem(of, item)));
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

function checkDefinition(path: string[], written: unknown): asserts written is InputDefinition {
  const record = expectRecord(written, path, `${path.at(-1)}: { type: "number", default: 1 }`);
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

function readOptions(path: string[], definition: InputDefinition): InputOption[] | undefined {
  if (definition.options === undefined) return undefined;
  const options = listOptions(definition).map(({ label, value }) => ({ label, value }));
  const fault: Fault | null | undefined =
    options.length === 0
      ? ["Has no options.", "Give a list of values, or an object of label to value."]
      : options.map(({ value }) => rulesOf(definition).checkOption?.(value)).find(Boolean);
  if (fault) throw new DefinitionError([...path, "options"], ...fault);
  return options;
}

/** These need a place of their own in the design: on the stage, on the timeline or in a dialog. */
const NO_ITEMS = ["camera", "pick", "audio", "video", "table"];

function readItem(name: string, definition: unknown, path: string[]): InputSpec {
  const spec = readInput(name, definition, path);
  if (NO_ITEMS.includes(spec.type)) {
    const fix = "Make it an input of its own.";
    throw new DefinitionError([...path, "type"], `A list cannot hold ${quote(spec.type)}.`, fix);
  }
  const key = ["editable", "group"].find((each) => Object.hasOwn(definition as object, each));
  if (key === undefined) return spec;
  throw new DefinitionError(
    [...path, key],
    "A list's item cannot have it.",
    "Give it to the list.",
  );
}

function readItems(of: unknown, path: string[]): InputSpec | InputSpec[] {
  const example = 'of: { type: "text" }, or of: { name: { type: "text" }, day: { type: "date" } }';
  const record = expectRecord(of, path, example);
  if (isOneInput(record)) return readItem("item", record, path);
  const fields = Object.entries(record);
  if (fields.length === 0) throw new DefinitionError(path, "Has no inputs.", `Write ${example}`);
  return fields.map(([name, field]) => readItem(name, field, [...path, name]));
}

export function readInput(name: string, definition: unknown, path = ["inputs", name]): InputSpec {
  checkDefinition(path, definition);
  const items = definition.type === "list" && { of: readItems(definition.of, [...path, "of"]) };
  const { keys, fallback } = rulesOf(definition);
  const options = readOptions(path, definition);
  const given = storedValue(definition, definition.default);
  const custom = customInputOf(definition);
  const own = {
    ...Object.fromEntries(Object.keys(keys).map((key) => [key, Reflect.get(definition, key)])),
    ...items,
  };
  const spec: InputSpec = {
    name,
    type: definition.type,
    label: definition.label ?? labelFrom(name),
    default: (given ?? options?.[0]?.value ?? fallback(own)) as InputSpec["default"],
    description: definition.description,
    group: definition.group?.trim() || undefined,
    options,
    ...own,
    custom: custom && { type: custom.type, definition: custom.definition },
  };
  spec.default = valueFromDesign(spec, spec.default) as InputSpec["default"];
  const error = valueError(spec, spec.default);
  if (!error) return spec;
  throw new DefinitionError([...path, "default"], error, "Give a default that fits.");
}

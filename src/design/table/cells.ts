import type { InputSpec, Preset } from "../manifest/manifest.ts";
import { rulesOf } from "../inputs/input-types.ts";
import { fileTextsIn } from "../inputs/item-files.ts";
import type { CellHint } from "../inputs/rules.ts";
import { optionNamed, valueFromText } from "../inputs/read-value.ts";
import { valueError } from "../inputs/values.ts";
import { quote, suggest } from "../problems/wording.ts";
import { nameKey } from "./table.ts";

/** `texts` are as `--input` takes them; only an input of several images has more than one. */
export type Reading = { texts: string[] } | { error: string };

/** An input as `--input` takes it. */
export interface TypedInput {
  name: string;
  text: string;
  /** The text is the path of a file that the list before it names, with this spelling. */
  standsFor?: string;
}

const URL_START = /^(data|https?):|^\/static\//i;

/** True where typed text is the path of a file. */
export function takesFile(spec: InputSpec): boolean {
  return !spec.options && rulesOf(spec).holds === "file";
}

export function toPath(written: string): string {
  // Windows puts quotes around a path that is copied.
  return written
    .trim()
    .replace(/^"(.+)"$/, "$1")
    .replaceAll("\\", "/");
}

/** The input, and after a list one more for each path among its items. */
export function withItemFiles<Input extends TypedInput>(spec: InputSpec, input: Input): Input[] {
  const value = spec.of && valueFromText(spec, input.text);
  if (!value || valueError(spec, value)) return [input];
  const paths = fileTextsIn(spec, value).filter((text) => text && !URL_START.test(text));
  return [input, ...paths.map((path) => ({ ...input, text: toPath(path), standsFor: path }))];
}

function readPaths({ multiple }: InputSpec, cell: string): Reading {
  const paths = (multiple ? cell.split(/[\n|]/) : [cell]).map(toPath);
  return { texts: paths.filter(Boolean) };
}

function readValue(spec: InputSpec, text: string): Reading {
  const value = valueFromText(spec, text);
  const error = valueError(spec, value);
  return error ? { error } : { texts: [typeof value === "boolean" ? String(value) : text] };
}

/** `cell` is not empty. */
export function readCell(spec: InputSpec, cell: string, hint: CellHint): Reading {
  if (takesFile(spec)) return readPaths(spec, cell);
  const read = rulesOf(spec).fromCell?.(spec, cell, hint);
  if (!read) return readValue(spec, cell);
  const orOption = (error: string): Reading =>
    optionNamed(spec, cell) ? { texts: [cell] } : { error };
  if ("error" in read) return orOption(read.error);
  const error = valueError(spec, read.value);
  return error ? orOption(error) : { texts: [String(read.value)] };
}

export function readPreset(presets: Preset[], cell: string): Reading {
  const preset =
    presets.find(({ name }) => name === cell) ??
    presets.find(({ name }) => nameKey(name) === nameKey(cell));
  if (preset) return { texts: [preset.name] };
  const names = presets.map(({ name }) => name);
  return { error: `The design has no preset ${quote(cell)}. ${suggest(cell, names)}` };
}

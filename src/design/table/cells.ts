import type { InputSpec, Preset } from "../manifest.ts";
import { valueError, valueFromText } from "../values.ts";
import { quote, suggest } from "../wording.ts";
import { nameKey } from "./table.ts";

/** `texts` are as `--input` takes them; only an input of several images has more than one. */
export type Reading = { texts: string[] } | { error: string };

/** As spreadsheets write them in German, French, Spanish, Italian, Portuguese and Dutch. */
const TRUE_WORDS = /^(y|t|x|wahr|vrai|verdadero|vero|verdadeiro|waar)$/i;
const FALSE_WORDS = /^(n|f|falsch|faux|falso|onwaar)$/i;

/** True where typed text is the path of a file. */
export function takesFile({ type, options }: InputSpec): boolean {
  return !options && (type === "image" || type === "font");
}

function readPaths({ multiple }: InputSpec, cell: string): Reading {
  const paths = (multiple ? cell.split(/[\n|]/) : [cell]).map((path) =>
    path.trim().replaceAll("\\", "/"),
  );
  return { texts: paths.filter(Boolean) };
}

function readValue(spec: InputSpec, text: string): Reading {
  const error = valueError(spec, valueFromText(spec, text));
  return error ? { error } : { texts: [text] };
}

/** `cell` is not empty. */
export function readCell(
  spec: InputSpec,
  cell: string,
  readNumber: (cell: string) => number[],
): Reading {
  if (takesFile(spec)) return readPaths(spec, cell);
  const word = cell.trim();
  const numbers = spec.type === "number" ? readNumber(word) : [];
  if (numbers.length > 1) {
    const [small, large] = numbers.sort((a, b) => Math.abs(a) - Math.abs(b));
    return {
      error: `${quote(word)} could be ${large} or ${small}. Write ${large} for the first, or ${word}0 for the second.`,
    };
  }
  if (numbers.length === 1) return readValue(spec, String(numbers[0]));
  if (spec.type === "boolean" && TRUE_WORDS.test(word)) return readValue(spec, "true");
  if (spec.type === "boolean" && FALSE_WORDS.test(word)) return readValue(spec, "false");
  // A spreadsheet takes 002000 for a number, and 2000 is a colour too, but another one.
  if (spec.type === "color" && !spec.options && /^\d{1,5}$/.test(word)) {
    return { error: `${quote(word)} may have lost its leading zeros. Write the colour with a #.` };
  }
  return readValue(spec, cell);
}

export function readPreset(presets: Preset[], cell: string): Reading {
  const preset =
    presets.find(({ name }) => name === cell) ??
    presets.find(({ name }) => nameKey(name) === nameKey(cell));
  if (preset) return { texts: [preset.name] };
  const names = presets.map(({ name }) => name);
  return { error: `The design has no preset ${quote(cell)}. ${suggest(cell, names)}` };
}

import type { Changes } from "./look.ts";
import type { InputValues, Manifest } from "../manifest/manifest.ts";
import { mapFileTexts } from "../inputs/item-files.ts";
import { valueFromText } from "../inputs/read-value.ts";
import { takesFile } from "../table/cells.ts";
import type { TypedInput } from "../table/cells.ts";

/**
 * What flags or a table's row ask for: the preset's values, with the typed ones on top. The design
 * must have the preset and the inputs. An input whose file is not found is left out.
 */
export function readChanges<Input extends TypedInput>(
  manifest: Manifest,
  typed: { preset: string | null; inputs: Input[]; seed: string | null },
  findFile: (input: Input) => File | undefined,
): Changes {
  const values: InputValues = {};
  for (const input of typed.inputs) {
    const { name, text } = input;
    const spec = manifest.inputs.find((other) => other.name === name)!;
    if (input.standsFor !== undefined) {
      const file = findFile(input);
      const put = (path: string): File | string => (path === input.standsFor && file) || path;
      values[name] = mapFileTexts(spec, values[name] ?? null, put);
      continue;
    }
    if (!takesFile(spec)) {
      values[name] = valueFromText(spec, text);
      continue;
    }
    const file = findFile(input);
    if (file) values[name] = spec.multiple ? [...((values[name] ?? []) as File[]), file] : file;
  }
  const preset = manifest.presets.find(({ name }) => name === typed.preset);
  return { inputs: { ...preset?.values, ...values }, seed: typed.seed ?? undefined };
}

import { isSizeInput, whyNotKeyed } from "./keyframes.ts";
import type { Look } from "./look.ts";
import type { InputValues, Manifest } from "./manifest.ts";
import { valueError } from "./values.ts";
import { quote } from "./wording.ts";

/** Parts stored values into those that the design takes today and those that it does not. */
export function sortValues(
  { inputs }: Manifest,
  values: InputValues,
): { fitting: InputValues; unfitting: InputValues } {
  const fits = ([name, value]: [string, unknown]): boolean =>
    inputs.some((spec) => spec.name === name && !valueError(spec, value));
  const entries = Object.entries(values);
  return {
    fitting: Object.fromEntries(entries.filter(fits)),
    unfitting: Object.fromEntries(entries.filter((entry) => !fits(entry))),
  };
}

/** A sentence for each value and each whole track that the design cannot use. */
export function listMisfits(
  manifest: Manifest,
  { inputs, keyframes }: Pick<Look, "inputs" | "keyframes">,
): string[] {
  const misfits = new Set<string>();
  const specs = new Map(manifest.inputs.map((spec) => [spec.name, spec]));
  for (const name of [...Object.keys(inputs), ...Object.keys(keyframes)]) {
    if (!specs.has(name)) misfits.add(`The design has no input ${quote(name)}.`);
  }
  for (const [name, spec] of specs) {
    const error = Object.hasOwn(inputs, name) && valueError(spec, inputs[name]);
    if (error) misfits.add(`The value of ${spec.label} no longer fits. ${error}`);
    if (Object.hasOwn(keyframes, name) && isSizeInput(spec)) misfits.add(whyNotKeyed(spec));
  }
  return [...misfits];
}

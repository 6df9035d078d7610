import { DEFAULT_SIDE_PX, isPictureSide } from "../limits.ts";
import type { Size } from "../limits.ts";
import type { InputSpec, InputValue, InputValues, Manifest, Preset } from "../manifest/manifest.ts";
import { rulesOf } from "./input-types.ts";
import type { ItemCheck } from "./rules.ts";
import { quote } from "../problems/wording.ts";

/** Why the value does not fit the input's type, range or options; null if it fits. */
export function valueError(spec: InputSpec, value: unknown): string | null {
  if (!spec.options) return rulesOf(spec).error(spec, value, valueError as ItemCheck);
  if (spec.options.some((option) => option.value === value)) return null;
  const allowed = spec.options.map((option) => quote(option.value)).join(", ");
  return `Must be one of ${allowed}, not ${quote(value)}.`;
}

/** `choices` holds only what the designer changed, so a new default in the code shows at once. */
export function valueOf(spec: InputSpec, choices: InputValues): InputValue {
  const choice = Object.hasOwn(choices, spec.name) ? choices[spec.name] : undefined;
  return choice === undefined ? spec.default : choice;
}

export function resolveValues({ inputs }: Manifest, choices: InputValues): InputValues {
  return Object.fromEntries(inputs.map((spec) => [spec.name, valueOf(spec, choices)]));
}

/** Sets the preset's values and takes back what other presets had set; other choices stay. */
export function applyPreset(
  { presets }: Manifest,
  choices: InputValues,
  preset: Preset | null,
): InputValues {
  const own = Object.entries(choices).filter(
    ([name, value]) => !presets.some(({ values }) => values[name] === value),
  );
  return { ...Object.fromEntries(own), ...preset?.values };
}

/** Values or tracks, less those of the inputs that `set` has: what is laid on top replaces them. */
export function withoutInputs<Value>(
  record: Readonly<Record<string, Value>>,
  set: InputValues,
): Record<string, Value> {
  return Object.fromEntries(Object.entries(record).filter(([name]) => !Object.hasOwn(set, name)));
}

/** The preset that the choices amount to: of those that match, the one that sets the most. */
export function matchingPreset(manifest: Manifest, choices: InputValues): Preset | undefined {
  const values = resolveValues(manifest, choices);
  return manifest.presets
    .filter((preset) => Object.entries(preset.values).every(([key, set]) => values[key] === set))
    .sort((a, b) => Object.keys(b.values).length - Object.keys(a.values).length)[0];
}

/** The size that a design is taken to have until its first picture: its `width` and `height` inputs. */
export function viewportOf({ width, height }: Record<string, unknown>): Size {
  return {
    width: isPictureSide(width) ? Math.round(width) : DEFAULT_SIDE_PX,
    height: isPictureSide(height) ? Math.round(height) : DEFAULT_SIDE_PX,
  };
}

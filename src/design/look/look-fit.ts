import { canFollow, followOf, whyNotFollowing } from "./follow.ts";
import { isSizeInput, whyNotKeyed } from "./keyframes.ts";
import type { Track } from "./keyframes.ts";
import { wholeLook } from "./look.ts";
import type { Look, SeededLook } from "./look.ts";
import { DEFAULT_SEED } from "../manifest/manifest.ts";
import type { InputSpec, InputValue, Manifest } from "../manifest/manifest.ts";
import { valueFromData } from "../inputs/read-value.ts";
import { valueError } from "../inputs/values.ts";
import { quote } from "../problems/wording.ts";

/** What the design itself spells stays as it is, so that a preset is still recognised. */
function readStored({ presets }: Manifest, spec: InputSpec, stored: InputValue): InputValue {
  const isOwn =
    stored === spec.default || presets.some(({ values }) => values[spec.name] === stored);
  const value = isOwn ? stored : valueFromData(spec, stored);
  return valueError(spec, value) ? stored : value;
}

/**
 * The look with its values and keys read as a flag's are. What does not fit stays as it was
 * written, and so does the `keyframes` object if no key changes.
 */
export function readLookValues(manifest: Manifest, look: Look): Look {
  const specs = new Map(manifest.inputs.map((spec) => [spec.name, spec]));
  const read = (name: string, value: InputValue): InputValue => {
    const spec = specs.get(name);
    return spec ? readStored(manifest, spec, value) : value;
  };
  const inputs = Object.entries(look.inputs).map(([name, value]) => [name, read(name, value)]);
  const changed = Object.entries(look.keyframes).flatMap(([name, track]): [string, Track][] => {
    const keys = track.map((key) => ({ ...key, value: read(name, key.value) }));
    return keys.some(({ value }, index) => value !== track[index]!.value) ? [[name, keys]] : [];
  });
  const keyframes =
    changed.length > 0 ? { ...look.keyframes, ...Object.fromEntries(changed) } : look.keyframes;
  return { ...look, inputs: Object.fromEntries(inputs), keyframes };
}

/** Reads a stored look for a design, and sets aside what does not fit. Without a manifest nothing is. */
export function fitLook(manifest: Manifest | null, stored: Look): SeededLook {
  const look = manifest ? readLookValues(manifest, wholeLook(stored)) : wholeLook(stored);
  const fits = ([name, value]: [string, unknown]): boolean =>
    manifest?.inputs.some((spec) => spec.name === name && !valueError(spec, value)) ?? true;
  const entries = Object.entries(look.inputs);
  return {
    ...look,
    seed: look.seed ?? DEFAULT_SEED,
    inputs: Object.fromEntries(entries.filter(fits)),
    setAside: Object.fromEntries(entries.filter((entry) => !fits(entry))),
  };
}

/** A sentence for each value, whole track and Follow that the design cannot use. */
export function listMisfits(
  manifest: Manifest,
  { inputs, keyframes, follow }: Pick<Look, "inputs" | "keyframes" | "follow">,
): string[] {
  const misfits = new Set<string>();
  const specs = new Map(manifest.inputs.map((spec) => [spec.name, spec]));
  for (const name of Object.keys({ ...inputs, ...keyframes, ...follow })) {
    if (!specs.has(name)) misfits.add(`The design has no input ${quote(name)}.`);
  }
  for (const [name, spec] of specs) {
    const error =
      Object.hasOwn(inputs, name) && valueError(spec, valueFromData(spec, inputs[name]));
    if (error) misfits.add(`The value of ${spec.label} no longer fits. ${error}`);
    if (Object.hasOwn(keyframes, name) && isSizeInput(spec)) misfits.add(whyNotKeyed(spec));
    if (followOf(follow, name) && !canFollow(spec)) misfits.add(whyNotFollowing(spec));
  }
  return [...misfits];
}

import { valueFromData } from "../../../design/inputs/read-value.ts";
import { fitLook, listMisfits } from "../../../design/look/look-fit.ts";
import { overlay } from "../../../design/look/look.ts";
import type { Look, SeededLook } from "../../../design/look/look.ts";
import type { InputValue, Manifest, Preset } from "../../../design/manifest/manifest.ts";
import { quote, suggest } from "../../../design/problems/wording.ts";
import type { Source } from "../../../protocol/web-player.ts";

/** The packed look in a share link, in its query, or alone. */
export function packedLookIn(given: string): string {
  return /(?:^|[?&])look=([^&]*)/.exec(given)?.[1] ?? given.trim();
}

export function noSuch(what: string, name: string, names: string[]): string {
  return `There is no ${what} ${quote(name)}. ${suggest(name, names)}`;
}

function presetNamed({ presets }: Manifest, name: string): Preset | undefined {
  return (
    presets.find((preset) => preset.name === name) ??
    presets.find((preset) => preset.name.toLowerCase() === name.toLowerCase())
  );
}

/** As on the command line: the preset over the look, and the inputs over both. What has no place is a fault. */
export function lookOf(
  manifest: Manifest,
  stored: Look,
  source: Pick<Source, "preset" | "seed" | "inputs">,
): { look: SeededLook; faults: string[] } {
  const faults = listMisfits(manifest, stored).map((misfit) => `The look: ${misfit}`);
  const namesOf = (items: { name: string }[]): string[] => items.map(({ name }) => name);
  const preset = presetNamed(manifest, source.preset);
  if (source.preset && !preset)
    faults.push(noSuch("preset", source.preset, namesOf(manifest.presets)));
  const given = Object.entries(source.inputs).flatMap(([name, value]): [string, InputValue][] => {
    const spec = manifest.inputs.find((other) => other.name === name);
    if (!spec) faults.push(noSuch("input", name, namesOf(manifest.inputs)));
    return spec && value !== undefined ? [[name, valueFromData(spec, value) as InputValue]] : [];
  });
  const inputs = { ...preset?.values, ...Object.fromEntries(given) };
  const look = overlay(fitLook(manifest, stored), { inputs, seed: source.seed || undefined });
  return { look, faults };
}

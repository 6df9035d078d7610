import { applyPreset } from "../../src/design/inputs/values.ts";
import { overlay } from "../../src/design/look/look.ts";
import type { Look } from "../../src/design/look/look.ts";
import type { Manifest, Preset } from "../../src/design/manifest/manifest.ts";
import type { Player } from "../../src/host/player/player.ts";

/** Puts the preset, or none, in place of the one in use. The designer's other choices stay. */
export function takePreset(player: Player, manifest: Manifest, preset: Preset | null): void {
  player.edit({ inputs: applyPreset(manifest, player.store.getState().look.inputs, preset) });
  // An input with keys takes the preset's value as a key.
  if (preset) player.setValues(preset.values);
}

/** The look with no preset, then with each. As on the command line, an input that one sets loses its keys. */
export function presetLooks(
  manifest: Manifest,
  look: Look,
): { preset: Preset | null; look: Look }[] {
  const own = { ...look, inputs: applyPreset(manifest, look.inputs, null) };
  return [null, ...manifest.presets].map((preset) => ({
    preset,
    look: overlay(own, { inputs: preset?.values ?? {} }),
  }));
}

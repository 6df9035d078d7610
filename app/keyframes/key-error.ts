import type { InputSpec } from "../../src/design/manifest.ts";
import type { PlayerState } from "../../src/host/player/state.ts";

/** What is wrong with the input's key at the playhead, or else with its first wrong key. */
export function keyErrorOf(spec: InputSpec, { keyErrors, playhead }: PlayerState): string | null {
  const own = keyErrors.filter(({ name }) => name === spec.name);
  const key = own.find(({ frame }) => frame === playhead) ?? own[0];
  return key ? `The key at frame ${key.frame}: ${key.error}` : null;
}

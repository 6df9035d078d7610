import { useShallow } from "zustand/shallow";
import { trackOf } from "../../src/design/look/keyframes.ts";
import type { InputSpec } from "../../src/design/manifest/manifest.ts";
import { valueOf } from "../../src/design/inputs/values.ts";
import { usePlayerState } from "../session/player-context.ts";

/** The `audio` inputs that have one sound for the whole design. */
export function useSoundInputs(): InputSpec[] {
  return usePlayerState(
    useShallow(({ manifest, look }) =>
      (manifest?.inputs ?? []).filter(
        (spec) =>
          spec.type === "audio" &&
          valueOf(spec, look.inputs) &&
          !trackOf(look.keyframes, spec.name),
      ),
    ),
  );
}

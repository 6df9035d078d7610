import { lazy, useMemo, useState } from "react";
import type { ReactNode } from "react";
import type { InputSpec } from "../../src/design/manifest.ts";
import type { StudioAccess } from "../../src/mechanic/studio/custom-input.tsx";
import { usePlayer, usePlayerState } from "../session/player-context.ts";
import { LazyOverlay } from "../ui/lazy-overlay.tsx";

const CustomInput = lazy(() => import("../../src/mechanic/studio/custom-input.tsx"));

/** The row of an input whose type is one of the project's own. */
export function CustomRow({ spec, specs }: { spec: InputSpec; specs: InputSpec[] }): ReactNode {
  const player = usePlayer();
  const [isOpen, setOpen] = useState(true);
  const script = usePlayerState((state) => state.customInputs);
  const choices = usePlayerState((state) => state.choices);
  const verdict = usePlayerState((state) => state.verdicts[spec.name]);
  const studio = useMemo<StudioAccess>(
    () => ({
      getChoices: () => player.store.getState().choices,
      setChoices: (next) => player.setChoices(next),
      onChoices: (listener) =>
        player.store.subscribe((state, before) => {
          if (state.choices !== before.choices) listener(state.choices, before.choices);
        }),
    }),
    [player],
  );

  return (
    <LazyOverlay isOpen={isOpen} onClose={() => setOpen(false)}>
      {script && <CustomInput {...{ studio, script, spec, specs, choices, verdict }} />}
    </LazyOverlay>
  );
}

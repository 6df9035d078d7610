import { lazy, useMemo, useState } from "react";
import type { ReactNode } from "react";
import { useShallow } from "zustand/shallow";
import type { InputSpec } from "../../src/design/manifest/manifest.ts";
import { shownValue } from "../../src/host/player/edits.ts";
import type { StudioAccess } from "../../src/mechanic/studio/custom-input.tsx";
import { KeyButton } from "../keyframes/key-button.tsx";
import { usePlayer, usePlayerState } from "../session/player-context.ts";
import { classNames } from "../ui/class-names.ts";
import { LazyOverlay } from "../ui/lazy-overlay.tsx";
import styles from "./row.module.css";
import { useInputState } from "./use-input-state.ts";

const CustomInput = lazy(() => import("../../src/mechanic/studio/custom-input.tsx"));

/** The row of an input whose type is one of the project's own. */
export function CustomRow({ spec, specs }: { spec: InputSpec; specs: InputSpec[] }): ReactNode {
  const player = usePlayer();
  const [isOpen, setOpen] = useState(true);
  const script = usePlayerState((state) => state.customInputs);
  const { hasKeys, error, isEditable } = useInputState(spec);
  const shown = usePlayerState(
    useShallow((state) => Object.fromEntries(specs.map((it) => [it.name, shownValue(it, state)]))),
  );
  const studio = useMemo<StudioAccess>(
    () => ({
      setValue: (name, value) => player.setValues({ [name]: value }),
      setChoices: (inputs) => player.edit({ inputs }),
      onChoices: (listener) =>
        player.store.subscribe(({ look }, { look: before }) => {
          if (look.inputs !== before.inputs) listener(look.inputs, before.inputs);
        }),
    }),
    [player],
  );

  return (
    <div className={classNames(styles.row, styles.custom)}>
      <div onFocus={hasKeys ? () => player.pause() : undefined}>
        <LazyOverlay isOpen={isOpen} onClose={() => setOpen(false)}>
          {script && <CustomInput {...{ studio, script, spec, specs, shown, error, isEditable }} />}
        </LazyOverlay>
      </div>
      <div className={styles.action}>
        <KeyButton spec={spec} isDisabled={!isEditable} />
      </div>
    </div>
  );
}

import type { ReactNode } from "react";
import { usePlayer, usePlayerState } from "../session/player-context.ts";
import { Button } from "../ui/button.tsx";
import { PanelHeader } from "../ui/panel-header.tsx";
import { CustomRow } from "./custom-row.tsx";
import { InputRow } from "./input-row.tsx";
import styles from "./inspector.module.css";
import { PresetRow } from "./preset-row.tsx";
import { SeedRow } from "./seed-row.tsx";

export function Inspector({ saveWarning }: { saveWarning: string | null }): ReactNode {
  const player = usePlayer();
  const manifest = usePlayerState((state) => state.manifest);
  const hasProblem = usePlayerState((state) => state.problem !== null);
  const hasChoices = usePlayerState((state) => Object.keys(state.choices).length > 0);

  return (
    <>
      <PanelHeader>
        <h2>Inputs</h2>
        <Button
          variant="quiet"
          className={styles.reset}
          disabled={!hasChoices}
          onClick={() => player.setChoices({})}
        >
          Reset all
        </Button>
      </PanelHeader>
      <div className={styles.sections}>
        {manifest && manifest.presets.length > 0 && (
          <section>
            <PresetRow manifest={manifest} />
          </section>
        )}
        {manifest && (
          <section>
            {manifest.inputs.map((spec) =>
              spec.custom ? (
                <CustomRow key={spec.name} spec={spec} specs={manifest.inputs} />
              ) : (
                <InputRow key={`${spec.type} ${spec.name}`} spec={spec} />
              ),
            )}
            {manifest.inputs.length === 0 && <p>This design has no inputs.</p>}
          </section>
        )}
        {!manifest && hasProblem && (
          <section>
            <p>The inputs appear once the design loads.</p>
          </section>
        )}
      </div>
      <div className={styles.footer}>
        <SeedRow />
        {saveWarning && <p role="alert">{saveWarning}</p>}
      </div>
    </>
  );
}

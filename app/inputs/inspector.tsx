import { useRef } from "react";
import type { ReactNode } from "react";
import { isAnimated } from "../../src/design/look/look.ts";
import type { InputSpec } from "../../src/design/manifest/manifest.ts";
import { TableSection } from "../batch/table-section.tsx";
import { HistoryButtons } from "../history/history-buttons.tsx";
import { tabStops } from "../shortcuts/focus.ts";
import { useCommands } from "../shortcuts/use-commands.ts";
import { LookButtons } from "../looks/look-buttons.tsx";
import { UnusedValues } from "../looks/unused-values.tsx";
import { usePlayer, usePlayerState } from "../session/player-context.ts";
import { Button } from "../ui/button.tsx";
import { PanelHeader } from "../ui/panel-header.tsx";
import { CustomRow } from "./custom-row.tsx";
import { GroupSection } from "./group-section.tsx";
import { byGroup, qualifierOf } from "./input-groups.ts";
import { InputRow } from "./input-row.tsx";
import styles from "./inspector.module.css";
import { PresetRow } from "./preset-row.tsx";
import { SeedRow } from "./seed-row.tsx";

const NO_CHOICES = {
  inputs: {},
  keyframes: {},
  frames: undefined,
  sound: undefined,
  follow: undefined,
};

export function Inspector({ saveWarning }: { saveWarning: string | null }): ReactNode {
  const player = usePlayer();
  const manifest = usePlayerState((state) => state.manifest);
  const hasProblem = usePlayerState((state) => state.problem !== null);
  const hasChoices = usePlayerState(
    ({ look }) => Object.keys(look.inputs).length > 0 || isAnimated(look),
  );
  const sectionsRef = useRef<HTMLDivElement>(null);
  useCommands({
    focusInputs() {
      // Not "Reset all", which the next Space would press.
      const stops = tabStops(sectionsRef.current!);
      stops.find((stop) => !stop.closest("header, h2"))?.focus();
    },
  });
  const specs = manifest?.inputs ?? [];
  const groups = byGroup(specs);
  const rowOf = (spec: InputSpec): ReactNode =>
    spec.custom ? (
      <CustomRow key={spec.name} spec={spec} specs={specs} />
    ) : (
      <InputRow
        key={`${spec.type} ${spec.name}`}
        spec={spec}
        qualifier={qualifierOf(spec, specs)}
      />
    );

  return (
    <>
      <PanelHeader>
        <div className={styles.tools}>
          <HistoryButtons />
          <span className={styles.spacer} />
          <LookButtons />
        </div>
      </PanelHeader>
      <div ref={sectionsRef} className={styles.sections}>
        {manifest && manifest.presets.length > 0 && (
          <section>
            <PresetRow manifest={manifest} />
          </section>
        )}
        {manifest && (
          <section>
            <header>
              <h2>Inputs</h2>
              <Button
                variant="quiet"
                disabled={!hasChoices}
                onClick={() => player.edit(NO_CHOICES)}
              >
                Reset all
              </Button>
            </header>
            {groups.get(undefined)?.map(rowOf)}
            {manifest.inputs.length === 0 && <p>This design has no inputs.</p>}
          </section>
        )}
        {[...groups].map(
          ([title, members]) =>
            title !== undefined && (
              <GroupSection key={title} title={title} specs={members}>
                {members.map(rowOf)}
              </GroupSection>
            ),
        )}
        {manifest && <UnusedValues manifest={manifest} />}
        {!manifest && hasProblem && (
          <section>
            <p>The inputs appear once the design loads.</p>
          </section>
        )}
      </div>
      {manifest && <TableSection manifest={manifest} />}
      <div className={styles.footer}>
        <SeedRow />
        {saveWarning && <p role="alert">{saveWarning}</p>}
      </div>
    </>
  );
}

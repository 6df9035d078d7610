import { useId } from "react";
import type { ReactNode } from "react";
import type { Manifest } from "../../src/design/manifest/manifest.ts";
import { matchingPreset } from "../../src/design/inputs/values.ts";
import { usePlayer, usePlayerState } from "../session/player-context.ts";
import { Select } from "../ui/select.tsx";
import { takePreset } from "./presets.ts";
import { Row } from "./row.tsx";

export function PresetRow({ manifest }: { manifest: Manifest }): ReactNode {
  const player = usePlayer();
  const id = useId();
  const choices = usePlayerState((state) => state.look.inputs);
  return (
    <Row id={id} label="Preset">
      <Select
        id={id}
        value={matchingPreset(manifest, choices)?.name ?? ""}
        onChange={({ target }) => {
          const preset = manifest.presets.find(({ name }) => name === target.value);
          takePreset(player, manifest, preset ?? null);
        }}
      >
        <option value="">None</option>
        {manifest.presets.map(({ name }) => (
          <option key={name} value={name}>
            {name}
          </option>
        ))}
      </Select>
    </Row>
  );
}

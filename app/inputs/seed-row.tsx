import { Dices } from "lucide-react";
import { useId } from "react";
import type { ReactNode } from "react";
import { usePlayer, usePlayerState } from "../session/player-context.ts";
import { IconButton } from "../ui/button.tsx";
import { TextField } from "../ui/text-field.tsx";
import { Row } from "./row.tsx";

/** Six digits: short enough to read out or to type after `--seed`. */
function randomSeed(): string {
  return String(100_000 + Math.floor(Math.random() * 900_000));
}

export function SeedRow(): ReactNode {
  const player = usePlayer();
  const id = useId();
  const seed = usePlayerState((state) => state.seed);
  const shuffle = (): void => player.setSeed(randomSeed());
  return (
    <Row
      id={id}
      label="Seed"
      action={<IconButton icon={Dices} label="Shuffle" tipAlign="end" onClick={shuffle} />}
    >
      <TextField id={id} value={seed} onChange={({ target }) => player.setSeed(target.value)} />
    </Row>
  );
}

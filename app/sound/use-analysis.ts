import { useEffect, useState } from "react";
import type { SoundSource } from "../../src/design/look/soundtrack.ts";
import { toProblem } from "../../src/design/problems/problem.ts";
import type { Problem } from "../../src/design/problems/problem.ts";
import type { SoundAnalysis } from "../../src/design/sound/analysis.ts";
import type * as sound from "../../src/host/sound/index.ts";
import type { Composition } from "../../src/host/composition.ts";
import { usePlayer } from "../session/player-context.ts";

export interface Analysed {
  source: SoundSource;
  analysis?: SoundAnalysis;
  /** Here so that the code for sound is loaded only with a sound. */
  soundtrackLevel?: typeof sound.soundtrackLevel;
  problem?: Problem;
}

async function analyse(composition: Composition, source: SoundSource): Promise<Analysed> {
  try {
    const { analyzeSound, soundtrackLevel } = await import("../../src/host/sound/index.ts");
    return { source, analysis: await analyzeSound(composition, source), soundtrackLevel };
  } catch (error) {
    return { source, problem: toProblem(error) };
  }
}

/** A sound's length, waveform and beats, or why it cannot be read. Null until that is known. */
export function useAnalysis(source: SoundSource | undefined): Analysed | null {
  const player = usePlayer();
  const [latest, setLatest] = useState<Analysed | null>(null);
  useEffect(() => {
    if (source === undefined) return undefined;
    let isOver = false;
    let bundle: Composition["bundle"] | null = null;
    // A file in static/ may have changed with the code.
    function update(composition: Composition | null): void {
      if (!composition || composition.bundle === bundle) return;
      bundle = composition.bundle;
      void analyse(composition, source!).then((result) => isOver || setLatest(result));
    }
    void player.currentComposition().then(update);
    const stop = player.onComposition(update);
    return () => {
      isOver = true;
      stop();
    };
  }, [player, source]);
  return latest?.source === source ? latest : null;
}

import { useMemo } from "react";
import { followCurve } from "../../src/design/look/follow-curve.ts";
import type { Curve } from "../../src/design/look/follow-curve.ts";
import { canFollow, followOf } from "../../src/design/look/follow.ts";
import type { InputSpec } from "../../src/design/manifest/manifest.ts";
import { usePlayerState } from "../session/player-context.ts";
import { useAnalysis } from "../sound/use-analysis.ts";

/** The value at each frame of an input that follows; null for any other. */
export function useFollowCurve(spec: InputSpec): Curve | null {
  const follow = usePlayerState(({ look }) => followOf(look.follow, spec.name));
  const seed = usePlayerState(({ look }) => look.seed);
  const frameRate = usePlayerState(({ manifest }) => manifest?.frameRate ?? 1);
  const sound = usePlayerState(({ look }) => (follow?.source === "sound" ? look.sound : undefined));
  const analysed = useAnalysis(sound?.file);
  return useMemo(() => {
    if (!follow || !canFollow(spec)) return null;
    const { analysis, soundtrackLevel } = analysed ?? {};
    const level = sound && analysis ? soundtrackLevel!(analysis, sound, frameRate) : null;
    return followCurve(spec, follow, { seed, frameRate, level });
  }, [spec, follow, seed, frameRate, sound, analysed]);
}

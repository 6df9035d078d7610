import type { SoundSource } from "../../design/look/soundtrack.ts";
import { toProblem } from "../../design/problems/problem.ts";
import type { SoundAnswer } from "../../protocol/messages.ts";
import type { SoundOrigin } from "./media-source.ts";

/** What a sandbox has asked about a sound. It never rejects. */
export async function answerSandbox(
  origin: SoundOrigin,
  { source, wantsAnalysis }: { source: SoundSource; wantsAnalysis: boolean },
): Promise<SoundAnswer> {
  try {
    const { analyzeSound, soundLength } = await import("./index.ts");
    const duration = await soundLength(origin, source);
    return wantsAnalysis
      ? { duration, analysis: await analyzeSound(origin, source) }
      : { duration };
  } catch (error) {
    return { error: toProblem(error).headline };
  }
}

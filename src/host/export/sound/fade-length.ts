import type { Composition } from "../../composition.ts";
import type { Sandbox } from "../../iframe/sandbox.ts";
import { reachFrame } from "../../reach-frame.ts";

/**
 * A range is an excerpt, so the soundtrack fades out where the design ends, and not where the range
 * does. This gives the design's length if that is near enough to `rangeEnd` to matter, else null.
 */
export async function lengthWithinFade(
  { manifest, look }: Composition,
  sandbox: Sandbox,
  rangeEnd: number,
  signal: AbortSignal,
): Promise<number | null> {
  const fadeFrames = Math.ceil((look.sound?.fadeOut ?? 0) * manifest.frameRate);
  const { mode, frames: stated } = manifest.timeline ?? {};
  const most = stated === undefined ? null : Math.max(stated, rangeEnd);
  const isKnown = manifest.isEndless || (mode === "direct" && most !== null) || most === rangeEnd;
  if (fadeFrames === 0 || isKnown) return most;
  const frame = Math.min(rangeEnd + fadeFrames, most ?? Infinity) - 1;
  // An error in a frame past the range is none of this export's.
  const outcome = await reachFrame(
    sandbox,
    { frame, seek: "replay", use: "count" },
    { signal },
  ).catch(() => null);
  return outcome?.status === "end" ? outcome.length : most;
}

import { playedSeconds } from "../../design/look/soundtrack.ts";
import type { Clip } from "../../design/sound/clip.ts";
import { inputSounds } from "../../design/sound/look-sounds.ts";
import type { Composition } from "../composition.ts";
import { soundLength } from "./sound-facts.ts";

/** The soundtrack and the `audio` inputs. `length` is the design's, where a fade ends; null if unknown. */
export async function lookClips(composition: Composition, length: number | null): Promise<Clip[]> {
  const { manifest, look } = composition;
  const { frameRate } = manifest;
  const clips = inputSounds(manifest, look).map(({ source, startFrame, endFrame }): Clip => {
    const start = startFrame / frameRate;
    return { source, start, end: endFrame / frameRate, time: start, rate: 1, volume: 1 };
  });
  if (!look.sound) return clips;
  const { file, start: frame = 0, skip = 0, volume = 1, fadeIn = 0, fadeOut = 0 } = look.sound;
  const start = frame / frameRate;
  const played = playedSeconds(look.sound, await soundLength(composition, file));
  const end = Math.min(start + played, (length ?? Infinity) / frameRate);
  return [{ source: file, start, end, time: skip, rate: 1, volume, fadeIn, fadeOut }, ...clips];
}

import { trackOf } from "../look/keyframes.ts";
import type { Look } from "../look/look.ts";
import type { SoundSource } from "../look/soundtrack.ts";
import type { Manifest } from "../manifest/manifest.ts";

/** An `audio` input's file, from one frame up to another. */
export interface InputSound {
  source: SoundSource;
  startFrame: number;
  endFrame: number;
}

/** The files of a resolved look's `audio` inputs that are heard. A key changes the file, and not the time in it. */
export function inputSounds({ inputs }: Manifest, look: Look): InputSound[] {
  const heard = inputs.filter(({ type, muted }) => type === "audio" && !muted);
  return heard.flatMap(({ name }) => {
    const keys = trackOf(look.keyframes, name) ?? [{ frame: 0, value: look.inputs[name] }];
    return keys.flatMap(({ frame, value }, index) => {
      const [startFrame, endFrame] = [index === 0 ? 0 : frame, keys[index + 1]?.frame ?? Infinity];
      return value ? [{ source: value as SoundSource, startFrame, endFrame }] : [];
    });
  });
}

/** The design's own elements may be heard too, which only running it tells. */
export function hasSound(manifest: Manifest, look: Look): boolean {
  return look.sound !== undefined || inputSounds(manifest, look).length > 0;
}

import { fieldOf, itemsOf } from "../inputs/list.ts";
import { trackOf } from "../look/keyframes.ts";
import type { Look } from "../look/look.ts";
import type { SoundSource } from "../look/soundtrack.ts";
import type { InputSpec, Manifest } from "../manifest/manifest.ts";

/** An `audio` input's file, from one frame up to another. */
export interface InputSound {
  source: SoundSource;
  startFrame: number;
  endFrame: number;
}

/** The value itself, or those among a list's items. */
function heardIn(spec: InputSpec, value: unknown): SoundSource[] {
  const { of } = spec;
  if (!of) return spec.type === "audio" && !spec.muted && value ? [value as SoundSource] : [];
  return (itemsOf(value) ?? []).flatMap((item) =>
    [of]
      .flat()
      .flatMap((field) =>
        heardIn(field, field === of ? (item ?? field.default) : fieldOf(item, field)),
      ),
  );
}

function mayBeHeard({ type, of = [] }: InputSpec): boolean {
  return type === "audio" || [of].flat().some(mayBeHeard);
}

/** The files of a resolved look's `audio` inputs that are heard. A key changes the file, and not the time in it. */
export function inputSounds({ inputs }: Manifest, look: Look): InputSound[] {
  return inputs.filter(mayBeHeard).flatMap((spec) => {
    const keys = trackOf(look.keyframes, spec.name) ?? [
      { frame: 0, value: look.inputs[spec.name] },
    ];
    return keys.flatMap(({ frame, value }, index) =>
      heardIn(spec, value).map((source) => ({
        source,
        startFrame: index === 0 ? 0 : frame,
        endFrame: keys[index + 1]?.frame ?? Infinity,
      })),
    );
  });
}

/** The design's own elements may be heard too, which only running it tells. */
export function hasSound(manifest: Manifest, look: Look): boolean {
  return look.sound !== undefined || inputSounds(manifest, look).length > 0;
}

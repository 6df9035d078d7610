import type { InputSpec, InputValue } from "../../src/design/manifest/manifest.ts";
import { ProblemError } from "../../src/design/problems/problem.ts";
import { quote } from "../../src/design/problems/wording.ts";
import { shownValue } from "../../src/host/player/edits.ts";
import type { Player } from "../../src/host/player/player.ts";
import type { Sort } from "./sort-file.ts";

/** A place that could take a file. */
export interface Destination {
  label: string;
  /** What taking it would do. */
  hint: string;
  takesMany: boolean;
  /** Resolves to what there is to say of it. It rejects, having changed nothing, if the files are refused. */
  take: (files: File[]) => Promise<Outcome>;
}

export interface Outcome {
  done: string[];
  notices: string[];
}

export type InputSort = Exclude<Sort, "look">;

const TYPES: Record<InputSort, string> = {
  picture: "image",
  font: "font",
  sound: "audio",
  video: "video",
  table: "table",
};

function takesFile(spec: InputSpec, sort: InputSort): boolean {
  return spec.type === TYPES[sort] && !spec.options;
}

function uploadsIn(value: InputValue): File[] {
  return [value].flat().filter((item) => item instanceof File);
}

/** A value that the design refuses is taken back. */
async function setChecked(player: Player, spec: InputSpec, value: InputValue): Promise<void> {
  const { look: before, playhead } = player.store.getState();
  player.setValues({ [spec.name]: value });
  const { look: changed } = player.store.getState();
  await player.currentComposition();
  const { look, verdicts, keyErrors } = player.store.getState();
  const key = keyErrors.find(({ name, frame }) => name === spec.name && frame === playhead);
  const error = verdicts[spec.name]?.error ?? key?.error;
  if (!error) return;
  if (look === changed) player.edit(before);
  throw new ProblemError({ headline: `${spec.label} cannot take it.`, detail: error });
}

function inputDestination(player: Player, spec: InputSpec, sort: InputSort): Destination {
  const takesMany = !!spec.multiple;
  const current = (): InputValue => shownValue(spec, player.store.getState());
  const [upload] = uploadsIn(current());
  const replaced = upload ? upload.name : current() ? `its ${sort}` : null;
  return {
    label: spec.label,
    hint: takesMany ? "Adds to what it has" : replaced ? `Replaces ${replaced}` : "Empty",
    takesMany,
    async take(files) {
      const notices: string[] = [];
      await setChecked(player, spec, takesMany ? [...uploadsIn(current()), ...files] : files[0]!);
      const what = files.length > 1 ? `${files.length} files` : quote(files[0]!.name);
      return { done: [`${what} went to ${spec.label}.`], notices };
    },
  };
}

/** The inputs that could take such a file. */
export function destinationsOf(player: Player, sort: InputSort): Destination[] {
  const { manifest, verdicts } = player.store.getState();
  const inputs = (manifest?.inputs ?? [])
    .filter((spec) => takesFile(spec, sort))
    .filter(({ name }) => verdicts[name]?.editable !== false)
    .map((spec) => inputDestination(player, spec, sort));
  return inputs;
}

import type { InputType } from "../../src/design/inputs/input-types.ts";
import { itemsOf, newItem, storeItems } from "../../src/design/inputs/list.ts";
import { uploadsIn } from "../../src/design/inputs/upload.ts";
import type { InputSpec, InputValue } from "../../src/design/manifest/manifest.ts";
import { ProblemError } from "../../src/design/problems/problem.ts";
import { quote } from "../../src/design/problems/wording.ts";
import { shownValue } from "../../src/host/player/edits.ts";
import type { Player } from "../../src/host/player/player.ts";
import { takeSound } from "../sound/add-sound.ts";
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

const TYPES: Record<InputSort, InputType> = {
  picture: "image",
  font: "font",
  sound: "audio",
  video: "video",
  table: "table",
};

function takesFile(spec: InputSpec, sort: InputSort): boolean {
  return spec.type === TYPES[sort] && !spec.options;
}

/** The spec of a list's items that takes the file, or that of their one field that does. */
function itemTaking({ of }: InputSpec, sort: InputSort): InputSpec | undefined {
  const takers = [of ?? []].flat().filter((spec) => takesFile(spec, sort));
  return takers.length === 1 && sort !== "table" ? takers[0] : undefined;
}

async function valueWith(
  spec: InputSpec,
  sort: InputSort,
  { files, old, notices }: { files: File[]; old: InputValue; notices: string[] },
): Promise<InputValue> {
  const field = itemTaking(spec, sort);
  if (field) {
    const { of } = spec;
    const added = files.map((file) =>
      Array.isArray(of) ? { ...(newItem(of) as object), [field.name]: file } : file,
    );
    return storeItems([...(itemsOf(old) ?? []), ...added]);
  }
  if (sort !== "table")
    return spec.multiple ? [...(Array.isArray(old) ? old : uploadsIn(old)), ...files] : files[0]!;
  const { readTableInput } = await import("../../src/design/table/table-input.ts");
  return readTableInput(files[0]!, (notice) => notices.push(notice));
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
  const takesMany = spec.type === "list" || !!spec.multiple;
  const current = (): InputValue => shownValue(spec, player.store.getState());
  const [upload] = uploadsIn(current());
  const replaced = upload ? upload.name : current() ? `its ${sort}` : null;
  return {
    label: spec.label,
    hint: takesMany ? "Adds to what it has" : replaced ? `Replaces ${replaced}` : "Empty",
    takesMany,
    async take(files) {
      const notices: string[] = [];
      await setChecked(
        player,
        spec,
        await valueWith(spec, sort, { files, old: current(), notices }),
      );
      const what = files.length > 1 ? `${files.length} files` : quote(files[0]!.name);
      return { done: [`${what} went to ${spec.label}.`], notices };
    },
  };
}

function soundtrack(player: Player): Destination {
  return {
    label: "Soundtrack",
    hint: player.store.getState().look.sound ? "Replaces its sound" : "Empty",
    takesMany: false,
    async take([file]) {
      await takeSound(player, file!);
      return { done: [`${quote(file!.name)} is the soundtrack.`], notices: [] };
    },
  };
}

/** The inputs that could take such a file. A sound that none takes is the soundtrack, and so is a video's. */
export function destinationsOf(player: Player, sort: InputSort): Destination[] {
  const { manifest, verdicts } = player.store.getState();
  const inputs = (manifest?.inputs ?? [])
    .filter((spec) => takesFile(spec, sort) || itemTaking(spec, sort))
    .filter(({ name }) => verdicts[name]?.editable !== false)
    .map((spec) => inputDestination(player, spec, sort));
  if (sort === "video" && inputs.length === 0) return destinationsOf(player, "sound");
  return sort === "sound" && inputs.length !== 1 ? [...inputs, soundtrack(player)] : inputs;
}

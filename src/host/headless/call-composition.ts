import { mostBytesOf } from "../../design/inputs/item-files.ts";
import { withoutInputs } from "../../design/inputs/values.ts";
import { LIMITS } from "../../design/limits.ts";
import { isSizeInput, trackOf, whyNotKeyed } from "../../design/look/keyframes.ts";
import { withTimeline } from "../../design/look/look-check.ts";
import { readLookFile } from "../../design/look/look-file.ts";
import { fitLook, listMisfits } from "../../design/look/look-fit.ts";
import { EMPTY_LOOK, overlay } from "../../design/look/look.ts";
import type { Changes, NamedLook, SeededLook } from "../../design/look/look.ts";
import { readChanges } from "../../design/look/typed-changes.ts";
import type { InputValues, Manifest } from "../../design/manifest/manifest.ts";
import { choosesSize } from "../../design/print/page-layout.ts";
import { toProblem, UsageError } from "../../design/problems/problem.ts";
import { quote, suggest } from "../../design/problems/wording.ts";
import { takesFile } from "../../design/table/cells.ts";
import { describeColumn } from "../../design/table/table.ts";
import type { DesignCall } from "../../protocol/render.ts";
import { assertSoundtrack, checkLook } from "../composition.ts";
import type { Composition } from "../composition.ts";
import type { LoadedSandbox } from "../iframe/warm-sandbox.ts";
import { assertStaticFilesOnly, fileUrlsOf } from "./call-limits.ts";
import { lentFile } from "./lent-file.ts";

type TypedInput = DesignCall["inputs"][number];

/** Sandboxes tell files apart by name, size and date, so each one gets a date of its own. */
let filesRead = 0;

/** Without a name, it is the soundtrack. */
function inputError({ name, column, address }: Partial<TypedInput>, error: string): UsageError {
  const flag = name === undefined ? "--sound" : `--input ${name}`;
  return new UsageError(
    `${column === undefined ? flag : describeColumn(column, address)}: ${error}`,
  );
}

function named<Item extends { name: string }>(items: Item[], name: string, what: string): Item {
  const item = items.find((candidate) => candidate.name === name);
  if (item) return item;
  throw new UsageError(
    `The design has no ${what} ${quote(name)}.`,
    suggest(
      name,
      items.map((other) => other.name),
    ),
  );
}

export async function fetchFile(
  input: NonNullable<DesignCall["sound"]>,
  index: number,
  mostBytes: number,
): Promise<File> {
  const url = `job/input?index=${index}&mostBytes=${mostBytes}`;
  const response = await fetch(url);
  if (!response.ok) throw inputError(input, await response.text());
  const blob =
    response.status === 204
      ? ((await lentFile()) ?? (await (await fetch(`${url}&copy`)).blob()))
      : await response.blob();
  return new File([blob], input.text.split(/[\\/]/).at(-1)!, {
    type: blob.type,
    lastModified: ++filesRead,
  });
}

/** What a call names. The rows of one call share it. */
export interface Sources {
  fetchFile: typeof fetchFile;
  stored: NamedLook | null;
}

export function sourcesOf({ look }: DesignCall): Sources {
  return { fetchFile, stored: look === undefined ? null : readLookFile(look) };
}

/** A table is read here, where its sheet is known. */
async function readTableFile(
  input: TypedInput,
  file: File,
  onNotice: (text: string) => void,
): Promise<string> {
  const { readTableInput } = await import("../../design/table/table-input.ts");
  return readTableInput(file, onNotice, input.sheet).catch((error: unknown) => {
    throw inputError(input, toProblem(error).headline);
  });
}

async function changesOf(
  manifest: Manifest,
  call: DesignCall,
  onNotice: (text: string) => void,
  sources: Sources,
): Promise<Changes> {
  if (call.preset !== null) named(manifest.presets, call.preset, "preset");
  const files = new Map<TypedInput, File>();
  const tables: InputValues = {};
  for (const [index, input] of call.inputs.entries()) {
    const spec = named(manifest.inputs, input.name, "input");
    if (call.limits || (!takesFile(spec) && input.standsFor === undefined)) continue;
    const file = await sources.fetchFile(input, index, mostBytesOf(spec));
    if (spec.type === "table") tables[spec.name] = await readTableFile(input, file, onNotice);
    else files.set(input, file);
  }
  const changes = readChanges(manifest, call, (input) => files.get(input));
  const urls = call.limits && fileUrlsOf(manifest, call);
  const soundFile =
    call.sound && (await sources.fetchFile(call.sound, call.inputs.length, LIMITS.soundBytes));
  return { ...changes, soundFile, inputs: { ...changes.inputs, ...tables, ...urls } };
}

/** What fits of a look, under the changes. Each part that does not fit gets a notice. */
async function overlayStored(
  { sandbox, manifest }: LoadedSandbox,
  stored: NamedLook,
  changes: Changes,
  { design, limits }: DesignCall,
  onNotice: (text: string) => void,
): Promise<SeededLook> {
  const wanted = overlay(fitLook(manifest, stored), changes);
  const { inputs, setAside = {}, keyframes, follow } = wanted;
  const sized = manifest.inputs.find((spec) => isSizeInput(spec) && trackOf(keyframes, spec.name));
  if (sized) throw new UsageError(`--look: ${whyNotKeyed(sized)}`);

  if (limits) assertStaticFilesOnly(manifest, wanted);

  const leaveOut = (reason: string): void => {
    if (limits) throw new UsageError(`--look: ${reason}`);
    onNotice(`--look: ${reason} That is left out.`);
  };
  if (stored.design !== design)
    onNotice(`--look: It was made for the design ${quote(stored.design)}.`);
  const unused = withoutInputs(setAside, changes.inputs);
  listMisfits(manifest, { inputs: unused, keyframes, follow }).forEach(leaveOut);
  const { look, verdicts, keyErrors } = await checkLook(sandbox, manifest, wanted, changes.inputs);
  const own = withoutInputs(inputs, changes.inputs);
  for (const { name, label } of manifest.inputs) {
    const error = Object.hasOwn(own, name) && verdicts[name]?.error;
    if (error) leaveOut(`The value of ${label} no longer fits. ${error}`);
  }
  for (const { name, frame, error } of keyErrors) {
    leaveOut(`The key of ${name} at frame ${frame} does not fit. ${error}`);
  }
  return look;
}

/** Lays what was typed over the call's look. A typed value that the design refuses is an error. */
export async function compositionOf(
  loaded: LoadedSandbox,
  call: DesignCall,
  onNotice: (text: string) => void,
  sources = sourcesOf(call),
): Promise<Composition> {
  const { project, bundle, sandbox, manifest } = loaded;
  const { design } = call;
  const changes = await changesOf(manifest, call, onNotice, sources);
  if (call.limits) assertStaticFilesOnly(manifest, { ...changes, keyframes: {} });
  const typed = await checkLook(sandbox, manifest, overlay(EMPTY_LOOK, changes));
  for (const name of Object.keys(changes.inputs)) {
    const error = typed.verdicts[name]?.error;
    if (error)
      throw inputError(call.inputs.find((input) => input.name === name) ?? { name }, error);
  }
  const { stored } = sources;
  const look = stored ? await overlayStored(loaded, stored, changes, call, onNotice) : typed.look;
  await assertSoundtrack({ project, bundle, look }).catch((error: unknown) => {
    const { headline } = toProblem(error);
    throw call.sound ? inputError(call.sound, headline) : new UsageError(`--look: ${headline}`);
  });
  const isSizeChosen = choosesSize({ ...stored?.inputs, ...changes.inputs });
  return { project, design, bundle, manifest: withTimeline(manifest, look), look, isSizeChosen };
}

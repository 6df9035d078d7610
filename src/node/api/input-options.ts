import { mkdtemp, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { mimes } from "mrmime";
import { dayOf } from "../../design/inputs/date.ts";
import { mostBytesOf } from "../../design/inputs/item-files.ts";
import { uploadSizeError } from "../../design/inputs/upload.ts";
import { LIMITS } from "../../design/limits.ts";
import type { InputSpec, Manifest } from "../../design/manifest/manifest.ts";
import { isRecord } from "../../design/problems/definition-error.ts";
import { UsageError } from "../../design/problems/problem.ts";
import { quote } from "../../design/problems/wording.ts";
import { takesFile, withItemFiles } from "../../design/table/cells.ts";
import type { DesignCall } from "../../protocol/render.ts";
import type { Options } from "./option-values.ts";

type Inputs = DesignCall["inputs"];

/** A name that any disk takes, with an ending that tells the Blob's type. */
export function uploadName(blob: Blob): string {
  const own = blob instanceof File ? blob.name.replace(/[\\/:*?"<>|\p{Cc}]|^\.+/gu, "_") : "";
  const name = own.slice(-60) || "upload";
  const endings = Object.keys(mimes).filter((ending) => mimes[ending] === blob.type.split(";")[0]);
  const isTold = endings.length === 0 || endings.includes(name.split(".").at(-1)!.toLowerCase());
  return isTold ? name : `${name}.${endings[0]}`;
}

/** The `input` option: texts such as `title=Hello`. */
export function readInputPairs({ input }: Options): Inputs {
  return [input ?? []].flat().map((pair: unknown) => {
    const [, name, text] = (typeof pair === "string" && /^([^=]+)=(.*)$/s.exec(pair)) || [];
    if (name) return { name, text: text! };
    throw new UsageError(`--input cannot be ${quote(pair)}.`, "Write --input <name>=<value>");
  });
}

async function saveBlob(
  flag: string,
  mostBytes: number,
  blob: Blob,
  folder: () => string,
): Promise<string> {
  const name = uploadName(blob);
  const error = uploadSizeError({ name, size: blob.size }, mostBytes);
  if (error) throw new UsageError(`${flag}: ${error}`);
  const path = join(await mkdtemp(join(folder(), "upload-")), name);
  await writeFile(path, blob.stream());
  return path;
}

function saveUpload(spec: InputSpec, blob: Blob, folder: () => string): Promise<string> {
  return saveBlob(`--input ${spec.name}`, mostBytesOf(spec), blob, folder);
}

/** The `sound` option. A Blob becomes a file in `folder`. */
export async function readSound(
  { sound }: Options,
  folder: () => string,
): Promise<DesignCall["sound"]> {
  if (sound == null) return undefined;
  if (sound instanceof Blob)
    return { text: await saveBlob("--sound", LIMITS.soundBytes, sound, folder) };
  if (typeof sound === "string" && sound !== "") return { text: sound };
  throw new UsageError(`--sound cannot be ${quote(sound)}.`, "Give a path or a Blob.");
}

/** JSON in which a Blob is the path of its file, and a Date its day. */
async function toJson(spec: InputSpec, value: unknown, folder: () => string): Promise<string> {
  const paths = new Map<Blob, string>();
  function write(this: Record<string, unknown>, key: string, part: unknown): unknown {
    if (this[key] instanceof Date) return dayOf(this[key]);
    if (!(part instanceof Blob)) return part;
    if (!paths.has(part)) paths.set(part, "");
    return paths.get(part);
  }
  const json = JSON.stringify(value, write);
  for (const blob of paths.keys()) paths.set(blob, await saveUpload(spec, blob, folder));
  return paths.size === 0 ? json : JSON.stringify(value, write);
}

async function toTexts(spec: InputSpec, value: unknown, folder: () => string): Promise<string[]> {
  if (typeof value === "string") return [value];
  if (takesFile(spec)) {
    if (Array.isArray(value) && spec.multiple)
      return (await Promise.all(value.map((item) => toTexts(spec, item, folder)))).flat();
    if (value instanceof Blob) return [await saveUpload(spec, value, folder)];
    if (Array.isArray(value) && spec.type === "table") {
      const rows = new File([await toJson(spec, value, folder)], "rows.json");
      return [await saveUpload(spec, rows, folder)];
    }
  } else if (typeof value === "number" && spec.type === "number") {
    // As text, 1.234 could also be 1234.
    return [String(value).replace(/\.\d{3}$/, "$&0")];
  } else if (typeof value === "number" || typeof value === "boolean") {
    return [String(value)];
  } else if (Array.isArray(value) && spec.type === "palette") {
    return [value.join(", ")];
  } else if (value instanceof Date && spec.type === "date") {
    return [dayOf(value)];
  } else if (["point", "box", "list"].includes(spec.type) && !(value instanceof Blob)) {
    return [await toJson(spec, value, folder)];
  }
  const what = value instanceof Blob ? "a Blob" : quote(value);
  const fix = takesFile(spec) ? "Give a path or a Blob." : `Its type is ${spec.type}.`;
  throw new UsageError(`--input ${spec.name}: Cannot be ${what}.`, fix);
}

/** The `inputs` option, as the texts that flags would give. A Blob becomes a file in `folder`. */
export async function readInputs(
  options: Options,
  describe: () => Promise<Manifest>,
  folder: () => string,
): Promise<Inputs> {
  const given = options.inputs ?? {};
  if (!isRecord(given))
    throw new UsageError(`inputs cannot be ${quote(given)}.`, 'Write inputs: { title: "Hello" }');
  const inputs: Inputs = [];
  for (const [name, value] of Object.entries(given)) {
    if (value == null) continue;
    const specs = typeof value === "string" ? [] : (await describe()).inputs;
    const spec = specs.find((candidate) => candidate.name === name);
    // The page refuses a name that the design lacks.
    const texts = spec
      ? await toTexts(spec, value, folder)
      : [typeof value === "string" ? value : ""];
    inputs.push(...texts.map((text) => ({ name, text })));
  }
  return inputs;
}

/** Adds the files that lists name, so that they are served, and sent to workers, as any other. */
export async function withListFiles(
  inputs: Inputs,
  describe: () => Promise<Manifest>,
): Promise<Inputs> {
  if (!inputs.some(({ text }) => /^\s*\[/.test(text))) return inputs;
  const specs = (await describe()).inputs;
  return inputs.flatMap((input) => {
    const spec = specs.find(({ name }) => name === input.name);
    return spec ? withItemFiles(spec, input) : input;
  });
}

/** Gives the sheet to the table inputs that are workbooks. */
export function withSheet(inputs: Inputs, manifest: Manifest, sheet: string): Inputs {
  const tables = inputs.filter((input) =>
    manifest.inputs.some(({ name, type }) => name === input.name && type === "table"),
  );
  if (tables.length === 0)
    throw new UsageError("--sheet needs a workbook.", "Give one with --data, or to a table input.");
  const named = tables.filter(({ text }) => /\.xl\w+$/i.test(text));
  const workbooks = named.length > 0 ? named : tables;
  return inputs.map((input) => (workbooks.includes(input) ? { ...input, sheet } : input));
}

import type { InputSpec, InputValue, InputValues, Manifest } from "../../design/manifest.ts";
import { UsageError } from "../../design/problem.ts";
import { applyPreset, resolveValues, valueFromText } from "../../design/values.ts";
import { quote, suggest } from "../../design/wording.ts";
import type { DesignCall } from "../../protocol/render.ts";
import type { Project } from "../project.ts";
import { Sandbox } from "../iframe/sandbox.ts";
import type { SandboxOptions } from "../iframe/sandbox.ts";
import type { Subject } from "../subject.ts";
import { withCallLook } from "./call-look.ts";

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

async function readValue(spec: InputSpec, text: string, index: number): Promise<InputValue> {
  if (spec.options || (spec.type !== "image" && spec.type !== "font"))
    return valueFromText(spec, text);
  const response = await fetch(`job/input?index=${index}`);
  if (!response.ok) throw new UsageError(`--input ${spec.name}: ${await response.text()}`);
  const blob = await response.blob();
  return new File([blob], text.split(/[\\/]/).at(-1)!, { type: blob.type, lastModified: index });
}

async function readChoices(
  manifest: Manifest,
  { inputs, preset }: DesignCall,
): Promise<InputValues> {
  const chosen = preset === null ? null : named(manifest.presets, preset, "preset");
  const choices = applyPreset(manifest, {}, chosen);
  const lists = new Map<string, File[]>();
  for (const [index, { name, text }] of inputs.entries()) {
    const spec = named(manifest.inputs, name, "input");
    const value = await readValue(spec, text, index);
    if (spec.multiple && value instanceof File)
      lists.set(name, [...(lists.get(name) ?? []), value]);
    choices[name] = lists.get(name) ?? value;
  }
  return choices;
}

/** Loads the design, and turns what was typed into values that the design accepts. */
export async function subjectOf(
  project: Project,
  call: DesignCall,
  options: Pick<SandboxOptions, "watchdog" | "signal">,
  onNotice: (text: string) => void,
): Promise<Subject> {
  const { design, seed } = call;
  const finished = new AbortController();
  const signal = AbortSignal.any([options.signal, finished.signal]);
  try {
    const sandbox = new Sandbox({ ...options, project, design, signal });
    const bundle = await project.readBundle(design);
    const manifest = await sandbox.load(bundle);
    const choices = await readChoices(manifest, call);
    const values = resolveValues(manifest, choices);
    const verdicts = await sandbox.ask("check", { values });
    for (const name of Object.keys(choices)) {
      const error = verdicts[name]?.error;
      if (error) throw new UsageError(`--input ${name}: ${error}`);
    }
    const subject = { project, design, bundle, manifest, values, seed };
    if (call.look === undefined) return subject;
    return await withCallLook(sandbox, subject, { text: call.look, choices, onNotice });
  } finally {
    finished.abort();
  }
}

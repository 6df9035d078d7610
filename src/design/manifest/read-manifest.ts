import { exactFrameRate } from "./frame-rate.ts";
import { formatCount, LIMITS } from "../limits.ts";
import { DEFAULT_FRAME_RATE } from "./manifest.ts";
import type { Capabilities, InputSpec, Manifest, Preset } from "./manifest.ts";
import { expectKeys, expectRecord, DefinitionError } from "../problems/definition-error.ts";
import type { InputDefinition } from "../inputs/input-types.ts";
import { readInput, storedValue } from "../inputs/read-input.ts";
import { valueFromDesign } from "../inputs/read-value.ts";
import { valueError } from "../inputs/values.ts";
import { readPrintSettings } from "../print/print-settings.ts";
import { quote, suggest } from "../problems/wording.ts";

/** A design's module, before any check. */
export interface DesignExports {
  handler?: unknown;
  inputs?: unknown;
  presets?: unknown;
  settings?: unknown;
}

export const SETTING_KEYS = ["engine", "frameRate", "timeline", "timeZone", "locale", "print"];

function readFrameRate(frameRate: unknown = DEFAULT_FRAME_RATE): number {
  if (typeof frameRate === "number" && frameRate > 0 && frameRate <= LIMITS.frameRate) {
    return exactFrameRate(frameRate);
  }
  throw new DefinitionError(
    ["settings", "frameRate"],
    `Cannot be ${quote(frameRate)}.`,
    `Use a number above 0, up to the limit of ${LIMITS.frameRate}.`,
  );
}

function readTimeline(timeline: unknown): Manifest["timeline"] {
  if (timeline === undefined || timeline === false) return null;
  if (timeline === true) return { mode: "direct" };
  const path = ["settings", "timeline"];
  const written = expectRecord(timeline, path, 'true, or { mode: "replay", frames: 120 }');
  expectKeys(written, ["mode", "frames"], path);
  const { mode = "direct", frames } = written;
  if (mode !== "direct" && mode !== "replay") {
    const fix = suggest(String(mode), ["direct", "replay"]);
    throw new DefinitionError([...path, "mode"], `Unknown mode ${quote(mode)}.`, fix);
  }
  if (frames === undefined) return { mode };
  if (typeof frames === "number" && Number.isInteger(frames)) {
    if (frames >= 1 && frames <= LIMITS.frames) return { mode, frames };
  }
  throw new DefinitionError(
    [...path, "frames"],
    `Cannot be ${quote(frames)}.`,
    `Use a whole number from 1 to the limit of ${formatCount(LIMITS.frames)}.`,
  );
}

function readPreset(
  name: string,
  written: unknown,
  inputs: InputSpec[],
  definitions: Record<string, unknown>,
): Preset {
  const path = ["presets", name];
  const record = expectRecord(written, path, `${name}: { width: 1080 }`);
  expectKeys(record, Object.keys(definitions), path);
  const values = inputs
    .filter((spec) => Object.hasOwn(record, spec.name))
    .map((spec) => {
      const definition = definitions[spec.name] as InputDefinition;
      const value = valueFromDesign(spec, storedValue(definition, record[spec.name]));
      const error = valueError(spec, value);
      if (error) throw new DefinitionError([...path, spec.name], error, "Give a value that fits.");
      return [spec.name, value];
    });
  return { name, values: Object.fromEntries(values) };
}

const ARGS_WITHOUT_DONE = /^(inputs|frame|frameRate|drawLoop|getCanvas|getDevice|pixelRatio)?$/;

/** True if the handler's source shows that it never takes `done`. In doubt, false. */
function cannotEnd(handler: string): boolean {
  const names = /^(?:async\s*)?(?:function\s*\w*\s*)?\(\s*\{([\w\s,]*)\}\s*\)/.exec(handler)?.[1];
  if (names === undefined || handler.includes("arguments")) return false;
  return names.split(",").every((name) => ARGS_WITHOUT_DONE.test(name.trim()));
}

/** Checks a design's exports, and throws a DefinitionError at the first thing that is wrong. */
export function readManifest(
  design: DesignExports,
  engine: string,
  capabilities: Capabilities = {},
): Manifest {
  if (typeof design.handler !== "function") {
    throw new DefinitionError(
      ["handler"],
      "The design exports no handler function.",
      "Write export const handler = ({ inputs, frame, done }) => { … }",
    );
  }
  const settings = expectRecord(design.settings, ["settings"], "{ engine }");
  expectKeys(settings, SETTING_KEYS, ["settings"]);
  const definitions = expectRecord(design.inputs ?? {}, ["inputs"], '{ title: { type: "text" } }');
  const inputs = Object.entries(definitions).map(([name, input]) => readInput(name, input));
  const presets = expectRecord(design.presets ?? {}, ["presets"], "{ story: { height: 1920 } }");
  return {
    engine,
    capabilities,
    frameRate: readFrameRate(settings.frameRate),
    timeline: readTimeline(settings.timeline),
    ...(settings.print !== undefined && { print: readPrintSettings(settings.print) }),
    isEndless: cannotEnd(design.handler.toString()),
    inputs,
    presets: Object.entries(presets).map(([name, preset]) =>
      readPreset(name, preset, inputs, definitions),
    ),
  };
}

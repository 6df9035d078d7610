import type { Format } from "../../design/output/formats.ts";
import { UsageError } from "../../design/problems/problem.ts";
import { quote, suggest } from "../../design/problems/wording.ts";
import { assertPattern, isPattern } from "../../design/table/file-names.ts";
import type { RenderCall } from "../../protocol/render.ts";
import { assertFfmpeg } from "../render/prores-file.ts";
import { readFormat, readOptions, readRange } from "./export-options.ts";
import { readInputPairs } from "./input-options.ts";
import { readLookAndSeed } from "./look-option.ts";
import {
  concurrencyOf,
  isOn,
  queueUrlOf,
  textOf,
  timeoutMsOf,
  wholeNumberOf,
} from "./option-values.ts";
import type { Options } from "./option-values.ts";

export const RENDER_OPTIONS = {
  out: 1,
  format: 1,
  inputs: 1,
  input: 1,
  preset: 1,
  look: 1,
  sound: 1,
  mute: 1,
  seed: 1,
  frame: 1,
  seek: 1,
  range: 1,
  contactSheet: 1,
  scale: 1,
  quality: 1,
  codec: 1,
  alpha: 1,
  background: 1,
  text: 1,
  paper: 1,
  bleed: 1,
  marks: 1,
  dpi: 1,
  profile: 1,
  timeout: 1,
  data: 1,
  sheet: 1,
  skipExisting: 1,
  concurrency: 1,
  gpu: 1,
  queue: 1,
  signal: 1,
  onProgress: 1,
  onRowProgress: 1,
  onRowError: 1,
  onNotice: 1,
  onStatus: 1,
} as const;

const MOST_SHEET_FRAMES = 200;

export interface RenderRequest {
  /** Without the `inputs` option, which only the design can make sense of. */
  call: RenderCall;
  /** With `data`, a pattern. */
  out: string | undefined;
  data: string | undefined;
  /** The rows of `data` make one file, so `out` is no pattern. */
  areRowsPages: boolean;
  /** Of `data`; without that, of the table inputs. */
  sheet: string | undefined;
  queue: URL | undefined;
  concurrency: number;
  skipsExisting: boolean;
}

function readSeek(options: Options): RenderCall["seek"] {
  const seek = textOf(options, "seek") ?? "replay";
  if (seek === "direct" || seek === "replay") return seek;
  throw new UsageError(`--seek cannot be ${quote(seek)}.`, suggest(seek, ["direct", "replay"]));
}

function readContactSheet(options: Options, format: Format): number | undefined {
  const flag = "contact-sheet";
  const count = wholeNumberOf({ [flag]: options.contactSheet }, flag, MOST_SHEET_FRAMES, 1);
  if (count === undefined) return undefined;
  if (format.writer !== "image")
    throw new UsageError(`A contact sheet cannot be a ${format.label}.`, "Write it as a .png.");
  const other = ["frame", "paper", "dpi"].find((name) => options[name] !== undefined);
  if (other) throw new UsageError(`--${flag} and --${other} exclude each other.`, "Keep one.");
  return count;
}

/** Checks the options of a render, as far as that needs no browser. */
export async function readRenderRequest(
  design: string,
  options: Options,
  onNotice: (text: string) => void = () => {},
): Promise<RenderRequest> {
  const [out, data] = [textOf(options, "out"), textOf(options, "data")];
  const format = readFormat(options);
  const seek = readSeek(options);
  const contactSheet = readContactSheet(options, format);
  const call: RenderCall = {
    design,
    format: format.id,
    options: readOptions(options, format),
    range: readRange(options, contactSheet ? { ...format, kind: "video" } : format),
    contactSheet,
    // A video holds what playing in order gives, and nothing here has checked the purity.
    seek: format.kind === "still" ? seek : "replay",
    inputs: readInputPairs(options),
    preset: textOf(options, "preset") ?? null,
    ...(await readLookAndSeed(design, options, onNotice)),
    timeoutMs: timeoutMsOf(options),
  };
  const areRowsPages = data !== undefined && format.hasPages === true && !isPattern(out ?? "");
  if (data !== undefined && !areRowsPages) {
    if (!out) throw new UsageError("--data needs --out.", "Name the files, such as {row}.png.");
    assertPattern(out);
  }
  // On a queue, the workers write the file.
  if (format.needsFfmpeg && !queueUrlOf(options)) await assertFfmpeg();
  return {
    call,
    out,
    data,
    areRowsPages,
    sheet: textOf(options, "sheet"),
    queue: queueUrlOf(options),
    concurrency: concurrencyOf(options, format.kind),
    skipsExisting: isOn(options, "skipExisting"),
  };
}

import { extname } from "node:path";
import { resolveOptions } from "../../design/output/export-options.ts";
import type { ExportOptions } from "../../design/output/export-options.ts";
import { formatOf, FORMATS } from "../../design/output/formats.ts";
import type { Format } from "../../design/output/formats.ts";
import { rangeError } from "../../design/output/frame-range.ts";
import type { FrameRange } from "../../design/output/frame-range.ts";
import { formatCount, LIMITS } from "../../design/limits.ts";
import { assertPageCount } from "../../design/print/page-layout.ts";
import { assertDpi, TEXT_MODES } from "../../design/print/print-options.ts";
import { UsageError } from "../../design/problems/problem.ts";
import { CODECS, QUALITIES } from "../../design/output/video-codecs.ts";
import type { CodecId } from "../../design/output/video-codecs.ts";
import { quote, suggest } from "../../design/problems/wording.ts";
import { uploadName } from "./input-options.ts";
import { isOn, textOf, wholeNumberOf } from "./option-values.ts";
import type { Options } from "./option-values.ts";

export const EXTENSIONS = FORMATS.map(({ id }) => `.${id}`);

const CODEC_IDS = Object.keys(CODECS) as CodecId[];
/** Other spellings that people use. */
const ALIASES = new Map<string, string>([
  ...FORMATS.flatMap(({ id, alias }) => (alias ? [[alias, id] as const] : [])),
  ["h.264", "h264"],
  ["avc", "h264"],
]);

function spelt(text: string): string {
  return ALIASES.get(text.toLowerCase()) ?? text.toLowerCase();
}

function formatFor(out: string): Format {
  const extension = extname(out).replace(/[^.]+/, spelt);
  const format = FORMATS[EXTENSIONS.indexOf(extension)];
  if (format) return format;
  throw new UsageError(
    `--out ${out} does not end in a known format.`,
    suggest(extension, EXTENSIONS),
  );
}

function oneOf<Name extends string>(
  options: Options,
  flag: string,
  names: readonly Name[],
): Name | undefined {
  const text = textOf(options, flag);
  if (text === undefined) return undefined;
  const name = names.find((candidate) => candidate === spelt(text));
  if (name) return name;
  throw new UsageError(`--${flag} cannot be ${quote(text)}.`, suggest(text, names));
}

export function readFormat(options: Options): Format {
  const out = textOf(options, "out");
  const id = oneOf(
    options,
    "format",
    FORMATS.map((format) => format.id),
  );
  if (out === undefined) {
    if (id) return formatOf(id);
    throw new UsageError("The format is missing.", 'Give format: "png", or a file as out.');
  }
  const format = formatFor(out);
  if (!id || id === format.id) return format;
  throw new UsageError(`--out ${out} does not end in .${id}.`, "Leave out the format.");
}

function readScale(options: Options): number | undefined {
  const text = textOf(options, "scale");
  if (text === undefined) return undefined;
  const scale = Number(/^(\d*\.?\d+)x?$/i.exec(text)?.[1]);
  if (scale > 0) return scale;
  throw new UsageError(
    `--scale cannot be ${quote(text)}.`,
    "Give a number above 0, such as 2 or 0.5.",
  );
}

function readDpi(options: Options): number | undefined {
  const text = textOf(options, "dpi");
  if (text === undefined) return undefined;
  const dpi = Number(/^(\d*\.?\d+) ?(dpi)?$/i.exec(text)?.[1]);
  assertDpi(Number.isNaN(dpi) ? text : dpi);
  return dpi;
}

export function readOptions(options: Options, format: Format): ExportOptions {
  const background = textOf(options, "background");
  if (isOn(options, "alpha") && background !== undefined) {
    throw new UsageError("--alpha and --background exclude each other.", "Keep one.");
  }
  return resolveOptions(format, {
    scale: readScale(options),
    mute: isOn(options, "mute"),
    quality: oneOf(options, "quality", QUALITIES),
    codec: oneOf(options, "codec", CODEC_IDS),
    print: {
      text: oneOf(options, "text", TEXT_MODES),
      paper: textOf(options, "paper"),
      bleed: textOf(options, "bleed"),
      marks: isOn(options, "marks"),
      dpi: readDpi(options),
      profile:
        options.profile instanceof Blob ? uploadName(options.profile) : textOf(options, "profile"),
    },
    background: isOn(options, "alpha") ? null : background,
  });
}

export function readRange(options: Options, format: Format): FrameRange | null {
  const frame = wholeNumberOf(options, "frame", LIMITS.frames - 1);
  const { range: given } = options;
  const text = Array.isArray(given) ? given.join(":") : textOf(options, "range");
  const isPaged = format.hasPages && text !== undefined;
  if (isPaged && frame !== undefined)
    throw new UsageError("--frame and --range exclude each other.", "Keep one.");
  if (format.kind === "still" && !isPaged) {
    if (text === undefined) return { start: frame ?? 0, end: (frame ?? 0) + 1 };
    throw new UsageError(`--range is for a video or a PDF, not for .${format.id}.`, "Use --frame.");
  }
  if (frame !== undefined)
    throw new UsageError(`--frame is for a still, not for .${format.id}.`, "Use --range.");
  if (text === undefined) return null;
  const [, start, end] = /^(\d+):(\d+)$/.exec(text) ?? [];
  if (start === undefined) {
    throw new UsageError(
      `--range cannot be ${quote(text)}.`,
      "Write <first>:<end>; 10:20 is the ten frames 10 to 19.",
    );
  }
  const range = { start: Number(start), end: Number(end) };
  if (isPaged) assertPageCount(range.end - range.start);
  const isTooLate = range.start >= LIMITS.frames;
  const error =
    rangeError(range) ?? (isTooLate && `It must start before frame ${formatCount(LIMITS.frames)}.`);
  if (error) throw new UsageError(`--range: ${error}`);
  return range;
}

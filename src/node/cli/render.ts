import { extname } from "node:path";
import { FORMATS } from "../../design/formats.ts";
import type { Format } from "../../design/formats.ts";
import { rangeError } from "../../design/frame-range.ts";
import type { FrameRange } from "../../design/frame-range.ts";
import { formatCount, LIMITS } from "../../design/limits.ts";
import { DEFAULT_SEED } from "../../design/manifest.ts";
import type { SeekMode } from "../../design/manifest.ts";
import { UsageError } from "../../design/problem.ts";
import { quote, suggest } from "../../design/wording.ts";
import type { RenderCall } from "../../protocol/render.ts";
import { ProjectFolder } from "../project/project.ts";
import { HeadlessStudio } from "../render/headless-studio.ts";
import { OutputFile } from "../render/output-file.ts";
import type { Call, Command } from "./command.ts";
import { PROJECT_FLAG, textOf, TIMEOUT_FLAG, timeoutMsOf, wholeNumberOf } from "./flag-values.ts";
import { printNotice, printProgress, printStatus } from "./terminal.ts";

const EXTENSIONS = FORMATS.map(({ extension }) => `.${extension}`);

function formatFor(out: string): Format {
  const extension = extname(out).toLowerCase();
  const format = FORMATS[EXTENSIONS.indexOf(extension)];
  if (format) return format;
  throw new UsageError(
    `--out ${out} does not end in a known format.`,
    suggest(extension, EXTENSIONS),
  );
}

function readRange(call: Call, format: Format): FrameRange | null {
  const frame = wholeNumberOf(call, "frame", LIMITS.frames - 1);
  const text = textOf(call, "range");
  if (format.kind === "still") {
    if (text === undefined) return { start: frame ?? 0, end: (frame ?? 0) + 1 };
    throw new UsageError(`--range is for a video, not for .${format.extension}.`, "Use --frame.");
  }
  if (frame !== undefined)
    throw new UsageError(`--frame is for a still, not for .${format.extension}.`, "Use --range.");
  if (text === undefined) return null;
  const [, start, end] = /^(\d+):(\d+)$/.exec(text) ?? [];
  if (start === undefined) {
    throw new UsageError(
      `--range cannot be ${quote(text)}.`,
      "Write <first>:<end>; 10:20 is the ten frames 10 to 19.",
    );
  }
  const range = { start: Number(start), end: Number(end) };
  const isTooLate = range.start >= LIMITS.frames;
  const error =
    rangeError(range) ?? (isTooLate && `It must start before frame ${formatCount(LIMITS.frames)}.`);
  if (error) throw new UsageError(`--range: ${error}`);
  return range;
}

function readSeek(call: Call): SeekMode {
  const seek = textOf(call, "seek") ?? "replay";
  if (seek === "direct" || seek === "replay") return seek;
  throw new UsageError(`--seek cannot be ${quote(seek)}.`, suggest(seek, ["direct", "replay"]));
}

function readInputs({ flags }: Call): RenderCall["inputs"] {
  return (flags.input ?? []).map((pair) => {
    const equals = pair.indexOf("=");
    if (equals > 0) return { name: pair.slice(0, equals), text: pair.slice(equals + 1) };
    throw new UsageError(`--input cannot be ${quote(pair)}.`, "Write --input <name>=<value>");
  });
}

export const render: Command = {
  name: "render",
  argument: "<design>",
  summary: "Export a design to a file, in a headless browser.",
  flags: {
    out: { value: "<file>", help: `The file to write: ${EXTENSIONS.join(" ")}` },
    project: PROJECT_FLAG,
    input: {
      value: "<name>=<value>",
      isRepeatable: true,
      help: "Set an input; a path for an image or font. Repeatable",
    },
    preset: { value: "<name>", help: "Start from a preset; --input goes on top" },
    seed: { value: "<text>", help: `Seed of Math.random (default: ${DEFAULT_SEED})` },
    frame: { value: "<n>", help: "For a still: the frame of an animation (default: 0)" },
    seek: {
      value: "direct|replay",
      help: "For a still: how that frame is reached (default: replay)",
    },
    range: { value: "<a>:<b>", help: "For a video: frames a up to, but not including, b" },
    timeout: TIMEOUT_FLAG,
  },
  examples: [
    "render poster --out poster.png --preset story --input title='Open Day'",
    "render loop --project brand --out loop.webm --range 0:48 --seed 7",
  ],
  async run(call) {
    const out = textOf(call, "out");
    if (!out)
      throw new UsageError(
        "--out is missing.",
        `Name the file to write: ${EXTENSIONS.join(" or ")}.`,
      );
    const format = formatFor(out);
    const seek = readSeek(call);
    const renderCall: RenderCall = {
      design: call.argument!,
      format: format.id,
      range: readRange(call, format),
      // A video holds what playing in order gives, and nothing here has checked the purity.
      seek: format.kind === "still" ? seek : "replay",
      inputs: readInputs(call),
      preset: textOf(call, "preset") ?? null,
      seed: textOf(call, "seed") ?? DEFAULT_SEED,
      timeoutMs: timeoutMsOf(call),
    };
    const project = await ProjectFolder.open(textOf(call, "project") ?? ".");
    project.entryOf(renderCall.design);

    const output = await OutputFile.create(out);
    const studio = new HeadlessStudio(project);
    const notices = new Set<string>();
    try {
      const frames = await studio.render(renderCall, output, (event) => {
        if (event.type === "notice") notices.add(event.text);
        else if (format.kind === "video") printProgress(event);
      });
      await output.commit();
      notices.forEach((notice) => printNotice(notice));
      printStatus(`Wrote ${out}${format.kind === "video" ? ` (${frames} frames)` : ""}`);
      return 0;
    } finally {
      await Promise.all([output.close(), studio.close()]);
    }
  },
};

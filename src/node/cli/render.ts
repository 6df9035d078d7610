import { DEFAULT_SEED } from "../../design/manifest.ts";
import type { SeekMode } from "../../design/manifest.ts";
import { UsageError } from "../../design/problem.ts";
import { quote, suggest } from "../../design/wording.ts";
import type { RenderCall } from "../../protocol/render.ts";
import { ProjectFolder } from "../project/project.ts";
import { HeadlessStudio } from "../render/headless-studio.ts";
import { OutputFile } from "../render/output-file.ts";
import type { Call, Command } from "./command.ts";
import { EXTENSIONS, formatFor, OPTION_FLAGS, readOptions, readRange } from "./export-flags.ts";
import { PROJECT_FLAG, textOf, TIMEOUT_FLAG, timeoutMsOf } from "./flag-values.ts";
import { LOOK_FLAG, readLookAndSeed } from "./look-flag.ts";
import { printNotice, printProgress, printStatus } from "./terminal.ts";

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
    look: LOOK_FLAG,
    seed: { value: "<text>", help: `Seed of Math.random (default: ${DEFAULT_SEED})` },
    frame: { value: "<n>", help: "For a still: the frame of an animation (default: 0)" },
    seek: {
      value: "direct|replay",
      help: "For a still: how that frame is reached (default: replay)",
    },
    range: { value: "<a>:<b>", help: "For a video: frames a up to, but not including, b" },
    ...OPTION_FLAGS,
    timeout: TIMEOUT_FLAG,
  },
  examples: [
    "render poster --out poster.png --preset story --input title='Open Day'",
    "render loop --project brand --out loop.webm --range 0:48 --seed 7",
    "render logo --out logo.webm --alpha --scale 2 --quality max",
  ],
  async run(call) {
    const out = textOf(call, "out");
    if (!out)
      throw new UsageError("--out is missing.", `Name the file to write: ${EXTENSIONS.join(" ")}.`);
    const format = formatFor(out);
    const seek = readSeek(call);
    const renderCall: RenderCall = {
      design: call.argument!,
      format: format.id,
      options: readOptions(call, format),
      range: readRange(call, format),
      // A video holds what playing in order gives, and nothing here has checked the purity.
      seek: format.kind === "still" ? seek : "replay",
      inputs: readInputs(call),
      preset: textOf(call, "preset") ?? null,
      ...(await readLookAndSeed(call)),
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

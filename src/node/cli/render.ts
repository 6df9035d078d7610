import { formatCount } from "../../design/limits.ts";
import { DEFAULT_SEED } from "../../design/manifest/manifest.ts";
import { UsageError } from "../../design/problems/problem.ts";
import { QUALITIES } from "../../design/output/video-codecs.ts";
import { EXTENSIONS, readFormat } from "../api/export-options.ts";
import { FramewrightError } from "../index.ts";
import type { BatchResult, Project, RenderOptions } from "../index.ts";
import type { Command } from "./command.ts";
import { CONCURRENCY_FLAG, GPU_FLAG, PROJECT_FLAG, TIMEOUT_FLAG, withProject } from "./flags.ts";
import { FORMAT_HELP } from "./format-help.ts";
import { errorJson, JSON_FLAG, printJson } from "./json.ts";
import {
  printNotice,
  printProblem,
  printProgress,
  printRowProgress,
  printStatus,
} from "./terminal.ts";

const PRINTERS: RenderOptions = {
  onProgress: printProgress,
  onRowProgress: printRowProgress,
  onRowError: ({ problem }) => printProblem(problem),
  onStatus: printStatus,
};

async function renderFile(
  project: Project,
  design: string,
  options: RenderOptions,
  isJson: boolean,
): Promise<0> {
  const { out } = options;
  const result = await project.render(design, options);
  const { frames, parts, skipped } = result;
  if (isJson) printJson({ ok: true, out, ...result });
  const joined = parts > 1 ? `, joined from ${parts} parts` : "";
  const pages = frames > 1 ? ` (${frames} ${options.contactSheet ? "frames" : "pages"})` : "";
  const length = readFormat({ out }).kind === "video" ? ` (${frames} frames${joined})` : pages;
  printStatus(skipped ? `Skipped ${out}, which exists` : `Wrote ${out}${length}`);
  return 0;
}

/** The rows that failed have been printed by now. With `notices` it prints JSON too. */
async function summarise(batch: Promise<BatchResult>, notices: string[] | null): Promise<number> {
  const { written, skipped, failed, pages } = await batch.catch((error: unknown) => {
    if (error instanceof FramewrightError && error.rows) return error.rows;
    throw error;
  });
  const counts = Object.entries({ written, skipped, failed })
    .filter(([name, rows]) => rows.length > 0 || name === "written")
    .map(([name, rows]) => `${formatCount(rows.length)} ${name}`);
  if (pages === undefined) printStatus(`Rows: ${counts.join(", ")}`);
  else if (skipped[0]) printStatus(`Skipped ${skipped[0]}, which exists`);
  else printStatus(`Wrote ${written[0]} (${formatCount(pages)} ${pages === 1 ? "page" : "pages"})`);
  if (notices) {
    const failures = failed.map((row) => ({ ...row, error: errorJson(row.error) }));
    printJson({ ok: failed.length === 0, written, skipped, failed: failures, pages, notices });
  }
  return failed.length === 0 ? 0 : 1;
}

export const render: Command = {
  name: "render",
  argument: "<design>",
  summary: "Export a design to a file, or to one file for each row of a table.",
  flags: {
    out: { value: "<file>", help: `The file to write: ${EXTENSIONS.join(" ")}` },
    project: PROJECT_FLAG,
    input: {
      value: "<name>=<value>",
      isRepeatable: true,
      help: "Set an input; a path for a file, JSON for a list. Repeatable",
    },
    preset: { value: "<name>", help: "Start from a preset; --input goes on top" },
    look: {
      value: "<file>",
      help: "Start from a look, keyframes included; --preset, --input and --seed go on top",
    },
    sound: {
      value: "<file>",
      help: "Lay this soundtrack under the design, in place of the look's",
    },
    mute: { help: "Write no audio track; inputs still follow the sound" },
    seed: { value: "<text>", help: `Seed of Math.random (default: ${DEFAULT_SEED})` },
    frame: { value: "<n>", help: "For a still: the frame of an animation (default: 0)" },
    seek: {
      value: "direct|replay",
      help: "For a still: how that frame is reached (default: replay)",
    },
    range: {
      value: "<a>:<b>",
      help: "For a video, or the pages of a PDF: frames a up to, but not including, b",
    },
    "contact-sheet": {
      value: "<n>",
      help: "One picture of n frames, from first to last, with their numbers",
    },
    scale: { value: "<n>", help: "Draw it n times as large, such as 2 or 0.5 (default: 1)" },
    quality: { value: QUALITIES.join("|"), help: FORMAT_HELP.quality },
    codec: { value: "<name>", help: FORMAT_HELP.codec },
    alpha: { help: FORMAT_HELP.alpha },
    background: {
      value: "<colour>",
      help: "Put this behind the picture (default without alpha: white)",
    },
    text: {
      value: "outlines|live",
      help: "For PDF and SVG: outlines look the same everywhere, live text can be edited (default: live)",
    },
    paper: {
      value: "<size>",
      help: "The trimmed size: A0 to A6, letter, legal or tabloid, with -landscape; or such as 85x55mm",
    },
    bleed: {
      value: "<length>",
      help: "The picture reaches this far beyond the paper, such as 3mm",
    },
    marks: { help: "Crop marks, outside the bleed" },
    dpi: {
      value: "<n>",
      help: "For parts that become images, and for a PNG or JPEG with a paper (default: 300)",
    },
    profile: { value: "<file.icc>", help: "For a PDF: convert all colours to this CMYK profile" },
    timeout: TIMEOUT_FLAG,
    data: {
      value: "<table>",
      help: "One file for each row of a CSV, TSV, JSON or .xlsx file; --out takes {column} and {row}, or is one PDF",
    },
    sheet: {
      value: "<name>",
      help: "The workbook's sheet (default: the first that is not hidden)",
    },
    "skip-existing": { help: "Leave out the files that exist, to resume a batch" },
    concurrency: CONCURRENCY_FLAG,
    gpu: GPU_FLAG,
    queue: { value: "<redis url>", help: "Have framewright workers do the rendering" },
    json: JSON_FLAG,
  },
  examples: [
    "render poster --out poster.png --preset story --input title='Open Day'",
    "render loop --project brand --out loop.webm --range 0:48 --seed 7",
    "render loop --contact-sheet 12 --out sheet.png --json",
    "render logo --out logo.webm --alpha --scale 2 --quality max",
    "render badge --data guests.csv --out 'badges/{name}.png' --skip-existing",
    "render poster --out poster.pdf --paper A2 --bleed 3mm --marks --profile press.icc",
    "render badge --data guests.csv --out badges.pdf",
    "render loop --data ads.csv --out 'ads/{row}.mp4' --queue redis://localhost:6379",
  ],
  run(call) {
    const { project: folder, concurrency, gpu, json, ...flags } = call.flags;
    const notices: string[] = [];
    const onNotice = (text: string): void => {
      notices.push(text);
      printNotice(text);
    };
    const options: RenderOptions = { ...flags, ...PRINTERS, onNotice };
    const { out, data } = options;
    if (!out)
      throw new UsageError("--out is missing.", `Name the file to write: ${EXTENSIONS.join(" ")}.`);
    return withProject({ project: folder, concurrency, gpu }, (project) =>
      data === undefined
        ? renderFile(project, call.argument!, options, json === true)
        : summarise(
            project.render(call.argument!, { ...options, out, data }),
            json ? notices : null,
          ),
    );
  },
};

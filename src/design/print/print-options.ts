import type { Size } from "../limits.ts";
import { FORMATS } from "../output/formats.ts";
import type { Format, PrintOption } from "../output/formats.ts";
import { UsageError } from "../problems/problem.ts";
import { quote } from "../problems/wording.ts";
import { assertBleedFits, NONE, readBleed, readPaper } from "./paper.ts";

export const TEXT_MODES = ["live", "outlines"] as const;
export const DEFAULT_DPI = 300;
const DPI = { lowest: 10, highest: 2400 };

export type TextMode = (typeof TEXT_MODES)[number];

/** What an export asks for. What it leaves out comes from the design's `settings.print`. */
export interface PrintChoices {
  text?: TextMode | undefined;
  paper?: string | undefined;
  bleed?: string | undefined;
  marks?: boolean | undefined;
  dpi?: number | undefined;
  /** A file, or its URL. */
  profile?: Blob | string | undefined;
}

/** The choices over the settings, read. Lengths are in points. */
export interface PrintSetup {
  /** Undefined where the export does not say. */
  text: TextMode | undefined;
  /** The trimmed size. Without one, it is the picture's at `scale`, with 96 pixels to the inch. */
  paper: Size | null;
  scale: number;
  bleed: number;
  marks: boolean;
  dpi: number;
  profile: Blob | string | null;
}

export function assertDpi(dpi: unknown): void {
  if (typeof dpi === "number" && dpi >= DPI.lowest && dpi <= DPI.highest) return;
  throw new UsageError(
    `The dpi cannot be ${quote(dpi)}.`,
    `Give a number from ${DPI.lowest} to ${DPI.highest}, such as ${DEFAULT_DPI}.`,
  );
}

export function takes(format: Format, option: PrintOption): boolean {
  return format.print?.includes(option) ?? false;
}

function paperOf(text: string | undefined): Size | null {
  return text === undefined || text.toLowerCase() === NONE ? null : readPaper(text);
}

/** Refuses what is wrong whatever the design. A scale that is given takes the place of the design's paper. */
export function checkPrintChoices(
  format: Format,
  choices: PrintChoices,
  scale: number | undefined,
): PrintChoices {
  for (const [option, value] of Object.entries(choices) as [PrintOption, unknown][]) {
    if (value === undefined || value === false || takes(format, option)) continue;
    const others = FORMATS.filter((other) => takes(other, option)).map(({ label }) => label);
    throw new UsageError(`${format.label} takes no ${option}.`, `It is for ${others.join(", ")}.`);
  }
  const paper = paperOf(choices.paper);
  const bleed = readBleed(choices.bleed ?? "0");
  if (paper) assertBleedFits(bleed, paper);
  if (choices.dpi !== undefined) assertDpi(choices.dpi);
  if (paper && scale !== undefined && scale !== 1) {
    throw new UsageError(
      "A paper and a scale exclude each other.",
      "The paper sets the size, and the dpi its pixels.",
    );
  }
  return scale === undefined || paper ? choices : { ...choices, paper: NONE };
}

/** Null where the file is plain pixels, with no paper. */
export function resolvePrint(
  format: Format,
  { print: chosen = {}, scale }: { print?: PrintChoices | undefined; scale: number },
  settings: PrintChoices = {},
): PrintSetup | null {
  if (!format.print) return null;
  const paper = paperOf(chosen.paper ?? settings.paper);
  // The design's bleed goes with its paper.
  const bleed = readBleed(chosen.bleed ?? (paper || !settings.paper ? settings.bleed : "0") ?? "0");
  const { text, marks = false, dpi = settings.dpi ?? DEFAULT_DPI } = chosen;
  if (paper) assertBleedFits(bleed, paper);
  else if (!format.isVector) {
    if (!marks && !(chosen.bleed && bleed)) return null;
    throw new UsageError(
      `A ${format.label} needs a paper for its bleed and marks.`,
      "Give one, such as A4.",
    );
  }
  const profile = (takes(format, "profile") && (chosen.profile ?? settings.profile)) || NONE;
  return { text, paper, scale, bleed, marks, dpi, profile: profile === NONE ? null : profile };
}

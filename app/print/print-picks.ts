import type { Size } from "../../src/design/limits.ts";
import type { PrintSettings } from "../../src/design/manifest/manifest.ts";
import type { Format } from "../../src/design/output/formats.ts";
import {
  assertBleedFits,
  NONE,
  readBleed,
  readPaper,
  unitOf,
} from "../../src/design/print/paper.ts";
import type { Unit } from "../../src/design/print/paper.ts";
import { takes } from "../../src/design/print/print-options.ts";
import type { PrintChoices } from "../../src/design/print/print-options.ts";
import { toProblem } from "../../src/design/problems/problem.ts";
import type { Player } from "../../src/host/player/player.ts";
import { resolveValues } from "../../src/design/inputs/values.ts";
import { sizeForPaper } from "../../src/design/print/page-layout.ts";

/** Where Letter is the usual paper. */
const INCH_REGIONS = ["US", "CA"];

/** In points. */
export interface ChosenPage {
  paper: Size | null;
  bleed: number;
}

export function paperName(picks: PrintChoices, settings: PrintSettings = {}): string {
  return picks.paper ?? settings.paper ?? NONE;
}

export function bleedText(picks: PrintChoices, settings: PrintSettings = {}): string {
  const isOwnPaperOff = settings.paper !== undefined && picks.paper === NONE;
  return picks.bleed ?? (isOwnPaperOff ? undefined : settings.bleed) ?? "0";
}

/** The page that the picks come to, or what is wrong with them. */
export function pageOf(
  picks: PrintChoices,
  settings?: PrintSettings,
): ChosenPage | { error: string } {
  try {
    const name = paperName(picks, settings);
    const paper = name === NONE ? null : readPaper(name);
    const bleed = readBleed(bleedText(picks, settings));
    if (paper) assertBleedFits(bleed, paper);
    return { paper, bleed };
  } catch (error) {
    return { error: toProblem(error).headline };
  }
}

/** Until the designer picks a unit: that of the design's paper, else that of the browser's region. */
export function usualUnit({ paper }: PrintSettings = {}): Unit {
  if (paper) return unitOf(paper);
  return INCH_REGIONS.includes(navigator.language.split("-").at(-1)!) ? "in" : "mm";
}

/** Those of the picks that the format takes. */
export function printChoicesFor(
  format: Format,
  picks: PrintChoices,
  settings?: PrintSettings,
): PrintChoices {
  if (!format.print) return {};
  const paper = paperName(picks, settings);
  if (paper === NONE && !format.isVector) return { paper };
  const { text, profile, marks, dpi } = picks;
  return {
    paper,
    bleed: bleedText(picks, settings),
    marks,
    dpi,
    text: takes(format, "text") ? text : undefined,
    profile: takes(format, "profile") ? profile : undefined,
  };
}

/** Gives a design with `width` and `height` inputs the paper's proportions, as an edit that can be undone. */
export function fitToPaper(player: Player, picks: PrintChoices): void {
  const { manifest, look } = player.store.getState();
  const page = pageOf(picks, manifest?.print);
  if (!manifest || "error" in page || !page.paper) return;
  const values = resolveValues(manifest, look.inputs);
  const size = sizeForPaper(manifest, values, page.paper, page.bleed);
  if (size && (size.width !== values.width || size.height !== values.height))
    player.setValues({ ...size });
}

import type { Size } from "../../src/design/limits.ts";
import type { Manifest } from "../../src/design/manifest/manifest.ts";
import { scaledSize } from "../../src/design/output/export-options.ts";
import { cutOffNotice, layOutPage } from "../../src/design/print/page-layout.ts";
import { formatPaper } from "../../src/design/print/paper.ts";
import type { Unit } from "../../src/design/print/paper.ts";
import { resolvePrint } from "../../src/design/print/print-options.ts";
import { toProblem } from "../../src/design/problems/problem.ts";
import type { Plan } from "../export/export-plan.ts";
import { formatSize } from "../ui/format.ts";

export interface PaperFacts {
  /** The file's pixels, for the limits. */
  output: Size;
  /** Its size, in words. */
  measure: string;
  cutOff?: string | null;
  /** Why there can be no such file. */
  obstacle?: string;
}

/** What the plan makes of a picture of this size. */
export function paperFacts(
  { format, options }: Plan,
  manifest: Manifest,
  size: Size,
  unit: Unit,
): PaperFacts {
  const output = scaledSize(size, options.scale);
  const plain = { output, measure: formatSize(output) };
  try {
    const setup = resolvePrint(format, options, manifest.print);
    if (!setup) return plain;
    const layout = layOutPage(setup, size);
    const cutOff = cutOffNotice(layout, size);
    if (!setup.paper && !format.hasPages) return { ...plain, cutOff };
    const measure = formatPaper(layout.trim, unit);
    if (format.isVector) return { output, measure, cutOff };
    const pixels = scaledSize(layout, setup.dpi / 72);
    return { output: pixels, measure: `${measure} · ${formatSize(pixels)}`, cutOff };
  } catch (error) {
    return { ...plain, obstacle: toProblem(error).headline };
  }
}

// Safari rounds a border to the screen's pixels in the preview, and to whole ones in an export.
import { realPixelRatio } from "../../natives.ts";
import { nameElement } from "./element-name.ts";
import { reportLimit } from "./resources.ts";
import type { TreeCopy } from "./tree-copy.ts";

/** Other browsers lay a sandbox out at 1× on any screen. */
const isDense = realPixelRatio !== 1;

export function reportSplitPixels({ pairs }: TreeCopy): void {
  if (!isDense) return;
  for (const live of pairs.keys()) {
    if (!(live instanceof HTMLElement) || !getComputedStyle(live).borderWidth.includes("."))
      continue;
    return reportLimit(
      `${nameElement(live)} has a border of part of a pixel, which this screen shows unlike an export. Give it a whole width.`,
    );
  }
}

import type { Rect } from "../drawing/matrix.ts";
import { valueError } from "../inputs/values.ts";
import { formatCount, LIMITS } from "../limits.ts";
import type { Size } from "../limits.ts";
import type { InputValues, Manifest } from "../manifest/manifest.ts";
import { UsageError } from "../problems/problem.ts";
import { assertBleedFits, formatLength, formatPaper, PAPER_SIDE, POINTS } from "./paper.ts";
import type { PrintSetup } from "./print-options.ts";

export const POINTS_PER_PIXEL = 72 / 96;

const MARK = { length: 5 * POINTS.mm, width: 0.25, fromBleed: POINTS.mm, fromTrim: 3 * POINTS.mm };

/** In points from the top left of the sheet, whose size this is. */
export interface PageLayout extends Size {
  trim: Rect;
  bleed: Rect;
  /** It covers the bleed, and is cut off there. */
  picture: Rect;
  /** The crop marks, as thin rectangles. */
  marks: Rect[];
}

type PageSetup = Pick<PrintSetup, "paper" | "scale" | "bleed" | "marks">;

export function withBleed({ width, height }: Size, bleed: number): Size {
  return { width: width + 2 * bleed, height: height + 2 * bleed };
}

function cropMarks(trim: Rect, sheet: Size): Rect[] {
  const { length, width } = MARK;
  const upright = [trim.x, trim.x + trim.width].flatMap((x) =>
    [0, sheet.height - length].map((y) => ({ x: x - width / 2, y, width, height: length })),
  );
  const level = [trim.y, trim.y + trim.height].flatMap((y) =>
    [0, sheet.width - length].map((x) => ({ x, y: y - width / 2, width: length, height: width })),
  );
  return [...upright, ...level];
}

export function layOutPage({ paper, scale, bleed, marks }: PageSetup, picture: Size): PageLayout {
  const times = (factor: number): Size => ({
    width: picture.width * factor,
    height: picture.height * factor,
  });
  const trimmed = paper ?? times(scale * POINTS_PER_PIXEL);
  if (bleed > 0) assertBleedFits(bleed, trimmed);
  const margin = marks ? Math.max(bleed + MARK.fromBleed, MARK.fromTrim) + MARK.length : bleed;
  const sheet = withBleed(trimmed, margin);
  const centred = (size: Size): Rect => ({
    ...size,
    x: (sheet.width - size.width) / 2,
    y: (sheet.height - size.height) / 2,
  });
  const covered = withBleed(trimmed, bleed);
  const cover = Math.max(covered.width / picture.width, covered.height / picture.height);
  const trim = centred(trimmed);
  return {
    ...sheet,
    trim,
    bleed: centred(covered),
    picture: centred(times(cover)),
    marks: marks ? cropMarks(trim, sheet) : [],
  };
}

export function assertPageCount(pages: number): void {
  if (pages <= LIMITS.pdfPages) return;
  throw new UsageError(
    `The PDF would have ${formatCount(pages)} pages; the limit is ${formatCount(LIMITS.pdfPages)}.`,
    "Split the table or the range, and export each part.",
  );
}

/** Whether the values set the `width` or `height` input, which a paper then leaves alone. */
export function choosesSize(values: InputValues): boolean {
  return Object.hasOwn(values, "width") || Object.hasOwn(values, "height");
}

export function assertPdfSize(sheet: Size): void {
  if (Math.max(sheet.width, sheet.height) <= PAPER_SIDE.longest) return;
  throw new UsageError(
    `The page would be ${formatPaper(sheet)}; the limit for a PDF is ${formatLength(PAPER_SIDE.longest)} a side.`,
    "Choose a smaller paper or scale.",
  );
}

/** Null where no more than a pixel of the picture is lost, as when its size was rounded. */
export function cutOffNotice({ picture, bleed }: PageLayout, pixels: Size): string | null {
  const [across, down] = [picture.width - bleed.width, picture.height - bleed.height];
  const [cut, whole, what, where] =
    across > down
      ? [across, picture.width, "width", "left and right"]
      : [down, picture.height, "height", "top and bottom"];
  const rounding = Math.max(1, pixels.width / pixels.height, pixels.height / pixels.width);
  if (cut <= (rounding * picture.width) / pixels.width) return null;
  const percent = Number(((100 * cut) / whole).toFixed(1));
  return `The picture is scaled to cover the page, so ${percent}% of its ${what} is cut off: ${formatLength(cut / 2)} each at the ${where}.`;
}

/**
 * Values for the design's `width` and `height` inputs, in the proportions of the paper with its
 * bleed. The longer side keeps its pixels. Null where the design has no such inputs, or refuses them.
 */
export function sizeForPaper(
  { inputs }: Pick<Manifest, "inputs">,
  values: InputValues,
  paper: Size,
  bleed: number,
): Size | null {
  const { width, height } = values;
  if (typeof width !== "number" || typeof height !== "number") return null;
  const page = withBleed(paper, bleed);
  const factor = Math.max(width, height) / Math.max(page.width, page.height);
  const side = (points: number): number => Math.max(1, Math.round(points * factor));
  const size = { width: side(page.width), height: side(page.height) };
  const fits = Object.entries(size).every(([name, value]) =>
    inputs.some((spec) => spec.name === name && !valueError(spec, value)),
  );
  return fits ? size : null;
}

// Lengths on paper are in points, 72 to the inch.
import type { Size } from "../limits.ts";
import { UsageError } from "../problems/problem.ts";
import { quote } from "../problems/wording.ts";

export const POINTS = { mm: 72 / 25.4, cm: 72 / 2.54, in: 72, pt: 1 } as const;

export type Unit = keyof typeof POINTS;

export const PAPERS: Readonly<Record<string, string>> = {
  A0: "841x1189mm",
  A1: "594x841mm",
  A2: "420x594mm",
  A3: "297x420mm",
  A4: "210x297mm",
  A5: "148x210mm",
  A6: "105x148mm",
  letter: "8.5x11in",
  legal: "8.5x14in",
  tabloid: "11x17in",
};

/** Turns off a paper or a profile that the design's settings name. */
export const NONE = "none";

/** The longest is that of a PDF's page: 200 inches. */
export const PAPER_SIDE = { shortest: 5 * POINTS.mm, longest: 14_400 };

const NUMBER = String.raw`(\d+/\d+|\d*[.,]?\d+)`;
const UNIT = `(mm|cm|in|pt)`;
const LENGTH = new RegExp(`^${NUMBER}${UNIT}$`);
const SIZE = new RegExp(`^${NUMBER}${UNIT}?[x×]${NUMBER}${UNIT}$`);

function tidy(text: string): string {
  // A space between digits stays, or "1 1/2in" would be five and a half inches.
  const compact = text.toLowerCase().replace(/(?<!\d)\s+|\s+(?!\d)/g, "");
  return compact.replace(/inch(es)?|["″]/g, "in");
}

function toPoints(number: string, unit: string): number {
  const [top, bottom = 1] = number.replace(",", ".").split("/");
  return (Number(top) / Number(bottom)) * POINTS[unit as Unit];
}

export function formatLength(points: number, unit: Unit = "mm"): string {
  return `${Number((points / POINTS[unit]).toFixed(unit === "mm" ? 1 : 3))} ${unit}`;
}

export function formatPaper({ width, height }: Size, unit: Unit = "mm"): string {
  return `${Number.parseFloat(formatLength(width, unit))} × ${formatLength(height, unit)}`;
}

/** The unit that a paper is known in. */
export function unitOf(paper: string): Unit {
  return /in|letter|legal|tabloid/.test(tidy(paper)) ? "in" : "mm";
}

export function readPaper(text: string): Size {
  const [, name = "", turn] = /^(.*?)-?(landscape|portrait)?$/s.exec(tidy(text)) ?? [];
  const standard = Object.entries(PAPERS).find(([known]) => known.toLowerCase() === name);
  const [, across, ownUnit, down, unit] = SIZE.exec(standard?.[1] ?? name) ?? [];
  if (!across || !down || !unit) {
    throw new UsageError(
      `The paper cannot be ${quote(text)}.`,
      "Give A0 to A6, letter, legal or tabloid, with -landscape after it to turn it; or a size with its unit, such as 85x55mm, 50x70cm or 11x17in.",
    );
  }
  const [width, height] = [toPoints(across, ownUnit ?? unit), toPoints(down, unit)];
  const [short, long] = [Math.min(width, height), Math.max(width, height)];
  if (!(short >= PAPER_SIDE.shortest && long <= PAPER_SIDE.longest)) {
    throw new UsageError(
      `The paper cannot be ${quote(text)}.`,
      `Each side must be from ${formatLength(PAPER_SIDE.shortest)} to the limit of ${formatLength(PAPER_SIDE.longest)}.`,
    );
  }
  if (!turn) return { width, height };
  return turn === "landscape" ? { width: long, height: short } : { width: short, height: long };
}

export function readBleed(text: string): number {
  if (tidy(text) === "0") return 0;
  const [, number, unit] = LENGTH.exec(tidy(text)) ?? [];
  const points = number && unit ? toPoints(number, unit) : NaN;
  if (Number.isFinite(points)) return points;
  throw new UsageError(
    `The bleed cannot be ${quote(text)}.`,
    "Give a length with its unit, such as 3mm or 0.125in.",
  );
}

export function assertBleedFits(bleed: number, paper: Size): void {
  if (bleed < Math.min(paper.width, paper.height)) return;
  throw new UsageError(
    `A bleed of ${formatLength(bleed)} is too large for a paper of ${formatPaper(paper)}.`,
    "Printers usually ask for 3mm, or 0.125in.",
  );
}

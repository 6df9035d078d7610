import { choose } from "../device/checks.ts";
import { isRightToLeft, visualOrder } from "./direction.ts";
import type { Font } from "./font.ts";
import type { Glyph } from "./glyph.ts";

/** How much of a line lies left of the anchor. */
const ALIGNMENTS = { left: 0, center: 0.5, right: 1, justify: 0 };
/** Where the anchor is, below the top of the text. */
const BASELINES = {
  top: () => 0,
  middle: (height: number) => height / 2,
  bottom: (height: number) => height,
  alphabetic: (_: number, firstBaseline: number) => firstBaseline,
};

export interface TextStyle {
  /** Of the em. 16 by default. */
  size?: number;
  /** Places the lines on the anchor, as in canvas 2D. "left" by default. */
  align?: keyof typeof ALIGNMENTS;
  /** What lies on the anchor. "alphabetic", the first line's baseline, by default. */
  baseline?: keyof typeof BASELINES;
  /** Wraps at spaces, after dashes and between ideographs. A word that cannot fit is broken. */
  maxWidth?: number;
  /** In ems. The font's own by default. */
  lineHeight?: number;
  /** In ems. */
  letterSpacing?: number;
}

/** In the units of `size`, from the anchor, with y running down. */
export interface TextLayout {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  readonly lines: readonly { readonly text: string; readonly width: number }[];
  /** Each with the position of the pen. */
  readonly glyphs: readonly { readonly glyph: Glyph; readonly x: number; readonly y: number }[];
  /** From pixels of the atlas to these units. */
  readonly scale: number;
}

/** How far the pen moves from the end of `previous` to the end of `cluster`. */
type Step = (previous: string | undefined, cluster: string) => number;

const SPACE = /^[^\S\xa0\u2007\u202f]$/;
const DASH = /^[-‐–—]$/;
const WIDE = /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}]/u;
const NEVER_FIRST = /^[\p{Pe}\p{Pf}.,:;!?、。，．：；！？ー]/u;
const NEVER_LAST = /^[\p{Ps}\p{Pi}]/u;
/** So that text still fits the width that was measured for it. */
const SLACK = 1 + 1e-9;

function mayBreak(before: string, after: string): boolean {
  if (SPACE.test(before)) return true;
  if (NEVER_LAST.test(before) || NEVER_FIRST.test(after)) return false;
  return (DASH.test(before) && /^\p{L}/u.test(after)) || WIDE.test(before + after);
}

/** Fills each line as far as it goes. A word that is wider than a line is broken. */
function wrap(clusters: string[], maxWidth: number, step: Step): string[][] {
  const lines: string[][] = [];
  let [start, lastBreak, width] = [0, 0, 0];
  for (let i = 0; i < clusters.length; i++) {
    const cluster = clusters[i]!;
    const previous = i > start ? clusters[i - 1] : undefined;
    width += step(previous, cluster);
    if (previous === undefined || SPACE.test(cluster)) continue;
    if (mayBreak(previous, cluster)) lastBreak = i;
    if (width <= maxWidth * SLACK) continue;
    const end = lastBreak > start ? lastBreak : i;
    const line = clusters.slice(start, end);
    while (SPACE.test(line.at(-1) ?? "")) line.pop();
    lines.push(line);
    [start, width, i] = [end, 0, end - 1];
  }
  return [...lines, clusters.slice(start)];
}

function checkNumbers(where: string, numbers: Record<string, number>): void {
  for (const [name, value] of Object.entries(numbers)) {
    const isUsable = name === "letterSpacing" ? Number.isFinite(value) : value >= 0;
    if (isUsable && (value < Infinity || name === "maxWidth")) continue;
    throw new RangeError(`${where}: ${name} is ${value}. Give a number from 0.`);
  }
}

/** Measures, wraps and aligns text without drawing it. */
export function layoutText(
  font: Font,
  text: string,
  style: TextStyle = {},
  where = "layoutText",
): TextLayout {
  const { metrics } = font;
  const { size = 16, align = "left", baseline = "alphabetic", maxWidth = Infinity } = style;
  const { lineHeight = metrics.lineHeight / metrics.size, letterSpacing = 0 } = style;
  checkNumbers(where, { size, maxWidth, lineHeight, letterSpacing });
  const leftShare = choose(where, "align", ALIGNMENTS, align);
  const anchorOf = choose(where, "baseline", BASELINES, baseline);
  const scale = size / metrics.size;
  const step: Step = (previous, cluster) =>
    font.glyph(cluster).advance * scale +
    (previous === undefined ? 0 : font.kerning(previous, cluster) * scale + letterSpacing * size);

  const rows = text.split(/\r\n?|[\n\u2028\u2029]/).flatMap((paragraph) =>
    wrap(font.clusters(paragraph), maxWidth, step).map((clusters, i, all) => ({
      clusters,
      shown: visualOrder(clusters, isRightToLeft(paragraph)),
      isJustified: align === "justify" && i < all.length - 1,
    })),
  );
  const height = rows.length * lineHeight * size;
  // As in CSS, half of the leading goes above a line and half below.
  const firstBaseline = (lineHeight * size + (metrics.ascent - metrics.descent) * scale) / 2;
  const top = 0 - anchorOf(height, firstBaseline);
  const glyphs: TextLayout["glyphs"][number][] = [];
  const lines = rows.map(({ clusters, shown, isJustified }, row) => {
    const steps = shown.map((cluster, i) => step(shown[i - 1], cluster));
    const natural = steps.reduce((sum, one) => sum + one, 0);
    const spaces = isJustified ? shown.filter((cluster) => SPACE.test(cluster)).length : 0;
    const width = spaces > 0 ? maxWidth : natural;
    const y = top + firstBaseline + row * lineHeight * size;
    let pen = -width * leftShare;
    shown.forEach((cluster, i) => {
      const glyph = font.glyph(cluster);
      pen += steps[i]!;
      glyphs.push({ glyph, x: pen - glyph.advance * scale, y });
      if (spaces > 0 && SPACE.test(cluster)) pen += (width - natural) / spaces;
    });
    return { text: clusters.join(""), width };
  });
  font.reportMissing();
  const width = lines.reduce((widest, line) => Math.max(widest, line.width), 0);
  return { left: 0 - width * leftShare, top, width, height, lines, glyphs, scale };
}

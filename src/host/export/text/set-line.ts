import type { CharacterPlace, PlacedText, TextFont } from "../../../design/drawing/text.ts";
import { graphemesOf } from "./characters.ts";
import type { FontChain } from "./font-chain.ts";
import type { Glyph, GlyphRun } from "./glyph-run.ts";
import { itemize } from "./itemize.ts";
import type { Span } from "./itemize.ts";
import { measure } from "./ruler.ts";
import { shapeSpan, spacingAfter } from "./shape-span.ts";
import type { Cluster, ShapedSpan } from "./shape-span.ts";
import { pixelFont } from "./text-pixels.ts";
import type { Lettering } from "./text-pixels.ts";

export interface LineSpan extends Span, ShapedSpan {
  /** For the browser to draw it in. */
  font: TextFont;
}

/** A text's spans from left to right, before they have a place. */
export interface Line {
  spans: LineSpan[];
  width: number;
  hintedWidth: number;
}

/** Characters that are placed one by one are drawn one by one; others keep their joins and kerning. */
function measureSpan(placed: PlacedText, span: Span, font: TextFont): ShapedSpan {
  const text = placed.text.slice(span.start, span.end);
  const joins = !placed.places || span.level % 2 === 1;
  let end = span.start;
  const clusters = (joins ? [text] : graphemesOf(text)).map((part): Cluster => {
    const spacings = graphemesOf(part).map((each) => spacingAfter(font, span, each));
    const advance = spacings.reduce((sum, each) => sum + each, measure(font, part, font.size)[0]!);
    return { start: end, end: (end += part.length), advance, hinting: 0, glyphs: [] };
  });
  return { size: font.size, features: {}, clusters };
}

export async function shapeLine(placed: PlacedText, chain: FontChain): Promise<Line> {
  const graphemes = graphemesOf(placed.text);
  const line: Line = { spans: [], width: 0, hintedWidth: 0 };
  for (const span of itemize(placed, graphemes, await chain.choose(graphemes))) {
    const { choice } = span;
    const font = choice.kind === "pixels" ? await pixelFont(placed.font, choice) : placed.font;
    const shaped =
      choice.kind === "pixels" ? measureSpan(placed, span, font) : shapeSpan(placed, span, choice);
    line.spans.push({ ...span, ...shaped, font });
    for (const { advance, hinting } of shaped.clusters) {
      line.width += advance;
      line.hintedWidth += advance + hinting;
    }
  }
  return line;
}

/** How far the line's width is from the browser's. */
export function misfitOf({ width, hintedWidth }: Line, placed: PlacedText): number {
  return Math.min(Math.abs(width - placed.width), Math.abs(hintedWidth - placed.width));
}

/** Where each cluster of each span lies. */
export function placeClusters(line: Line, placed: PlacedText): CharacterPlace[][] {
  const { places } = placed;
  const isHinted = Math.abs(line.hintedWidth - placed.width) < Math.abs(line.width - placed.width);
  const natural = isHinted ? line.hintedWidth : line.width;
  const stretch = natural > 0 && placed.width > 0 ? placed.width / natural : 1;
  let pen = 0;
  return line.spans.map(({ clusters, level }) =>
    clusters.map(({ start, end, advance, hinting }) => {
      const x = placed.x + pen * stretch;
      pen += isHinted ? advance + hinting : advance;
      return places?.[level % 2 === 1 ? end - 1 : start] ?? { x, y: placed.y, angle: 0 };
    }),
  );
}

export function toGlyphRun(
  { start, end, level, size, features, clusters, isFakeSmallCaps }: LineSpan,
  typeface: GlyphRun["typeface"],
  whole: string,
  places: CharacterPlace[],
): GlyphRun {
  const shown = (from: number, to: number): string =>
    isFakeSmallCaps ? whole.slice(from, to).toUpperCase() : whole.slice(from, to);
  const isRightToLeft = level % 2 === 1;
  const placed = clusters.map((cluster, index) => {
    const { x, y, angle } = places[index]!;
    const [cos, sin] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
    const first = isRightToLeft ? cluster.glyphs.length - 1 : 0;
    const text = shown(cluster.start, cluster.end);
    const glyphs = cluster.glyphs.map((glyph, at): Glyph => ({
      id: glyph.id,
      x: x + glyph.x * cos - glyph.y * sin,
      y: y + glyph.x * sin + glyph.y * cos,
      angle,
      text: at === first ? text : "",
    }));
    return { x, y, angle, text, advance: cluster.advance, glyphs };
  });
  const glyphs = placed.flatMap((cluster) => cluster.glyphs);
  return {
    typeface,
    size,
    glyphs,
    clusters: placed,
    text: shown(start, end),
    isRightToLeft,
    features,
  };
}

export function toLetterings(span: LineSpan, whole: string, places: CharacterPlace[]): Lettering[] {
  const letterings = span.clusters.map(({ start, end }, index) => ({
    ...places[index]!,
    text: whole.slice(start, end),
    isRightToLeft: span.level % 2 === 1,
  }));
  return letterings.filter(({ text }) => text.trim());
}

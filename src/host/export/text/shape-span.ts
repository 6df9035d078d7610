import * as hb from "harfbuzzjs";
import type { PlacedText, TextFont } from "../../../design/drawing/text.ts";
import type { OutlineChoice } from "./font-chain.ts";
import type { Span } from "./itemize.ts";

/** Characters that are shaped and moved as one. */
export interface Cluster {
  /** In UTF-16 units of the whole text. */
  start: number;
  end: number;
  /** With the text's spacing. */
  advance: number;
  /** What a browser that hints adds to it, by rounding each glyph's own advance to a pixel. */
  hinting: number;
  /** From the cluster's left end. */
  glyphs: { id: number; x: number; y: number }[];
}

export interface ShapedSpan {
  size: number;
  features: Record<string, number>;
  /** From left to right. */
  clusters: Cluster[];
}

const SMALL_CAPS_SCALE = 0.7;
const CAPS_FEATURES: Record<string, string[]> = {
  "small-caps": ["smcp"],
  "all-small-caps": ["smcp", "c2sc"],
  "petite-caps": ["pcap", "smcp"],
  "all-petite-caps": ["pcap", "c2pc", "smcp", "c2sc"],
  unicase: ["unic"],
  "titling-caps": ["titl"],
};
/** Their letters join, so browsers leave letter-spacing out. */
const CURSIVE_SCRIPTS = new Set(["Arab", "Syrc", "Nkoo", "Mong"]);
const UNSEEN = /^\p{Default_Ignorable_Code_Point}+$/u;

const buffer = new hb.Buffer();

export function spacingAfter(font: TextFont, { script }: Span, characters: string): number {
  if (/^[ \u00a0]/.test(characters)) return font.letterSpacing + font.wordSpacing;
  return CURSIVE_SCRIPTS.has(script) || UNSEEN.test(characters) ? 0 : font.letterSpacing;
}

/** Where the buffer gets capitals in place of the text, it returns where each of their units came from. */
function fillBuffer({ text, font }: PlacedText, span: Span): number[] | null {
  const { start, end, level, script, isFakeSmallCaps } = span;
  buffer.reset();
  const capitals = isFakeSmallCaps
    ? text
        .slice(start, end)
        .split("")
        .map((unit) => unit.toUpperCase())
    : null;
  if (capitals) buffer.addText(capitals.join(""));
  else buffer.addText(text, start, end - start);
  buffer.setDirection(level % 2 === 1 ? hb.Direction.RTL : hb.Direction.LTR);
  if (script) buffer.setScript(script);
  buffer.setLanguage(/^[\w-]+$/.test(font.language) ? font.language : "en");
  buffer.guessSegmentProperties();
  return capitals?.flatMap((units, index) => Array.from(units, () => start + index)) ?? null;
}

export function shapeSpan(placed: PlacedText, span: Span, choice: OutlineChoice): ShapedSpan {
  const { font, text } = placed;
  const { face } = choice;
  const fullSize = font.size * choice.sizeFactor;
  const size = span.isFakeSmallCaps ? Math.round(fullSize * SMALL_CAPS_SCALE) : fullSize;
  const caps = Object.fromEntries((CAPS_FEATURES[font.caps] ?? []).map((tag) => [tag, 1]));
  const features = { ...choice.features, ...caps, ...font.features };
  const starts = fillBuffer(placed, span);
  const asked = Object.entries(features).map(([tag, value]) => new hb.Feature(tag, value));
  hb.shape(face.font, buffer, asked);

  const scale = size / face.unitsPerEm;
  const positions = buffer.getGlyphPositions();
  const clusters: Cluster[] = [];
  for (const [index, { codepoint: id, cluster: at }] of buffer.getGlyphInfos().entries()) {
    const { xAdvance, xOffset, yOffset } = positions[index]!;
    const start = starts?.[at] ?? at;
    if (clusters.at(-1)?.start !== start)
      clusters.push({ start, end: span.end, advance: 0, hinting: 0, glyphs: [] });
    const cluster = clusters.at(-1)!;
    const own = xAdvance === 0 ? 0 : face.advance(id) * scale;
    cluster.glyphs.push({ id, x: cluster.advance + xOffset * scale, y: -yOffset * scale });
    cluster.advance += xAdvance * scale;
    cluster.hinting += Math.round(own) - own;
  }
  const next = span.level % 2 === 1 ? -1 : 1;
  for (const [index, cluster] of clusters.entries()) {
    cluster.end = clusters[index + next]?.start ?? span.end;
    cluster.advance += spacingAfter(font, span, text.slice(cluster.start, cluster.end));
  }
  return { size, features, clusters };
}

import type { Text } from "../../../../design/drawing/drawing.ts";
import { blobToDataUrl } from "../../../../design/files/base64.ts";
import type { GlyphRun, PlacedCluster, Typeface } from "../../text/glyph-run.ts";
import { decimal } from "../space.ts";
import type { Space } from "../space.ts";
import { attribute, escapeXml } from "./markup.ts";

/** How far from its place a reader may set a cluster, in ems. A word is only broken up for more. */
const DRIFT = { betweenWords: 0.02, inWord: 0.08 };

/** A font's file may call it anything, and the name goes into CSS. */
function familyOf({ family }: Typeface): string {
  return family.replace(/[^\p{L}\p{N} ._+-]/gu, "").trim() || "Unnamed";
}

/** Stretches that a reader can set by itself, given where each starts. From left to right. */
function stretchesOf({ clusters, size, isRightToLeft }: GlyphRun): PlacedCluster[][] {
  const stretches: PlacedCluster[][] = [];
  let pen = 0;
  for (const cluster of clusters) {
    const last = stretches.at(-1)?.at(-1);
    const inWord = isRightToLeft ? Infinity : DRIFT.inWord;
    const allowed = size * (last?.text.trim() ? inWord : DRIFT.betweenWords);
    const isLevel = last?.y === cluster.y && !last.angle && !cluster.angle;
    if (!isLevel || Math.abs(cluster.x - pen) > allowed) {
      stretches.push([]);
      pen = cluster.x;
    }
    stretches.at(-1)!.push(cluster);
    pen += cluster.advance;
  }
  return stretches;
}

/** Letters that are placed one by one lose their joins. */
export function canBeLive({ isRightToLeft, clusters }: GlyphRun): boolean {
  return !isRightToLeft || clusters.every(({ y, angle }) => !angle && y === clusters[0]!.y);
}

/** Writes text that can be edited, and gathers the fonts that it needs. */
export class LiveText {
  readonly #faces = new Map<Typeface, { name: string; characters: Set<string> }>();

  /** `paint` is the attributes of its fill and stroke. */
  element(run: GlyphRun, { font }: Text, paint: string, space: Space): string {
    const { typeface, isRightToLeft } = run;
    const families = new Set([this.#nameOf(typeface, run.text), familyOf(typeface)]);
    const features = Object.entries(run.features)
      .filter(([tag]) => /^[\w ]{4}$/.test(tag))
      .map(([tag, value]) => `'${tag}' ${decimal(value)}`);
    const weight = typeface.isFakeBold ? 700 : Math.round(typeface.weight);
    const spacing = (length: number): string | false => length !== 0 && decimal(length);
    const attributes = [
      attribute("font-family", [...families].map((name) => `'${name}'`).join(", ")),
      attribute("font-size", decimal(run.size, 6)),
      attribute("font-weight", weight !== 400 && String(weight)),
      attribute("font-style", (typeface.isItalic || typeface.isFakeItalic) && "italic"),
      attribute("letter-spacing", spacing(font.letterSpacing)),
      attribute("word-spacing", spacing(font.wordSpacing)),
      attribute("style", features.length > 0 && `font-feature-settings:${features.join()}`),
      attribute("xml:lang", font.language),
      // From right to left, the end of a stretch is its left.
      isRightToLeft ? ' direction="rtl" text-anchor="end"' : "",
    ];
    const inOrder = <Part>(parts: Part[]): Part[] => (isRightToLeft ? parts.toReversed() : parts);
    const spans = inOrder(stretchesOf(run)).map((clusters) => {
      const { x, y, angle } = clusters[0]!;
      const place = ` x="${space.number(x)}" y="${space.number(y)}"`;
      const text = inOrder(clusters).map((cluster) => cluster.text);
      return `<tspan${place}${attribute("rotate", angle !== 0 && decimal(angle, 3))}>${escapeXml(text.join(""))}</tspan>`;
    });
    return `<text xml:space="preserve" text-rendering="geometricPrecision"${attributes.join("")}${paint}>${spans.join("")}</text>`;
  }

  async styleElement(): Promise<string> {
    const rules: string[] = [];
    for (const [typeface, { name, characters }] of this.#faces) {
      const url = await blobToDataUrl(await typeface.webSubset([...characters].join("")));
      const style = `font-weight:${Math.round(typeface.weight)};font-style:${typeface.isItalic ? "italic" : "normal"}`;
      rules.push(`@font-face{font-family:'${name}';${style};src:url(${url})}`);
    }
    return rules.length > 0 ? `<style>${rules.join("\n")}</style>\n` : "";
  }

  /** The family's own name, by which an editor finds it, unless a face that CSS cannot tell apart has that. */
  #nameOf(typeface: Typeface, text: string): string {
    let face = this.#faces.get(typeface);
    if (!face) {
      const family = familyOf(typeface);
      const isFake = (each: Typeface): boolean => each.isFakeBold || each.isFakeItalic;
      const isTaken = [...this.#faces.keys()].some(
        (other) =>
          familyOf(other) === family &&
          (isFake(other) ||
            isFake(typeface) ||
            (Math.round(other.weight) === Math.round(typeface.weight) &&
              other.isItalic === typeface.isItalic)),
      );
      face = { name: isTaken ? `${family} (${this.#faces.size})` : family, characters: new Set() };
      this.#faces.set(typeface, face);
    }
    for (const character of text) face.characters.add(character);
    return face.name;
  }
}

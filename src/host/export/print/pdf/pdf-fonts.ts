import { invert, multiply } from "../../../../design/drawing/matrix.ts";
import { pathBounds, transformPath } from "../../../../design/drawing/path.ts";
import { checksum } from "../../../../design/files/checksum.ts";
import { glyphMatrix } from "../../text/glyph-run.ts";
import type { GlyphRun, PlacedCluster, Typeface } from "../../text/glyph-run.ts";
import { decimals } from "../space.ts";
import { writeCff } from "./cff.ts";
import type { CffGlyph } from "./cff.ts";
import { ascii, hex, link, utf16 } from "./pdf-file.ts";
import type { PdfFile, Ref } from "./pdf-file.ts";

export const EM = 1000;

/** A font's character, where it goes. Its origin is in the text's space, and its advance in `EM`s' parts. */
export interface Character {
  font: Ref;
  code: string;
  x: number;
  y: number;
  angle: number;
  advance: number;
}

interface Entry extends CffGlyph {
  text: string;
}

interface Font {
  ref: Ref;
  typeface: Typeface;
  entries: Entry[];
  codes: Map<string, number>;
}

const MOST_ENTRIES = 60_000;
/** Readers take a gap of about a tenth of an em for a space, so wider tracking goes into the advance. */
const TRACKING = { step: 40, widest: 2 * EM };
const SYMBOLIC = 4;
const ITALIC = 64;

function toUnicode(entries: Entry[]): string {
  const pairs = entries.map(({ text }, code) => `<${hex(code, 4)}><${utf16(text)}>`).slice(1);
  const blocks = Array.from({ length: Math.ceil(pairs.length / 100) }, (_, block) => {
    const own = pairs.slice(block * 100, block * 100 + 100);
    return `${own.length} beginbfchar\n${own.join("\n")}\nendbfchar`;
  });
  return `/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def
/CMapName /Adobe-Identity-UCS def /CMapType 2 def
1 begincodespacerange <0000><ffff> endcodespacerange
${blocks.join("\n")}
endcmap CMapName currentdict /CMap defineresource pop end end`;
}

/** Six capitals mark a subset, and tell it from others of the same face. */
function subsetName({ typeface, ref }: Font, mapping: Uint8Array): string {
  const seed = checksum(mapping) + ref;
  const tag = Array.from({ length: 6 }, (_, at) => 65 + (Math.floor(seed / 26 ** at) % 26));
  const name = typeface.postScriptName.replace(/[^\w.-]/g, "").slice(0, 100) || "Unnamed";
  return `${String.fromCharCode(...tag)}+${name}`;
}

/**
 * The fonts of a whole file, each stored once, at its end. A character of one is a whole cluster
 * with its text, so that a reader gets the words back whatever the script.
 */
export class PdfFonts {
  readonly #file: PdfFile;
  readonly #fonts: Font[] = [];
  readonly #open = new Map<Typeface, Font>();

  constructor(file: PdfFile) {
    this.#file = file;
  }

  /** From left to right. */
  encode(run: GlyphRun): Character[] {
    const { clusters } = run;
    return clusters.flatMap((cluster, at) => this.#encodeCluster(run, cluster, clusters[at + 1]));
  }

  finish(): void {
    for (const font of this.#fonts) this.#write(font);
  }

  #encodeCluster(
    run: GlyphRun,
    cluster: PlacedCluster,
    next: PlacedCluster | undefined,
  ): Character[] {
    const { typeface, size, isRightToLeft } = run;
    const { x, y, angle, glyphs } = cluster;
    const unit = EM / typeface.unitsPerEm;
    const own = Math.round(glyphs.reduce((sum, { id }) => sum + typeface.advance(id), 0) * unit);
    const gap = next && !angle && next.y === y ? ((next.x - x) / size) * EM - own : 0;
    const tracking = gap > 0 && gap < TRACKING.widest && cluster.text.trim() ? gap : 0;
    const whole = own + Math.floor(tracking / TRACKING.step) * TRACKING.step;

    const toOrigin = multiply(
      [unit, 0, 0, unit, 0, 0],
      invert(glyphMatrix(run, cluster)) ?? undefined,
    );
    const parts = glyphs.map((glyph) => ({
      id: glyph.id,
      matrix: multiply(toOrigin, glyphMatrix(run, glyph)),
    }));
    const shape = parts.map(({ id, matrix }) => `${id}@${decimals(matrix.slice(4), 0)}`).join();
    const outline = (): number[] =>
      parts.flatMap(({ id, matrix }) => transformPath(matrix, typeface.outline(id)));

    // Readers turn right-to-left text round letter by letter, so a ligature's must come one by one.
    const texts =
      isRightToLeft && cluster.text ? Array.from(cluster.text).reverse() : [cluster.text];
    const advance = Math.round(whole / texts.length);
    const radians = (angle * Math.PI) / 180;
    return texts.map((text, at) => {
      const key = `${at === 0 ? shape : ""} ${advance} ${text}`;
      const make = (): Entry => ({ text, advance, outline: at === 0 ? outline() : [] });
      const along = (at * advance * size) / EM;
      const origin = { x: x + along * Math.cos(radians), y: y + along * Math.sin(radians) };
      return { ...this.#codeOf(typeface, key, make), ...origin, angle, advance };
    });
  }

  #codeOf(typeface: Typeface, key: string, make: () => Entry): Pick<Character, "font" | "code"> {
    let font = this.#open.get(typeface);
    if (!font || font.entries.length >= MOST_ENTRIES) {
      const missing = { text: "", advance: 0, outline: [] };
      font = { ref: this.#file.reserve(), typeface, entries: [missing], codes: new Map() };
      this.#open.set(typeface, font);
      this.#fonts.push(font);
    }
    const code = font.codes.get(key) ?? font.entries.push(make()) - 1;
    font.codes.set(key, code);
    return { font: font.ref, code: hex(code, 4) };
  }

  #write(font: Font): void {
    const file = this.#file;
    const { ref, typeface, entries } = font;
    const mapping = ascii(toUnicode(entries));
    const name = subsetName(font, mapping);
    const bounds = pathBounds(entries.flatMap(({ outline }) => outline));
    const { x = 0, y = 0, width = 0, height = 0 } = bounds ?? {};
    const box = [Math.floor(x), Math.floor(y), Math.ceil(x + width), Math.ceil(y + height)];
    const measure = (units: number): number => Math.round((units * EM) / typeface.unitsPerEm);
    const program = file.addStream("/Subtype/CIDFontType0C", [writeCff(name, entries, box)]);
    const descriptor = file.add(
      `<</Type/FontDescriptor/FontName/${name}/Flags ${SYMBOLIC + (typeface.isItalic ? ITALIC : 0)}/FontBBox[${box.join(" ")}]/ItalicAngle ${typeface.isItalic ? -12 : 0}/Ascent ${measure(typeface.ascent)}/Descent ${measure(typeface.descent)}/CapHeight ${measure(typeface.capHeight)}/StemV 80/FontFile3 ${link(program)}>>`,
    );
    const widths = entries.map(({ advance }) => advance).join(" ");
    const glyphs = file.add(
      `<</Type/Font/Subtype/CIDFontType0/BaseFont/${name}/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>/FontDescriptor ${link(descriptor)}/W[0[${widths}]]>>`,
    );
    file.add(
      `<</Type/Font/Subtype/Type0/BaseFont/${name}/Encoding/Identity-H/DescendantFonts[${link(glyphs)}]/ToUnicode ${link(file.addStream("", [mapping]))}>>`,
      ref,
    );
  }
}

import type { Device } from "../device/device.ts";
import { Resource } from "../device/resource.ts";
import type { Texture } from "../textures/texture.ts";
import { Atlas } from "./atlas.ts";
import { splitClusters } from "./clusters.ts";
import { loadFnt, type FntOptions } from "./fnt-file.ts";
import {
  blankGlyph,
  REPLACEMENT_CHARACTER,
  type FontDescription,
  type FontMetrics,
  type Glyph,
  type GlyphField,
} from "./glyph.ts";
import { Typeface, WIDEST_GLYPH, type TypefaceOptions } from "./typeface.ts";

/** A font that is already drawn. It owns the pages, whose first row is their top. */
export interface PrebuiltFont {
  description: FontDescription;
  pages: readonly Texture[];
}

const SPACES_IN_A_TAB = 4;
const SPACE_IN_EMS = 0.25;
const MOST_LISTED = 8;

/** Glyphs in textures, with their metrics and kerning, all in pixels of the atlas. */
export class Font extends Resource<Device> {
  /** Changes reach a label the next time that it is laid out. */
  readonly metrics: FontMetrics;
  readonly field: GlyphField;
  /** The distance over which its field runs from 0 to 1. */
  readonly range: number;
  readonly pages: readonly Texture[];
  readonly #drawn: { typeface: Typeface; atlas: Atlas } | undefined;
  readonly #ownGlyphs = new Map<string, Glyph>();
  readonly #standIns = new Map<string, Glyph>();
  readonly #kernings = new Map<string, number>();
  readonly #unreported: string[] = [];

  /** From a font that the browser has loaded, it draws each glyph when it is first used. */
  constructor(device: Device, source: TypefaceOptions | PrebuiltFont) {
    if (typeof source !== "object" || source === null) {
      throw new TypeError("Font: give { family }, or load a .fnt file with Font.load().");
    }
    super(device, "Font", "description" in source ? source.description.name : source.family);
    if ("description" in source) {
      const { size, ascent, descent, lineHeight, field, range } = source.description;
      this.metrics = { size, ascent, descent, lineHeight };
      this.field = field;
      this.range = range;
      this.pages = source.pages;
      for (const glyph of source.description.glyphs) this.addGlyph(glyph);
      for (const pair of source.description.kernings) {
        this.setKerning(pair.first, pair.second, pair.amount);
      }
    } else {
      const typeface = new Typeface(this.label, source);
      this.#drawn = { typeface, atlas: new Atlas(device, typeface) };
      this.metrics = { ...typeface.metrics };
      this.field = "sdf";
      this.range = typeface.range;
      this.pages = this.#drawn.atlas.pages;
    }
    this.defer(() => this.pages.forEach((page) => page.dispose()));
  }

  /** Loads a .fnt file in BMFont's text form, and its pages. */
  static async load(device: Device, url: string | URL, options: FntOptions = {}): Promise<Font> {
    return new Font(device, await loadFnt(device, url, options));
  }

  /** The glyphs that are in the atlas so far, without stand-ins. */
  get glyphs(): Glyph[] {
    return [...this.#ownGlyphs.values()];
  }

  hasGlyph(text: string): boolean {
    return this.#ownGlyphs.has(text) || (this.#drawn?.typeface.has(text) ?? false);
  }

  /** Its own glyph for the character, or else a stand-in. */
  glyph(text: string): Glyph {
    const known = this.#ownGlyphs.get(text) ?? this.#standIns.get(text);
    if (known) return known;
    const isOwn = text !== "\t" && this.hasGlyph(text);
    const glyph = isOwn ? this.#drawn!.atlas.add(text) : this.#standIn(text);
    (isOwn ? this.#ownGlyphs : this.#standIns).set(text, glyph);
    return glyph;
  }

  /** A glyph that is there already stays. */
  addGlyph(glyph: Glyph): this {
    if (!this.#ownGlyphs.has(glyph.text)) this.#ownGlyphs.set(glyph.text, glyph);
    return this;
  }

  /** What is added to the advance between the two: mostly negative. */
  kerning(first: string, second: string): number {
    const known = this.#kernings.get(`${first}\n${second}`);
    const typeface = this.#drawn?.typeface;
    if (known !== undefined || !typeface) return known ?? 0;
    const apart = typeface.advance(first) + typeface.advance(second);
    const amount = typeface.advance(first + second) - apart;
    this.setKerning(first, second, amount);
    return amount;
  }

  setKerning(first: string, second: string, amount: number): this {
    this.#kernings.set(`${first}\n${second}`, amount);
    return this;
  }

  /** Splits a line into the texts of its glyphs. @internal */
  clusters(line: string): string[] {
    const typeface = this.#drawn?.typeface;
    return splitClusters(line, (word) => !!typeface && typeface.advance(word) <= WIDEST_GLYPH);
  }

  /**
   * Warns, through the device, of the characters that have got a stand-in since the last call.
   * @internal
   */
  reportMissing(): void {
    const missing = this.#unreported.splice(0);
    if (missing.length === 0) return;
    const listed = missing.slice(0, MOST_LISTED).map((text) => `"${text}"`);
    if (missing.length > MOST_LISTED) listed.push(`and ${missing.length - MOST_LISTED} more`);
    const instead = this.#drawn ? "Another font stands in" : "Another character stands in";
    this.device.warn(`${this.label} has no glyph for ${listed.join(", ")}. ${instead}.`);
  }

  #standIn(text: string): Glyph {
    if (text === " ") return blankGlyph(text, this.metrics.size * SPACE_IN_EMS);
    if (text === "\t") return blankGlyph(text, this.glyph(" ").advance * SPACES_IN_A_TAB);
    if (/^\s$/.test(text)) return this.#drawn?.atlas.add(text) ?? this.glyph(" ");
    this.#unreported.push(text);
    if (this.#drawn) return this.#drawn.atlas.add(text);
    const [unaccented = ""] = text.normalize("NFD");
    const found = [unaccented, REPLACEMENT_CHARACTER, "?"].find((other) =>
      this.#ownGlyphs.has(other),
    );
    return this.glyph(found ?? " ");
  }
}

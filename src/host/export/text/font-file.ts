import * as hb from "harfbuzzjs";
import { CLOSE, CUBIC, LINE, MOVE, transformPath } from "../../../design/drawing/path.ts";
import type { Path } from "../../../design/drawing/path.ts";
import { readFaceSummaries } from "../../../design/files/font-summary.ts";
import type { FaceSummary } from "../../../design/files/font-summary.ts";
import { embolden } from "./embolden.ts";
import type { Typeface } from "./glyph-run.ts";
import { toSfnt } from "./sfnt.ts";

/** How a face is drawn. Axes that it lacks are ignored. */
export interface FaceStyle {
  axes: Record<string, number>;
  /** How much wider a faked bold makes a stem, in ems. */
  fakeBold: number;
  isFakeItalic: boolean;
}

const FAKE_ITALIC_SKEW = 0.25;
/** A variable font may end its family with its default style, which editors leave out. */
const DEFAULT_STYLE = /( \d+pt)?( (Thin|(Extra)?Light|Medium|(Semi|Extra)?Bold|Black))?$/;
const MOST_OPEN_FILES = 24;
const COLOR_TABLES = ["CBDT", "sbix", "SVG "];

/** In the order of their last use. */
const openFiles = new Map<string, Promise<FontFile[]>>();

function toPath(commands: hb.SvgPathCommand[]): Path {
  const path: number[] = [];
  for (const { type, values } of commands) {
    if (type === "Q") {
      const [fromX, fromY] = path.slice(-2) as [number, number];
      const [x1, y1, x, y] = values as [number, number, number, number];
      const near = (end: number, control: number): number => (end + 2 * control) / 3;
      path.push(CUBIC, near(fromX, x1), near(fromY, y1), near(x, x1), near(y, y1), x, y);
    } else path.push({ M: MOVE, L: LINE, C: CUBIC }[type] ?? CLOSE, ...values);
  }
  return path;
}

/** A face of a font file, in one style. */
export class ShapingFace implements Typeface {
  readonly file: FontFile;
  readonly font: hb.Font;
  readonly family: string;
  readonly postScriptName: string;
  readonly weight: number;
  readonly isItalic: boolean;
  readonly isFakeBold: boolean;
  readonly isFakeItalic: boolean;
  readonly unitsPerEm: number;
  readonly ascent: number;
  readonly descent: number;
  readonly capHeight: number;

  readonly #style: FaceStyle;
  readonly #outlines = new Map<number, Path>();

  constructor(file: FontFile, style: FaceStyle) {
    const { summary, face } = file;
    const axes = Object.entries(style.axes);
    this.file = file;
    this.#style = style;
    this.font = new hb.Font(face);
    this.font.setVariations(axes.map(([tag, value]) => new hb.Variation(tag, value)));
    const [family = "Font"] = summary.families;
    this.family = Object.keys(file.axes).length > 0 ? family.replace(DEFAULT_STYLE, "") : family;
    const name = (axes.length === 0 && summary.postScriptName) || this.family.replaceAll(" ", "");
    this.postScriptName = [name, ...axes.map(([tag, value]) => `${value}${tag}`)].join("_");
    this.weight = style.axes.wght ?? summary.weight;
    this.isItalic = summary.isItalic;
    this.isFakeBold = style.fakeBold > 0;
    this.isFakeItalic = style.isFakeItalic;
    this.unitsPerEm = face.upem;
    ({ ascender: this.ascent, descender: this.descent } = this.font.hExtents());
    this.capHeight = this.font.getMetricPositionWithFallback(hb.MetricsTag.CAP_HEIGHT);
  }

  advance(glyph: number): number {
    return this.font.glyphHAdvance(glyph);
  }

  outline(glyph: number): Path {
    let path = this.#outlines.get(glyph);
    if (path) return path;
    path = toPath(this.font.glyphToJson(glyph));
    if (this.isFakeItalic) path = transformPath([1, 0, FAKE_ITALIC_SKEW, 1, 0, 0], path);
    if (this.isFakeBold) path = embolden(path, (this.#style.fakeBold * this.unitsPerEm) / 2);
    this.#outlines.set(glyph, path);
    return path;
  }

  async webSubset(text: string): Promise<Blob> {
    const { subsetFont } = await import("./subset.ts");
    const { bytes, summary } = this.file;
    return subsetFont({ bytes, index: summary.index, name: this.family }, this.#style.axes, text);
  }
}

/** One face of a font's file. */
export class FontFile {
  readonly bytes: Uint8Array;
  readonly summary: FaceSummary;
  readonly face: hb.Face;
  readonly axes: Record<string, hb.AxisInfo>;
  readonly features: ReadonlySet<string>;

  readonly #font: hb.Font;
  readonly #hasColorImages: boolean;

  constructor(bytes: Uint8Array, blob: hb.Blob, summary: FaceSummary) {
    this.bytes = bytes;
    this.summary = summary;
    this.face = new hb.Face(blob, summary.index);
    this.axes = this.face.getAxisInfos();
    this.features = new Set(this.face.getTableFeatureTags("GSUB"));
    this.#font = new hb.Font(this.face);
    this.#hasColorImages = COLOR_TABLES.some((tag) => this.face.referenceTable(tag));
  }

  get hasColor(): boolean {
    return this.#hasColorImages || this.face.hasColorPaint() || this.face.hasColorLayers();
  }

  has(codePoint: number): boolean {
    return Boolean(this.#font.nominalGlyph(codePoint));
  }

  /** True if one outline cannot show the character. */
  isColored(codePoint: number): boolean {
    if (!this.hasColor) return false;
    const { face } = this;
    const glyph = this.#font.nominalGlyph(codePoint) ?? 0;
    if (face.glyphHasColorPaint(glyph) || face.getGlyphColorLayers(glyph).length > 0) return true;
    return this.#hasColorImages && codePoint !== 0x20;
  }

  /** With only its own axes, each within its range; those at their default are left out. */
  ownAxes(wanted: Record<string, number>): Record<string, number> {
    const own = Object.values(this.axes).flatMap(({ tag, min, max, default: usual }) => {
      const value = Math.min(max, Math.max(min, Number((wanted[tag] ?? usual).toFixed(2))));
      return value === usual ? [] : [[tag, value] as const];
    });
    return Object.fromEntries(own);
  }
}

async function readFontFiles(file: Blob): Promise<FontFile[]> {
  const bytes = await toSfnt(file);
  const summaries = await readFaceSummaries((start, length) =>
    Promise.resolve(bytes.subarray(start, start + length)),
  );
  const blob = new hb.Blob(bytes);
  return summaries.map((summary) => new FontFile(bytes, blob, summary));
}

/** The faces of a file, which is read once for each key. None if it is damaged or cannot be had. */
export function openFontFiles(key: string, load: () => Promise<Blob>): Promise<FontFile[]> {
  const files = openFiles.get(key) ?? load().then(readFontFiles);
  openFiles.delete(key);
  openFiles.set(key, files);
  if (openFiles.size > MOST_OPEN_FILES) openFiles.delete(openFiles.keys().next().value!);
  return files.catch(() => {
    openFiles.delete(key);
    return [];
  });
}

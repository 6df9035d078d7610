// No browser tells which of the machine's fonts it has used. So each installed family is measured
// until one measures the same, and its file counts only if its outlines have those measures too.
import * as hb from "harfbuzzjs";
import { CUBIC, operandCount } from "../../../design/drawing/path.ts";
import type { Path } from "../../../design/drawing/path.ts";
import { familyKey, ITALIC_SLANT } from "../../../design/drawing/text.ts";
import type { TextFont } from "../../../design/drawing/text.ts";
import { canShow, codePointsOf } from "./characters.ts";
import { matchRank } from "./css-matching.ts";
import { fakeBoldAt } from "./face-store.ts";
import type { FaceStore } from "./face-store.ts";
import type { FaceStyle, FontFile, ShapingFace } from "./font-file.ts";
import type { FontShelf, ShelvedFace } from "./font-shelf.ts";
import { gapBetween, measure, RULER_SIZE } from "./ruler.ts";
import type { Measures } from "./ruler.ts";

/** The family under which the browser knows a file, and what it fakes in it. */
export interface MachineFace {
  family: string;
  file: FontFile;
  isFakeBold: boolean;
  isFakeItalic: boolean;
}

/** `none`: no installed font has the character. `unknown`: the font that has it cannot be had. */
export type Finding = MachineFace | "none" | "unknown";

/** Found first, so that plain strokes and spaces, which many fonts share, come from the same face. */
const SAMPLE = "Rag&5t";
/** Measures are hinted, and rounded outwards. */
const MOST_GAP_PX = 2.5;
/** Chromium may measure a slanted glyph at 64 px, and scale that up. */
const FAKED_STEP_PX = RULER_SIZE / 64;
const MOST_FILES_TRIED = 48;
const CURVE_STEPS = [0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875, 1];

/** The x (axis 0) or y (axis 1) of points along the path. */
function coordinatesOf(path: Path, axis: number): number[] {
  const values: number[] = [];
  for (let at = 0; at < path.length; at += 1 + operandCount(path[at])) {
    const point = (index: number): number => path[at + 1 + index * 2 + axis]!;
    const from = values.at(-1)!;
    const along = (t: number, u = 1 - t): number =>
      u ** 3 * from + 3 * u * t * (u * point(0) + t * point(1)) + t ** 3 * point(2);
    if (path[at] === CUBIC) values.push(...CURVE_STEPS.map((t) => along(t)));
    else if (operandCount(path[at]) > 0) values.push(point(0));
  }
  return values;
}

/** The x and the y of points that reach as far as a glyph does. */
type Ink = (face: ShapingFace, glyph: number) => [xs: number[], ys: number[]];

const drawnInk: Ink = (face, glyph) => [
  coordinatesOf(face.outline(glyph), 0),
  coordinatesOf(face.outline(glyph), 1),
];

/** The box that the font states. It holds points that are never drawn too, as some browsers' does. */
const statedInk: Ink = (face, glyph) => {
  const { xBearing = 0, yBearing = 0, width = 0, height = 0 } = face.font.glyphExtents(glyph) ?? {};
  return [
    [xBearing, xBearing + width],
    [yBearing, yBearing + height],
  ];
};

function measureGlyphs(face: ShapingFace, text: string, inkOf: Ink): Measures {
  const buffer = new hb.Buffer();
  buffer.addText(text);
  buffer.guessSegmentProperties();
  hb.shape(face.font, buffer);
  const [xs, ys]: [number[], number[]] = [[], []];
  let pen = 0;
  const positions = buffer.getGlyphPositions();
  for (const [index, { codepoint }] of buffer.getGlyphInfos().entries()) {
    const { xAdvance, xOffset, yOffset } = positions[index]!;
    const [across, up] = inkOf(face, codepoint);
    xs.push(...across.map((x) => pen + xOffset + x));
    ys.push(...up.map((y) => yOffset + y));
    pen += xAdvance;
  }
  const ink = [-Math.min(...xs), Math.max(...xs), Math.max(...ys), -Math.min(...ys)];
  const units = [pen, ...(xs.length > 0 ? ink : [0, 0, 0, 0])];
  return units.map((length) => (length * RULER_SIZE) / face.unitsPerEm);
}

export function machineStyle(found: Omit<MachineFace, "family">, font: TextFont): FaceStyle {
  const opticalSize = font.hasOpticalSizing && { opsz: font.size };
  return {
    axes: { wght: font.weight, wdth: font.stretch, ...opticalSize, ...font.variations },
    fakeBold: found.isFakeBold ? fakeBoldAt(font.size) : 0,
    isFakeItalic: found.isFakeItalic,
  };
}

function rankOf({ weight, stretch, isItalic }: ShelvedFace, font: TextFont): number {
  const slant = isItalic ? ITALIC_SLANT : 0;
  return matchRank(
    { weights: [weight, weight], stretches: [stretch, stretch], slants: [slant, slant] },
    font,
  );
}

/** True if the browser shows the text in both lists of families alike. */
function looksSame(font: TextFont, family: string, text: string, slack = 0): boolean {
  const named = { ...font, families: [JSON.stringify(family)] };
  return gapBetween(measure(font, text), measure(named, text)) <= slack;
}

/** A family's own bold may differ from the one that is faked when it stands in for another. */
function regular(font: TextFont): TextFont {
  return { ...font, weight: 400, slant: 0, isItalic: false, stretch: 100 };
}

function isSameFace(face: MachineFace, other: Finding): boolean {
  const keys = ["file", "isFakeBold", "isFakeItalic"] as const;
  return typeof other !== "string" && keys.every((key) => face[key] === other[key]);
}

/** Finds the files of the machine's fonts. */
export class MachineFaces {
  readonly #shelf: FontShelf;
  readonly #store: FaceStore;
  /** By font, without its size. */
  readonly #known = new Map<string, { faces: MachineFace[]; findings: Map<string, Finding> }>();

  constructor(shelf: FontShelf, store: FaceStore) {
    this.#shelf = shelf;
    this.#store = store;
  }

  /** The face that the browser shows a character in, given a font with only the machine's families. */
  async find(font: TextFont, grapheme: string): Promise<Finding> {
    const { families, weight, slant, stretch, language, synthesis } = font;
    const key = JSON.stringify([families, weight, slant, stretch, language, synthesis]);
    let known = this.#known.get(key);
    if (!known) {
      const first = await this.#search(font, SAMPLE);
      known = { faces: typeof first === "string" ? [] : [first], findings: new Map() };
      this.#known.set(key, known);
    }
    const found =
      known.findings.get(grapheme) ??
      known.faces.find((face) => this.#isShownIn(face, font, grapheme)) ??
      (await this.#search(font, grapheme));
    const finding = known.faces.find((face) => isSameFace(face, found)) ?? found;
    if (typeof finding !== "string" && !known.faces.includes(finding)) known.faces.push(finding);
    known.findings.set(grapheme, finding);
    return finding;
  }

  /** The file that `local()` means by one of these names. */
  async named(names: string[]): Promise<FontFile | undefined> {
    const shelved = names.length > 0 ? ((await this.#shelf(0x20)) ?? []) : [];
    const [face] = names.flatMap((name) =>
      shelved.filter((each) => [each.fullName, each.postScriptName].map(familyKey).includes(name)),
    );
    return face && this.#open(face);
  }

  async #open({ file, load, postScriptName }: ShelvedFace): Promise<FontFile | undefined> {
    const files = await this.#store.open(`machine ${file}`, load);
    return files.find(({ summary }) => summary.postScriptName === postScriptName) ?? files[0];
  }

  /** A face that is known already needs only the character's width to be right. */
  #isShownIn(face: MachineFace, font: TextFont, text: string): boolean {
    const { family, file } = face;
    if (!canShow(file, text) || this.#gap(face, font, text, false) > MOST_GAP_PX) return false;
    return [font, regular(font)].some((style) => looksSame(style, family, text, MOST_GAP_PX));
  }

  #gap(face: MachineFace, font: TextFont, text: string, countsInk: boolean): number {
    const atRuler = { ...font, size: RULER_SIZE, variations: {}, hasOpticalSizing: true };
    const styled = this.#store.styled(face.file, machineStyle(face, atRuler));
    const shown = measure(font, text);
    const inks = face.isFakeBold || face.isFakeItalic ? [drawnInk] : [drawnInk, statedInk];
    const owns = inks.map((ink) => measureGlyphs(styled, text, ink).slice(0, countsInk ? 5 : 1));
    return Math.min(...owns.map((own) => gapBetween(own, shown)));
  }

  async #search(font: TextFont, text: string): Promise<Finding> {
    const shelved = await this.#shelf(codePointsOf(text)[0] ?? 0x20);
    if (!shelved) return "unknown";
    if (shelved.length === 0) return "none";
    const isNamed = (family: string): number =>
      Number(font.families.some((name) => familyKey(name) === family.toLowerCase()));
    const families = [...new Set(shelved.flatMap((face) => face.families))].toSorted(
      (a, b) => isNamed(b) - isNamed(a),
    );
    let tried = 0;
    // A family that stands in for another may be hinted otherwise than under its own name.
    const attempts = [0, MOST_GAP_PX].flatMap((slack) =>
      [font, regular(font)].map((style) => ({ style, slack })),
    );
    for (const { style, slack } of attempts) {
      for (const family of families) {
        if (!looksSame(style, family, text, slack)) continue;
        const faces = shelved.filter((face) => face.families.includes(family));
        for (const face of faces.toSorted((a, b) => rankOf(a, style) - rankOf(b, style))) {
          if (++tried > MOST_FILES_TRIED) return "unknown";
          const file = await this.#open(face);
          const fitting = file && canShow(file, text) && this.#fit(family, file, font, text);
          if (fitting) return fitting;
        }
      }
    }
    return "unknown";
  }

  /** The file with what the browser fakes in it, if it is the one that the browser shows. */
  #fit(family: string, file: FontFile, font: TextFont, text: string): MachineFace | undefined {
    const plain = { family, file, isFakeBold: false, isFakeItalic: false };
    if (file.isColored(codePointsOf(text)[0] ?? 0)) return plain;
    const [best] = (font.weight > file.summary.weight ? [false, true] : [false])
      .flatMap((isFakeBold) =>
        (font.slant ? [false, true] : [false]).map((isFakeItalic) => {
          const face = { family, file, isFakeBold, isFakeItalic };
          // Browsers differ in the box that they give a space.
          return { face, gap: this.#gap(face, font, text, text.trim() !== "") };
        }),
      )
      .toSorted((a, b) => a.gap - b.gap);
    const { face, gap } = best!;
    return gap <= MOST_GAP_PX + (face.isFakeItalic ? FAKED_STEP_PX : 0) ? face : undefined;
  }
}

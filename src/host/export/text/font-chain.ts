import { familyKey, ITALIC_SLANT } from "../../../design/drawing/text.ts";
import type { TextFont, WebFace } from "../../../design/drawing/text.ts";
import { canShow, codePointsOf, visiblePart } from "./characters.ts";
import { bestFaces, clampTo } from "./css-matching.ts";
import { fakeBoldAt, LEAST_BOLD } from "./face-store.ts";
import type { FaceStore } from "./face-store.ts";
import type { FaceStyle, FontFile, ShapingFace } from "./font-file.ts";
import { machineStyle } from "./machine-faces.ts";
import type { Finding, MachineFaces } from "./machine-faces.ts";
import { gapBetween, measure } from "./ruler.ts";

export interface OutlineChoice {
  kind: "outlines";
  face: ShapingFace;
  sizeFactor: number;
  features: Record<string, number>;
  /** No font has the character, so it is the face's empty box. */
  isMissing: boolean;
}

/** The browser has to draw it: in the design's own file, or else in these families of the machine. */
export interface PixelChoice {
  kind: "pixels";
  reason: "color" | "no-file" | "licence";
  families: string[];
  file: FontFile | null;
  sizeFactor: number;
}

/** What shows a character. Equal choices of one chain are the same object. */
export type Choice = OutlineChoice | PixelChoice;

/** One face of the design, or families of the machine that follow each other. */
type Link = WebFace | string[];

const GENERIC = /^(serif|sans-serif|monospace|cursive|fantasy|system-ui|math|emoji|ui-[\w-]+)$/i;
const EMOJI_FORM = "\ufe0f";
/** No font has this name, so a list that ends with it ends with the browser's own choices. */
const NO_FAMILY = '"no such family"';

function linksOf(font: TextFont, faces: WebFace[]): Link[] {
  const links: Link[] = [];
  for (const name of [...font.families, NO_FAMILY]) {
    const family = GENERIC.test(name) ? [] : faces.filter((it) => it.family === familyKey(name));
    const last = links.at(-1);
    if (family.length > 0) links.push(...bestFaces(family, font));
    else if (Array.isArray(last)) last.push(name);
    else links.push([name]);
  }
  return links;
}

function webStyle(face: WebFace, file: FontFile, font: TextFont): FaceStyle {
  const { weights, stretches, slants } = face;
  const heaviest = weights?.[1] ?? file.axes.wght?.max ?? 400;
  const canLean = slants ? slants[1] >= ITALIC_SLANT : "slnt" in file.axes;
  const needsBold = font.weight >= LEAST_BOLD && heaviest < LEAST_BOLD;
  const needsItalic = font.slant >= ITALIC_SLANT && !canLean;
  const { weight, isItalic } = file.summary;
  return {
    axes: {
      wght: weights ? clampTo(weights, font.weight) : font.weight,
      wdth: stretches ? clampTo(stretches, font.stretch) : font.stretch,
      slnt: -(slants ? clampTo(slants, font.slant) : font.slant),
      ...(font.hasOpticalSizing && { opsz: font.size }),
      ...face.variations,
      ...font.variations,
    },
    fakeBold: needsBold && font.synthesis.weight && weight < LEAST_BOLD ? fakeBoldAt(font.size) : 0,
    isFakeItalic: needsItalic && font.synthesis.style && !isItalic,
  };
}

/** True if one of the font's own families shows the text, whatever follows them. */
function showsItself(font: TextFont, text: string): boolean {
  return ["serif", "monospace"].some((next) => {
    const followed = measure({ ...font, families: [...font.families, next] }, text);
    return gapBetween(followed, measure({ ...font, families: [next] }, text)) > 0;
  });
}

/** The faces that a font tries for each character, in the browser's order. */
export class FontChain {
  readonly #font: TextFont;
  readonly #links: Link[];
  readonly #store: FaceStore;
  readonly #machine: MachineFaces;
  readonly #byGrapheme = new Map<string, Choice>();
  readonly #bySource = new Map<object, Map<string, Choice>>();

  constructor(font: TextFont, faces: WebFace[], store: FaceStore, machine: MachineFaces) {
    this.#font = font;
    this.#links = linksOf(font, faces);
    this.#store = store;
    this.#machine = machine;
  }

  async choose(graphemes: string[]): Promise<Choice[]> {
    const own: (Choice | undefined)[] = [];
    for (const seen of graphemes.map(visiblePart)) {
      if (seen && !this.#byGrapheme.has(seen)) this.#byGrapheme.set(seen, await this.#find(seen));
      own.push(this.#byGrapheme.get(seen));
    }
    // What has no glyph, such as a joiner, is shaped with its neighbour.
    let last = own.find(Boolean) ?? (await this.#find(" "));
    return own.map((choice) => (last = choice ?? last));
  }

  #once(source: object, kind: string, make: () => Choice): Choice {
    const choices = this.#bySource.get(source) ?? new Map<string, Choice>();
    const choice = choices.get(kind) ?? make();
    this.#bySource.set(source, choices.set(kind, choice));
    return choice;
  }

  async #find(grapheme: string): Promise<Choice> {
    for (const link of this.#links.slice(0, -1)) {
      if (!Array.isArray(link)) {
        const choice = await this.#fromWeb(link, grapheme);
        if (choice) return choice;
      } else if (showsItself({ ...this.#font, families: link }, grapheme)) {
        return this.#fromMachine(link, await this.#ask(link, grapheme), grapheme);
      }
    }
    const last = this.#links.at(-1) as string[];
    const finding = await this.#ask(last, grapheme);
    const isPlainEmoji =
      grapheme.includes(EMOJI_FORM) && typeof finding !== "string" && !finding.file.hasColor;
    // With no colour font on the machine, the design's own face shows an emoji after all.
    if (isPlainEmoji) return this.#find(grapheme.replaceAll(EMOJI_FORM, ""));
    const first = finding === "none" && grapheme !== " " ? await this.#find(" ") : null;
    if (first?.kind !== "outlines") return this.#fromMachine(last, finding, grapheme);
    return this.#once(first, "missing", () => ({ ...first, isMissing: true }));
  }

  #ask(families: string[], grapheme: string): Promise<Finding> {
    return this.#machine.find({ ...this.#font, families }, grapheme);
  }

  async #fromWeb(link: WebFace, grapheme: string): Promise<Choice | null> {
    const { codePoints, file: source, localNames, sizeFactor, features } = link;
    const [base = 0x20] = codePointsOf(grapheme);
    if (!codePoints.some(([min, max]) => base >= min && base <= max)) return null;
    const file = source
      ? (await this.#store.open(source.key, () => Promise.resolve(source.blob)))[0]
      : await this.#machine.named(localNames);
    if (!file || !canShow(file, grapheme)) return null;
    if (grapheme.includes(EMOJI_FORM) && !file.hasColor) return null;
    if (file.isColored(base)) {
      return this.#once(link, "color", () => {
        return { kind: "pixels", reason: "color", families: [link.family], file, sizeFactor };
      });
    }
    return this.#once(link, "outlines", () => {
      const face = this.#store.styled(file, webStyle(link, file, this.#font));
      return { kind: "outlines", face, sizeFactor, features, isMissing: false };
    });
  }

  #fromMachine(families: string[], finding: Finding, grapheme: string): Choice {
    const isEmoji = /\p{Emoji_Presentation}|\ufe0f/u.test(grapheme);
    const asPixels = (reason: PixelChoice["reason"]): Choice =>
      this.#once(families, reason, () => {
        const named = families.filter((name) => name !== NO_FAMILY || families.length === 1);
        return { kind: "pixels", reason, families: named, file: null, sizeFactor: 1 };
      });
    if (typeof finding === "string") return asPixels(isEmoji ? "color" : "no-file");
    const { file } = finding;
    if (file.isColored(codePointsOf(grapheme)[0] ?? 0)) return asPixels("color");
    if (file.summary.isRestricted) return asPixels("licence");
    const { weight, style } = this.#font.synthesis;
    const faked = {
      file,
      isFakeBold: finding.isFakeBold && weight,
      isFakeItalic: finding.isFakeItalic && style,
    };
    return this.#once(finding, "outlines", () => {
      const face = this.#store.styled(file, machineStyle(faked, this.#font));
      return { kind: "outlines", face, sizeFactor: 1, features: {}, isMissing: false };
    });
  }
}

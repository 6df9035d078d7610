import type { Text } from "../../../design/drawing/drawing.ts";
import { familyKey } from "../../../design/drawing/text.ts";
import type { TextFont, WebFace } from "../../../design/drawing/text.ts";
import { quote } from "../../../design/problems/wording.ts";
import { FaceStore } from "./face-store.ts";
import { FontChain } from "./font-chain.ts";
import type { PixelChoice } from "./font-chain.ts";
import type { FontShelf } from "./font-shelf.ts";
import type { SetText } from "./glyph-run.ts";
import { MachineFaces } from "./machine-faces.ts";
import { misfitOf, placeClusters, shapeLine, toGlyphRun, toLetterings } from "./set-line.ts";
import type { Line } from "./set-line.ts";
import { drawLetterings } from "./text-pixels.ts";

/** Of a text's width, and a pixel more. A larger difference means other glyphs than the browser's. */
const MOST_MISFIT = 0.03;
const MOST_REMEMBERED = 2000;
/** Rows of a table would else give a notice each. */
const MOST_NOTICES_OF_A_KIND = 5;

function fontName({ families }: TextFont): string {
  return quote(families[0]?.replace(/^["']|["']$/g, "") ?? "");
}

function pixelNotice({ reason, families }: PixelChoice, font: TextFont, text: string): string {
  if (reason === "color") return `${quote(text)} is in a color font, so it became an image.`;
  const subject = `The font ${fontName(font)}`;
  const remedy = "To keep it as text, put a font in static/ and load it with @font-face.";
  if (familyKey(families[0]!) !== familyKey(font.families[0] ?? ""))
    return `${subject} lacks ${quote(text)}, and the file of the font that stands in for it cannot be had, so it became an image. ${remedy}`;
  const cause = reason === "licence" ? "its licence forbids embedding" : "its file cannot be had";
  return `${subject} is one of the machine's, and ${cause}, so its text became an image. ${remedy}`;
}

function remember<Value>(known: Map<string, Value>, key: string, make: () => Value): Value {
  if (known.size >= MOST_REMEMBERED && !known.has(key)) known.clear();
  const value = known.get(key) ?? make();
  known.set(key, value);
  return value;
}

/** Turns text items into glyphs, for one file. */
export class LineSetter {
  readonly #store = new FaceStore();
  readonly #machine: MachineFaces;
  readonly #notify: (text: string) => void;
  readonly #notices = new Map<string, Set<string>>();
  readonly #chains = new Map<string, FontChain>();
  readonly #lines = new Map<string, Promise<Line>>();
  #faces: WebFace[] = [];
  #facesKey = "";

  constructor(shelf: FontShelf, notify: (text: string) => void) {
    this.#machine = new MachineFaces(shelf, this.#store);
    this.#notify = notify;
  }

  /** Call it before the texts of each drawing. */
  useFaces(faces: WebFace[]): void {
    const key = JSON.stringify(faces);
    if (key === this.#facesKey) return;
    [this.#faces, this.#facesKey] = [faces, key];
    this.#chains.clear();
    this.#lines.clear();
  }

  /** `scale` is the pixels for each unit of the text's space, for what becomes an image. */
  async set(text: Text, scale: number): Promise<SetText> {
    const line = await this.#bestLine(text);
    const places = placeClusters(line, text);
    const result: SetText = { runs: [], items: [] };
    for (const [index, span] of line.spans.entries()) {
      const { choice } = span;
      const characters = text.text.slice(span.start, span.end).trim();
      if (choice.kind === "outlines") {
        result.runs.push(toGlyphRun(span, choice.face, text.text, places[index]!));
        const notice = `No font has ${quote(characters)}, so it shows as an empty box. Add a font that has it.`;
        if (choice.isMissing) this.#tell("missing", notice);
      } else if (characters) {
        const letterings = toLetterings(span, text.text, places[index]!);
        const options = { scale, isColored: choice.reason === "color" };
        result.items.push(...(await drawLetterings(text, span.font, letterings, options)));
        this.#tell(choice.reason, pixelNotice(choice, text.font, characters));
      }
    }
    return result;
  }

  #tell(kind: string, notice: string): void {
    const told = this.#notices.get(kind) ?? new Set<string>();
    if (told.has(notice) || told.size >= MOST_NOTICES_OF_A_KIND) return;
    this.#notices.set(kind, told.add(notice));
    this.#notify(notice);
  }

  #shape(text: Text, faces: WebFace[]): Promise<Line> {
    const fontKey = `${faces.length} ${JSON.stringify(text.font)}`;
    const makeChain = (): FontChain => new FontChain(text.font, faces, this.#store, this.#machine);
    return remember(this.#lines, `${fontKey} ${text.direction} ${!text.places} ${text.text}`, () =>
      shapeLine(text, remember(this.#chains, fontKey, makeChain)),
    );
  }

  /** A canvas does not wait for a font, so the browser may have drawn without the design's faces. */
  async #bestLine(text: Text): Promise<Line> {
    const line = await this.#shape(text, this.#faces);
    if (text.places || misfitOf(line, text) <= 1 + text.width * MOST_MISFIT) return line;
    const bare = await this.#shape(text, []);
    if (misfitOf(bare, text) <= 1) return bare;
    this.#tell(
      "misfit",
      `${quote(text.text)} is not as wide in ${fontName(text.font)} as the browser drew it. Check its letters in the file.`,
    );
    return line;
  }
}

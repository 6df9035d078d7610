import type { Drawing, Item, Paint, Text } from "../../../design/drawing/drawing.ts";
import type { Matrix } from "../../../design/drawing/matrix.ts";
import type { Project } from "../../project.ts";
import { browserShelf, serverShelf } from "./font-shelf.ts";
import type { SetText } from "./glyph-run.ts";
import type { LineSetter } from "./line-setter.ts";

function enlargementOf(transform: Matrix | undefined): number {
  if (!transform) return 1;
  const [a, b, c, d] = transform;
  return Math.max(Math.hypot(a, b), Math.hypot(c, d));
}

/** Every text of the items, with how much it is enlarged. */
function findTexts(items: Item[], scale: number): Map<Text, number> {
  const texts = new Map<Text, number>();
  // A list that is used many times is visited again only where it is much larger.
  const visited = new Map<Item[], number>();
  const visitPaint = (paint: Paint | undefined, outer: number): void => {
    if (typeof paint === "object" && paint.kind === "pattern")
      visit(paint.items, outer * enlargementOf(paint.transform));
  };
  const visit = (list: Item[], outer: number): void => {
    if ((visited.get(list) ?? -1) * 1.25 >= outer) return;
    visited.set(list, outer);
    for (const item of list) {
      if (item.kind === "image") continue;
      const own = outer * enlargementOf(item.transform);
      if (item.kind === "group") {
        visit(item.items, own);
        if (item.mask) visit(item.mask.items, own);
        continue;
      }
      visitPaint(item.fill, own);
      visitPaint(item.stroke?.paint, own);
      if (item.kind === "text") texts.set(item, Math.max(own, texts.get(item) ?? 0));
    }
  };
  visit(items, scale);
  return texts;
}

/** Shapes the text of one file's drawings. The shaper is loaded with the first text. */
export class Typesetter {
  readonly #project: Project;
  readonly #notify: (text: string) => void;
  #setter: LineSetter | undefined;

  constructor(project: Project, notify: (text: string) => void) {
    this.#project = project;
    this.#notify = notify;
  }

  /** `pixelRatio` is the pixels for each of the drawing's, for text that becomes an image. */
  async set({ items, faces }: Drawing, pixelRatio: number): Promise<Map<Text, SetText>> {
    const texts = findTexts(items, pixelRatio);
    const results = new Map<Text, SetText>();
    if (texts.size === 0) return results;
    const setter = (this.#setter ??= await this.#openSetter());
    setter.useFaces(faces);
    for (const [text, scale] of texts) results.set(text, await setter.set(text, scale));
    return results;
  }

  async #openSetter(): Promise<LineSetter> {
    const project = this.#project;
    const [{ LineSetter }, { isPublished }] = await Promise.all([
      import("./line-setter.ts"),
      project.store.getState().info ?? project.readInfo(),
    ]);
    return new LineSetter(isPublished ? browserShelf() : serverShelf, this.#notify);
  }
}

/** Changes a snapshot's markup by way of its laid-out elements, which stay as they are. */
export class MarkupEditor {
  readonly #markup: string;
  readonly #laidOut: Element;
  #parsed: { root: Element; copies: Map<Element, Element> } | undefined;

  constructor(markup: string, laidOut: Element) {
    this.#markup = markup;
    this.#laidOut = laidOut;
  }

  /** The element to change. */
  copyOf(element: Element): Element {
    if (!this.#parsed) {
      const root = new DOMParser().parseFromString(this.#markup, "image/svg+xml").documentElement;
      const [originals, copies] = [this.#laidOut, root].map((top) => [
        top,
        ...top.querySelectorAll("*"),
      ]);
      this.#parsed = { root, copies: new Map(originals!.map((each, at) => [each, copies![at]!])) };
    }
    return this.#parsed.copies.get(element)!;
  }

  toString(): string {
    return this.#parsed ? new XMLSerializer().serializeToString(this.#parsed.root) : this.#markup;
  }
}

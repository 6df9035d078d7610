import { setAttribute } from "../../natives.ts";

export const SVG = "http://www.w3.org/2000/svg";
export const XLINK = "http://www.w3.org/1999/xlink";

/** Nothing in it loads or runs. */
export const inertDocument = document.implementation.createHTMLDocument();

/** Adds declarations as text: going through `element.style` would rewrite those that are there. */
export function appendStyle(element: Element, declarations: string): void {
  const own = element.getAttribute("style")?.replace(/[;\s]+$/, "");
  setAttribute(element, "style", own ? `${own}; ${declarations}` : declarations);
}

/** The attribute that an SVG element takes its link from. */
export function hrefOf(element: Element): Attr | null {
  return element.getAttributeNode("href") ?? element.getAttributeNodeNS(XLINK, "href");
}

/** A copy of live elements, which knows the original of each. */
export class TreeCopy {
  readonly liveRoot: Element;
  readonly root: Element;
  /** Each live element with its copy, in document order. */
  readonly pairs = new Map<Element, Element>();
  /** What was pinned on pseudo-elements, which have no style attribute. */
  readonly pinnedRules: string[] = [];

  constructor(liveRoot: Element) {
    this.liveRoot = liveRoot;
    this.root = inertDocument.importNode(liveRoot, true);
    this.pairs.set(liveRoot, this.root);
    const copies = this.root.querySelectorAll("*");
    liveRoot.querySelectorAll("*").forEach((live, index) => this.pairs.set(live, copies[index]!));
  }

  /** Writes the values that these properties have now into the copy. */
  pin(
    live: Element,
    properties: Iterable<string>,
    pseudoElement: string | null = null,
    isImportant = pseudoElement !== null,
  ): void {
    const copy = this.pairs.get(live);
    if (!copy) return;
    const computed = getComputedStyle(live, pseudoElement);
    const declarations = [...properties].flatMap((name) => {
      const value = computed.getPropertyValue(name);
      return value ? [`${name}: ${value}${isImportant ? " !important" : ""}`] : [];
    });
    if (declarations.length === 0) return;
    if (!pseudoElement) return appendStyle(copy, declarations.join("; "));
    const mark = `data-pinned-${this.pinnedRules.length}`;
    setAttribute(copy, mark, "");
    this.pinnedRules.push(`[${mark}]${pseudoElement} { ${declarations.join("; ")} }`);
  }
}

// The markup of a picture in which only one part of a copy is seen, where it is.
import { setAttribute } from "../../natives.ts";
import { appendStyle, important, inertDocument, SVG } from "../../pictures/dom/tree-copy.ts";
import type { Scene } from "./scene.ts";

/** Neighbours under one parent: elements with all that is in them, or text. */
export interface Part {
  nodes: (Element | Text)[];
  /** Declarations for each. */
  style?: string[];
  /** Only what its one element paints itself counts, and nothing that is in it. */
  isEmptied?: boolean;
}

/** The drawing has these as vectors, around the image. */
const UNGROUPED = ["opacity: 1", "mask: none", "clip-path: none"];
export const NO_GROUND = [
  "background: none",
  "border-color: #0000",
  "border-image: none",
  "box-shadow: none",
];
export const NO_BOX = [...NO_GROUND, "outline: none"];
const NOT_DRAWN = /^(defs|symbol|marker|mask|clipPath|pattern|filter|\w+Gradient)$/;

export function ancestorsOf(node: Node): Element[] {
  const parent = node.parentElement;
  return parent ? [parent, ...ancestorsOf(parent)] : [];
}

export function markupOf(node: Node): string {
  return new XMLSerializer().serializeToString(node);
}

export function openingOf(element: Element): string {
  return Array.from(element.attributes, ({ name, value }) => `${name}=${value} `).join("");
}

/** The gradients, filters and the like that the text points to, and those that they do. */
export function referencesOf(scene: Scene, text: string): Set<Element> {
  const found = new Set<Element>();
  const search = (markup: string): void => {
    for (const [link] of markup.matchAll(/#[^\s"'()&;<>]+/g)) {
      const target = scene.find(link);
      if (!(target instanceof SVGElement) || found.has(target) || target === scene.root) continue;
      found.add(target);
      search(markupOf(target));
    }
  };
  search(text);
  return found;
}

function shown(node: Element | Text, style: string[]): Node {
  const isText = node instanceof Text;
  const copy = isText ? inertDocument.createElement("span") : inertDocument.importNode(node, true);
  if (isText) copy.append(node.data);
  const { visibility } = getComputedStyle(isText ? node.parentElement! : node);
  appendStyle(copy, important(`visibility: ${visibility}`, ...style));
  return copy;
}

function hidingOf(element: Element, isAround: boolean): string[] {
  if (element instanceof HTMLElement) {
    // Visibility would be inherited by a clip or a pattern in the element; opacity is not.
    if (!isAround) return ["opacity: 0", "visibility: hidden"];
    return [...UNGROUPED, "visibility: hidden"];
  }
  if (element.parentElement instanceof SVGElement) return isAround ? [...UNGROUPED, ...NO_BOX] : [];
  return ["visibility: visible", ...(isAround ? [...UNGROUPED, ...NO_BOX] : ["opacity: 0"])];
}

/** HTML stays, since it lays the part out. Of SVG, only what the part needs does. */
export function partMarkup(scene: Scene, part: Part, references: Set<Element>): string {
  const nodes = new Set<Node>(part.nodes);
  const around = new Set(ancestorsOf(part.nodes[0]!));
  const needed = new Set([
    ...nodes,
    ...around,
    ...references,
    ...[...references].flatMap(ancestorsOf),
  ]);

  const emptied = (element: Element): Element => {
    const clone = inertDocument.importNode(element);
    appendStyle(clone, important("visibility: visible", ...UNGROUPED, ...(part.style ?? [])));
    for (const child of element.childNodes)
      clone.append(
        child instanceof Text && child.data.trim()
          ? shown(child, ["visibility: hidden"])
          : copy(child),
      );
    return clone;
  };
  const copy = (node: Node): Node => {
    if (nodes.has(node) && part.isEmptied) return emptied(node as Element);
    if (nodes.has(node)) return shown(node as Element | Text, part.style ?? []);
    if (!(node instanceof Element)) return inertDocument.importNode(node);
    if (references.has(node) && !around.has(node)) {
      const whole = inertDocument.importNode(node, true);
      if (NOT_DRAWN.test(node.localName) || !(node.parentElement instanceof SVGElement))
        return whole;
      const defs = inertDocument.createElementNS(SVG, "defs");
      defs.append(whole);
      return defs;
    }
    const clone = inertDocument.importNode(node);
    const hiding = hidingOf(node, around.has(node));
    if (hiding.length > 0) appendStyle(clone, important(...hiding));
    if (node.localName === "style") return clone;
    const isPruned = node instanceof SVGElement && !(node instanceof SVGForeignObjectElement);
    for (let child = node.firstChild; child; child = child.nextSibling)
      if (!isPruned || needed.has(child)) clone.append(copy(child));
    return clone;
  };

  const svg = copy(scene.root) as Element;
  setAttribute(svg, "width", String(scene.size.width));
  setAttribute(svg, "height", String(scene.size.height));
  svg.appendChild(inertDocument.createElementNS(SVG, "style")).textContent = scene.rules.css;
  return markupOf(svg);
}

// Gradients, patterns, clip paths, masks and markers: what SVG elements point to.
import type { Rect } from "../../../../design/drawing/matrix.ts";
import type { Size } from "../../../../design/limits.ts";
import { hrefOf, HTML } from "../../../pictures/dom/tree-copy.ts";
import { NoVectorForm } from "../scene.ts";
import type { Scene } from "../scene.ts";
import { lengthIn } from "./geometry.ts";

/** Null where the link leads to none that the browser would use. */
export function findDefinition(scene: Scene, link: string): SVGElement | null {
  if (/^url\((?!["']?#)/.test(link)) throw new NoVectorForm("link into another file");
  const found = scene.find(link);
  for (let outer = found?.parentElement; outer; outer = outer.parentElement) {
    const isBox = outer.localName === "svg" || outer.namespaceURI === HTML;
    if (isBox && getComputedStyle(outer).display === "none") return null;
  }
  return found instanceof SVGElement ? found : null;
}

/** A definition, and those that it takes its attributes and content from, the nearest first. */
export class Lineage<Kind extends SVGElement> {
  readonly #members: Kind[];

  constructor(scene: Scene, first: Kind, isKind: (element: Element) => element is Kind) {
    const members = new Set([first]);
    for (const member of members) {
      const next = scene.find(hrefOf(member)?.value ?? "");
      if (next && isKind(next)) members.add(next);
    }
    this.#members = [...members];
  }

  find(test: (member: Kind) => boolean): Kind | undefined {
    return this.#members.find(test);
  }

  holderOf(name: string): Kind | undefined {
    return this.find((member) => member.hasAttribute(name));
  }

  read(name: string): string | null {
    return this.holderOf(name)?.getAttribute(name) ?? null;
  }

  /** `share` is the default, as a share of `whole`. */
  length(name: string, whole: number, share: number): number {
    const holder = this.holderOf(name);
    return holder ? lengthIn(holder, name, whole) : whole * share;
  }
}

/** The rectangle of a pattern's tile, or of a mask. `shares` are the defaults for its place and its sides. */
export function regionOf(
  lineage: Lineage<SVGElement>,
  bounds: Rect | null,
  viewport: Size,
  [place, side]: [number, number],
): Rect {
  const { width, height } = bounds ? { width: 1, height: 1 } : viewport;
  const scale = bounds ?? { x: 0, y: 0, width: 1, height: 1 };
  return {
    x: scale.x + scale.width * lineage.length("x", width, place),
    y: scale.y + scale.height * lineage.length("y", height, place),
    width: scale.width * lineage.length("width", width, side),
    height: scale.height * lineage.length("height", height, side),
  };
}

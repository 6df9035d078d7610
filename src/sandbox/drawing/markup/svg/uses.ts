// Nothing tells what is inside a <use>, so each becomes a group with a copy of what it shows.
import { LIMITS } from "../../../../design/limits.ts";
import { setAttribute } from "../../../natives.ts";
import { hrefOf, SVG } from "../../../pictures/dom/tree-copy.ts";
import type { Scene } from "../scene.ts";

/** Marks a group that stands for a `<use>`. */
export const USE_MARK = "data-use";

function renamed(element: Element, name: string, dropped: RegExp): SVGElement {
  const other = document.createElementNS(SVG, name);
  for (const attribute of element.attributes)
    if (!dropped.test(attribute.localName)) other.setAttributeNode(attribute.cloneNode() as Attr);
  return other;
}

function templateOf({ rules }: Scene, target: Element): Element {
  const copy = target.cloneNode(true) as Element;
  rules.pinApart(copy);
  // Links go on leading to the originals.
  for (const each of [copy, ...copy.querySelectorAll("[id]")]) each.removeAttribute("id");
  for (const style of copy.querySelectorAll("style")) style.remove();
  if (!/^(symbol|svg)$/.test(target.localName)) return copy;
  const svg = renamed(copy, "svg", /^$/);
  svg.append(...copy.childNodes);
  return svg;
}

function instanceOf(template: Element, use: Element): Element {
  const copy = template.cloneNode(true) as Element;
  for (const side of copy.localName === "svg" ? ["width", "height"] : [])
    if (use.hasAttribute(side)) setAttribute(copy, side, use.getAttribute(side)!);
  return copy;
}

/** One in a clip path stays, since a group is not allowed there; so do those past the limit of shapes. */
export function expandUses(scene: Scene): void {
  const uses = [...scene.root.querySelectorAll<SVGUseElement>("use:not(clipPath > *)")];
  if (uses.length === 0) return;
  scene.rules.pin();
  const templates = new Map<Element, Element>();
  let room: number = LIMITS.shapes;

  const expanded = (use: SVGUseElement, around: Element[]): Element => {
    const target = scene.find(hrefOf(use)?.value ?? "");
    const group = renamed(use, "g", /^(href|x|y|width|height)$/);
    setAttribute(group, USE_MARK, "");
    if (!(target instanceof SVGElement) || around.some((each) => target.contains(each)))
      return group;
    // The shift is no part of the group's own transform, which a style may set. Percentages need a viewport.
    const [x, y] = ["x", "y"].map((name) => use.getAttribute(name) ?? "0") as [string, string];
    const isShifted = x !== "0" || y !== "0";
    const shift = isShifted ? group.appendChild(document.createElementNS(SVG, "g")) : group;
    const css = (length: string): string =>
      Number.isNaN(Number(length)) ? length : `${Number(length)}px`;
    if (isShifted && Number.isNaN(Number(x) + Number(y)))
      setAttribute(shift, "style", `translate: ${css(x)} ${css(y)}`);
    else if (isShifted) setAttribute(shift, "transform", `translate(${Number(x)} ${Number(y)})`);
    for (const name of isShifted ? ["clip-path", "mask", "filter"] : []) {
      if (group.hasAttribute(name))
        shift.setAttributeNode(group.removeAttributeNode(group.getAttributeNode(name)!));
    }
    const template = templates.get(target) ?? templateOf(scene, target);
    templates.set(target, template);
    shift.append(instanceOf(template, use));
    room -= shift.getElementsByTagName("*").length;
    for (const inner of shift.querySelectorAll<SVGUseElement>("use:not(clipPath > *)"))
      if (room > 0) inner.replaceWith(expanded(inner, [...around, target]));
    return group;
  };
  const groups = uses.map((use) => (room > 0 ? expanded(use, [use]) : use));
  uses.forEach((use, at) => use.replaceWith(groups[at]!));
}

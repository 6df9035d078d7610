// The order in which CSS paints boxes that are positioned or are stacking contexts.
import { isTransformed } from "./geometry.ts";
import type { TreeCopy } from "./tree-copy.ts";

/** An element, or a pseudo-element of one. */
export interface Box {
  live: Element;
  /** Such as `::before`, or empty. */
  pseudo: string;
  style: CSSStyleDeclaration;
}

export interface Layer extends Box {
  zIndex: number;
  /** The stacking context that it is painted in. */
  parent: Layer | null;
  /** Back to front. Null where it is no stacking context: then they are among its parent's. */
  children: Layer[] | null;
}

const GROUPING = ["filter", "backdrop-filter", "clip-path", "view-transition-name"];
const GROUPING_NAMES = /opacity|filter|clip-path|mask|mix-blend-mode/;

export function isSet(style: CSSStyleDeclaration, name: string, plain = "none"): boolean {
  return !["", plain].includes(style.getPropertyValue(name));
}

/** Its content is painted on a surface of its own, so nothing in it sees what is behind it. */
export function isGroup({ live, pseudo, style }: Box): boolean {
  // The page's own rules hide the live body by its opacity, and the top layer by a mask.
  const isFaded = style.opacity !== "1" && (live !== document.body || pseudo !== "");
  const isMasked = isSet(style, "mask-image") && !live.matches(":modal, :popover-open");
  return (
    isFaded ||
    isMasked ||
    style.mixBlendMode !== "normal" ||
    GROUPING.some((name) => isSet(style, name)) ||
    GROUPING_NAMES.test(style.willChange)
  );
}

export function isStackingContext(box: Box): boolean {
  const { style } = box;
  return (
    isGroup(box) ||
    (isTransformed(style) && style.display !== "inline") ||
    /fixed|sticky/.test(style.position) ||
    style.isolation === "isolate" ||
    style.transformStyle === "preserve-3d" ||
    ["perspective", "offset-path"].some((name) => isSet(style, name)) ||
    /layout|paint|strict|content/.test(style.contain) ||
    /transform|translate|rotate|scale|perspective/.test(style.willChange) ||
    box.live instanceof SVGForeignObjectElement
  );
}

function boxOf(live: Element, pseudo = ""): Box {
  return { live, pseudo, style: getComputedStyle(live, pseudo) };
}

/** The layers of a copy's live elements, as a tree. Read it before the top layer is raised. */
export function readLayers(copy: TreeCopy): Layer {
  const originals = new Map(Array.from(copy.pairs, ([live, clone]) => [clone, live]));

  const childrenOf = ({ live, pseudo, style }: Box): Box[] => {
    if (pseudo) return [];
    const elements = [...copy.pairs.get(live)!.children].flatMap(
      (clone) => originals.get(clone) ?? [],
    );
    const boxes = elements.filter((each) => !copy.backdrops.has(each)).map((each) => boxOf(each));
    if (!(live instanceof HTMLElement)) return boxes;
    const generated = (name: string): Box[] =>
      [boxOf(live, name)].filter((box) => isSet(box.style, "content"));
    const all = [...generated("::before"), ...boxes, ...generated("::after")];
    if (!/flex|grid/.test(style.display)) return all;
    return all.toSorted((a, b) => Number(a.style.order) - Number(b.style.order));
  };

  const addContext = (box: Box, zIndex: number, parent: Layer | null): Layer => {
    const children: Layer[] = [];
    const context = { ...box, zIndex, parent, children };
    parent?.children!.push(context);
    visit(box, context);
    children.sort((a, b) => a.zIndex - b.zIndex);
    return context;
  };

  const visit = (outer: Box, context: Layer): void => {
    for (const box of childrenOf(outer)) {
      const { display, position, zIndex } = box.style;
      if (display === "none") continue;
      const takesIndex = position !== "static" || /flex|grid/.test(outer.style.display);
      const hasIndex = takesIndex && zIndex !== "auto";
      if (display !== "contents" && (hasIndex || isStackingContext(box))) {
        addContext(box, hasIndex ? Number(zIndex) : 0, context);
        continue;
      }
      if (display !== "contents" && position !== "static")
        context.children!.push({ ...box, zIndex: 0, parent: context, children: null });
      visit(box, context);
    }
  };

  const root = addContext(boxOf(copy.liveRoot), 0, null);
  for (const live of copy.backdrops.keys()) {
    for (const pseudo of ["::backdrop", ""]) addContext(boxOf(live, pseudo), Infinity, root);
  }
  return root;
}

/** Back to front, with each stacking context before what is in it. */
export function listLayers(layer: Layer): Layer[] {
  return [layer, ...(layer.children ?? []).flatMap(listLayers)];
}

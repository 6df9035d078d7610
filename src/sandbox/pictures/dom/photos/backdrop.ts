// Type over a photo or footage is the common case. An opaque image that fills the picture is drawn
// first, straight from its pixels, and the rest of the markup over it.
import type { Size } from "../../../../design/limits.ts";
import { splitOutside } from "../../../css-text.ts";
import { setAttribute } from "../../../natives.ts";
import { placeElement } from "../geometry.ts";
import { isGroup, isSet, listLayers, readLayers } from "../paint-order.ts";
import type { Layer } from "../paint-order.ts";
import { appendStyle, important, TreeCopy } from "../tree-copy.ts";
import type { Lifted } from "./lift.ts";
import type { MarkupEditor } from "./markup-editor.ts";

const UNPAINTED = important(
  "background: none",
  "border-color: transparent",
  "border-image: none",
  "box-shadow: none",
);
const NOT_DRAWN =
  /^(defs|style|title|desc|symbol|pattern|mask|marker|clipPath|filter|\w+Gradient)$/;
const PLACING = ["x", "y", "width", "height", "transform"];
const SLACK_PX = 0.01;

function covers(area: DOMRect, matrix: DOMMatrix, { width, height }: Size): boolean {
  const back = matrix.inverse();
  return [0, width].every((x) =>
    [0, height].every((y) => {
      const point = back.transformPoint({ x, y });
      const gaps = [
        point.x - area.left,
        area.right - point.x,
        point.y - area.top,
        area.bottom - point.y,
      ];
      return gaps.every((gap) => gap >= -SLACK_PX);
    }),
  );
}

function chainOf(element: Element, top: Element): Element[] {
  return element === top ? [top] : [element, ...chainOf(element.parentElement!, top)];
}

/** The photo's own element has no filter but its tone, which is drawn with it. */
function hasEffect(element: Element, isOwn: boolean): boolean {
  const style = getComputedStyle(element);
  const hasGroupEffect = isOwn
    ? ["clip-path", "mask-image", "backdrop-filter"].some((name) => isSet(style, name)) ||
      style.opacity !== "1" ||
      style.mixBlendMode !== "normal"
    : isGroup({ live: element, pseudo: "", style });
  return hasGroupEffect || element.hasAttribute("mask") || style.visibility !== "visible";
}

/** Its place changes nothing else, so an overlay without it stays the same while it moves. */
function blankOut(element: Element): void {
  for (const name of PLACING) element.removeAttribute(name);
  setAttribute(element, "style", important("display: none"));
}

function cutSvg(element: Element, svg: Element, editor: MarkupEditor): boolean {
  const chain = chainOf(element, svg);
  const isPlain =
    chain.slice(1, -1).every(({ localName }) => localName === "g" || localName === "a") &&
    !chain.some((each) => hasEffect(each, each === element)) &&
    !isSet(getComputedStyle(svg), "border-radius", "0px");
  const isBlending = (other: Element): boolean => getComputedStyle(other).mixBlendMode !== "normal";
  if (!isPlain || [...svg.querySelectorAll("*")].some(isBlending)) return false;
  const under: Element[] = [];
  for (const inner of chain.slice(0, -1)) {
    for (let before = inner.previousElementSibling; before; before = before.previousElementSibling)
      if (!NOT_DRAWN.test(before.localName)) under.push(before);
  }
  // A <use> may show one again, over the photo.
  if (under.some(({ id }) => id) && svg.querySelector("use, feImage")) return false;
  for (const hidden of under) appendStyle(editor.copyOf(hidden), important("opacity: 0"));
  appendStyle(editor.copyOf(svg), UNPAINTED);
  blankOut(editor.copyOf(element));
  return true;
}

/** It does nothing to what is in it, as far as that is in the picture, but move it. */
function isPlainBox(element: Element, size: Size, isOwn: boolean): boolean {
  const style = getComputedStyle(element);
  if (!(element instanceof HTMLElement) || hasEffect(element, isOwn)) return false;
  if (isSet(style, "clip", "auto") || isSet(style, "anchor-name")) return false;
  if (isSet(style, "outline-style") || element.scrollLeft || element.scrollTop) return false;
  if (!isOwn && style.overflow === "visible" && !/paint|strict|content/.test(style.contain))
    return true;
  const isSquare =
    style.borderRadius === "0px" &&
    style.borderWidth === "0px" &&
    !/auto|scroll/.test(style.overflow);
  const { matrix, width, height } = placeElement(element);
  return isSquare && covers(new DOMRect(0, 0, width, height), matrix, size);
}

/** Those boxes around the image whose own paint lies under it. Null if anything else does, or blends with it. */
function boxesBelow(chain: Element[]): Element[] | null {
  const layers = listLayers(readLayers(new TreeCopy(chain.at(-1)!)));
  const isOwn = ({ live, pseudo }: Layer): boolean => pseudo === "" && chain.includes(live);
  const innermost = chain
    .map((live) => layers.find((layer) => isOwn(layer) && layer.live === live))
    .find(Boolean)!;
  const before = layers.slice(0, layers.indexOf(innermost));
  const after = layers.slice(before.length + 1);
  const isSunk = ({ zIndex }: Layer): boolean => zIndex < 0;
  if (!before.every((layer) => isOwn(layer) && !isSunk(layer)) || innermost.children?.some(isSunk))
    return null;
  if (after.some(({ style }) => style.mixBlendMode !== "normal")) return null;
  // A negative z-index sinks it below all in its stacking context, but for that one's background.
  const [from, to] = isSunk(innermost)
    ? [innermost, innermost.parent!].map(({ live }) => chain.indexOf(live))
    : [0, 0];
  const isLayer = (live: Element, pseudo = ""): boolean =>
    after.some((layer) => layer.live === live && layer.pseudo === pseudo);
  const isAbove = (node: Node): boolean =>
    node instanceof Element
      ? chain.includes(node) || isLayer(node) || getComputedStyle(node).display === "none"
      : !node.textContent?.trim();
  const hasAllAbove = (live: Element): boolean =>
    [...live.childNodes].every(isAbove) &&
    ["::before", "::after"].every(
      (pseudo) => getComputedStyle(live, pseudo).content === "none" || isLayer(live, pseudo),
    );
  if (!chain.every((live, at) => at === 0 || (at > from! && at <= to!) || hasAllAbove(live)))
    return null;
  return chain.filter((_, at) => at > 0 && !(at > from! && at < to!));
}

/** The rule that leaves the layers of a background that lie over this one. */
function layersOver(style: CSSStyleDeclaration, layer: number, copy: Element): string | null {
  const isPlain =
    /^normal(, normal)*$/.test(style.backgroundBlendMode) &&
    !/content|text|area/.test(style.backgroundClip);
  const over = splitOutside(style.backgroundImage, ",").slice(0, layer);
  if (!isPlain || over.some((image) => image.includes("url("))) return null;
  if (layer > 0)
    return important(`background-image: ${over.join(", ")}`, "background-color: transparent");
  // So that the overlay stays the same while it moves.
  (copy as HTMLElement).style.removeProperty("background");
  return important("background: none");
}

function cutHtml(
  { element, layer }: Lifted,
  svg: Element,
  size: Size,
  editor: MarkupEditor,
): boolean {
  const page = svg.querySelector(":scope > foreignObject > html");
  if (!page?.contains(element)) return false;
  const chain = chainOf(element, page);
  const style = getComputedStyle(element);
  const isContent = layer === undefined;
  // The effects of a box with a background also reach what is in it.
  const isBare = isContent ? style.padding === "0px" : !hasEffect(element, false);
  const below =
    isBare && chain.every((each) => isPlainBox(each, size, each === element)) && boxesBelow(chain);
  if (!below) return false;
  const copy = editor.copyOf(element);
  const own = isContent ? important("opacity: 0") : layersOver(style, layer, copy);
  if (own === null) return false;
  for (const box of [...below, page.parentElement!]) appendStyle(editor.copyOf(box), UNPAINTED);
  if (isContent && /absolute|fixed/.test(style.position)) blankOut(copy);
  else appendStyle(copy, own);
  return true;
}

export function fillsPicture({ matrix, box, places, bounds }: Lifted, size: Size): boolean {
  return bounds !== null && [box, ...places].every((area) => covers(area, matrix, size));
}

/** Leaves in the markup only what is painted over the photo. False, with no change, where that cannot be told. */
export function cutOverlay(use: Lifted, svg: Element, size: Size, editor: MarkupEditor): boolean {
  if (use.element instanceof HTMLElement) return cutHtml(use, svg, size, editor);
  return cutSvg(use.element, svg, editor);
}

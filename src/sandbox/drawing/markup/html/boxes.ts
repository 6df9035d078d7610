// The laid-out boxes of HTML, measured as if nothing were transformed.
import type { Rect } from "../../../../design/drawing/matrix.ts";
import { fourSides } from "../css/lengths.ts";
import { inset, radiusOf, rounded } from "../css/rounded-rect.ts";
import type { Edges, Radius, RoundedRect } from "../css/rounded-rect.ts";

export const SIDES = ["top", "right", "bottom", "left"] as const;
export const CORNERS = ["top-left", "top-right", "bottom-right", "bottom-left"];

/** Their children are not boxes that CSS lays out and paints. */
const LEAVES = /^(img|canvas|svg|input|select|textarea|progress|meter|math|video|br|wbr)$/;

export interface Box {
  element: Element;
  style: CSSStyleDeclaration;
  display: string;
  parent: Box | null;
  children: (Box | Text)[];
  /** It shows an image, a canvas, an SVG or a control. */
  isReplaced: boolean;
}

/** One piece of a box: all of it, or what lies on one line or in one column. */
export interface Fragment {
  /** The border box that it is a piece of, as if it were not broken. */
  border: RoundedRect;
  widths: Edges;
  paddings: Edges;
  /** Set where only this much of `border` is seen. */
  slice?: Rect;
}

function childNodesOf(element: Element, style: CSSStyleDeclaration): Node[] {
  if (style.contentVisibility === "hidden") return [];
  if (!(element instanceof HTMLDetailsElement) || element.open) return [...element.childNodes];
  return [...element.querySelectorAll(":scope > summary:first-of-type")];
}

export function arrangesItems({ display }: Box): boolean {
  return /flex|grid|-webkit-(inline-)?box/.test(display);
}

/** Null for an element that has none. */
export function readBox(element: Element, parent: Box | null): Box | null {
  const style = getComputedStyle(element);
  const { display, content } = style;
  const isStray = parent && element instanceof SVGElement && element.localName !== "svg";
  if (display === "none" || isStray) return null;
  const isReplaced =
    LEAVES.test(element.localName) ||
    (/^[\w-]+\(/.test(content) && !/^(counter|attr)/.test(content));
  const box: Box = { element, style, display, parent, children: [], isReplaced };
  if (!isReplaced) box.children = readChildren(box, childNodesOf(element, style));
  if (arrangesItems(box)) {
    const orderOf = (child: Box | Text): number =>
      child instanceof Text ? 0 : Number(child.style.order);
    box.children.sort((a, b) => orderOf(a) - orderOf(b));
  }
  return box;
}

function readChildren(parent: Box, nodes: Node[]): (Box | Text)[] {
  return nodes.flatMap((node): (Box | Text)[] => {
    if (node instanceof Text) return [node];
    const box = node instanceof Element ? readBox(node, parent) : null;
    if (box?.display !== "contents") return box ? [box] : [];
    return box.children.map((child) =>
      child instanceof Text ? child : Object.assign(child, { parent }),
    );
  });
}

export function childBoxes({ children }: Box): Box[] {
  return children.filter((child): child is Box => !(child instanceof Text));
}

export function isOutOfFlow({ style }: Box): boolean {
  return style.position === "absolute" || style.position === "fixed" || style.cssFloat !== "none";
}

/** It is broken into lines, as text is. */
export function isPlainInline({ display, isReplaced }: Box): boolean {
  return !isReplaced && /^(inline|ruby.*|inline list-item)$/.test(display);
}

/** The browser paints boxes on whole pixels, whatever the scale that it draws them at. */
export function snapped({ x, y, width, height }: Rect): Rect {
  const side = (start: number, length: number): number =>
    Math.round(start + length) - Math.round(start) || Number(length > 1 / 16);
  return { x: Math.round(x), y: Math.round(y), width: side(x, width), height: side(y, height) };
}

export function edgesOf(
  style: CSSStyleDeclaration,
  shorthand: "border-width" | "padding" | "margin",
): Edges {
  return fourSides(style.getPropertyValue(shorthand).split(" ")).map(
    (side) => parseFloat(side) || 0,
  );
}

export function hasCollapsedBorders({ display, style }: Box): boolean {
  return /^(inline-)?table(?!-caption)/.test(display) && style.borderCollapse === "collapse";
}

/** A table's own box leaves its captions out. */
function withoutCaptions(table: Box, { x, y, width, height }: Rect): Rect {
  let [top, bottom] = [y, y + height];
  for (const { display, element, style } of childBoxes(table)) {
    if (display !== "table-caption") continue;
    const caption = element.getBoundingClientRect();
    const [above = 0, , below = 0] = edgesOf(style, "margin");
    if (style.captionSide === "bottom") bottom = Math.min(bottom, caption.top - above);
    else top = Math.max(top, caption.bottom + below);
  }
  return { x, y: top, width, height: bottom - top };
}

function fragmentIn(box: Box, rect: Rect): Fragment {
  const { style } = box;
  const isCollapsed = hasCollapsedBorders(box);
  const isSquare = isCollapsed || style.borderRadius === "0px";
  const radii = CORNERS.map((corner): Radius =>
    isSquare ? [0, 0] : radiusOf(style.getPropertyValue(`border-${corner}-radius`), rect),
  );
  const hasNoBorder = isCollapsed || /^table-(row|header|footer|column)/.test(box.display);
  return {
    border: rounded(snapped(rect), radii),
    widths: hasNoBorder ? [0, 0, 0, 0] : edgesOf(style, "border-width"),
    paddings: edgesOf(style, "padding"),
  };
}

/** The box around all of its pieces. */
export function wholeOf(box: Box): Fragment {
  return fragmentIn(box, box.element.getBoundingClientRect());
}

export function fragmentsOf(box: Box): Fragment[] {
  const rects = [...box.element.getClientRects()];
  if (/^(inline-)?table$/.test(box.display) && rects.length > 0)
    return [fragmentIn(box, withoutCaptions(box, box.element.getBoundingClientRect()))];
  const { style } = box;
  const breaking = (): string =>
    style.getPropertyValue("box-decoration-break") ||
    style.getPropertyValue("-webkit-box-decoration-break");
  if (rects.length < 2 || breaking() === "clone") return rects.map((rect) => fragmentIn(box, rect));

  const isAcross = isPlainInline(box) === style.writingMode.startsWith("horizontal");
  const [start, side] = isAcross ? (["x", "width"] as const) : (["y", "height"] as const);
  if (isAcross && style.direction === "rtl") rects.reverse();
  const total = rects.reduce((sum, rect) => sum + rect[side], 0);
  let before = 0;
  return rects.map((rect) => {
    const { x, y, width, height } = rect;
    const whole = { x, y, width, height, [start]: rect[start] - before, [side]: total };
    before += rect[side];
    return { ...fragmentIn(box, whole), slice: snapped(rect) };
  });
}

/** `keyword` is such as `padding-box`. */
export function innerBox({ border, widths, paddings }: Fragment, keyword: string): RoundedRect {
  if (keyword === "padding-box") return inset(border, widths);
  if (keyword !== "content-box" && keyword !== "fill-box") return border;
  return inset(
    border,
    widths.map((width, side) => width + paddings[side]!),
  );
}

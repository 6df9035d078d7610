// The browser tells only the upright rectangle around what is transformed. So transforms are taken
// off the copy while it is measured, and become those of the drawing's groups.
import type { Matrix } from "../../../../design/drawing/matrix.ts";
import { setAttribute } from "../../../natives.ts";
import { isTransformed, ownMatrix } from "../../../pictures/dom/geometry.ts";
import { appendStyle, important } from "../../../pictures/dom/tree-copy.ts";
import { matrixOf } from "../items.ts";
import { childBoxes, isPlainInline, snapped } from "./boxes.ts";
import type { Box } from "./boxes.ts";

/** It still holds what is positioned in it. */
const UNMOVED = important(
  "transform: translate(0)",
  "translate: none",
  "rotate: none",
  "scale: none",
);

/** Returns what takes the declarations off again. */
export function overrideStyle(element: Element, declarations: string): () => void {
  const own = element.getAttribute("style") ?? "";
  appendStyle(element, declarations);
  return () => setAttribute(element, "style", own);
}

function isFlat({ m13, m14, m23, m24, m43 }: DOMMatrix): boolean {
  return [m13, m14, m23, m24, m43].every((value) => Math.abs(value) < 1e-6);
}

export class Transforms {
  /** About each box's own corner. */
  readonly #matrices = new Map<Box, DOMMatrix>();
  readonly #restorers: (() => void)[];

  constructor(roots: Box[]) {
    const moved: [Box, CSSStyleDeclaration][] = [];
    const visit = (box: Box): void => {
      const { transform, translate, rotate, scale, transformOrigin } = box.style;
      const values = {
        transform,
        translate,
        rotate,
        scale,
        transformOrigin,
      } as CSSStyleDeclaration;
      if (isTransformed(values) && !isPlainInline(box)) moved.push([box, values]);
      childBoxes(box).forEach(visit);
    };
    roots.forEach(visit);
    this.#restorers = moved.map(([{ element }]) => overrideStyle(element, UNMOVED));
    for (const [box, values] of moved)
      this.#matrices.set(box, ownMatrix(values, box.element.getBoundingClientRect()));
  }

  has(box: Box): boolean {
    return this.#matrices.has(box);
  }

  /** True where depth changes how the box, or what is in it, is seen. */
  isInDepth(box: Box): boolean {
    const own = this.#matrices.get(box);
    if (own && (own.m14 !== 0 || own.m24 !== 0 || own.m44 <= 0)) return true;
    const hasPerspective = box.parent !== null && box.parent.style.perspective !== "none";
    if (own && !isFlat(own) && hasPerspective) return true;
    const leavesPlane = (inner: Box): boolean =>
      !isFlat(this.#matrices.get(inner) ?? new DOMMatrix()) ||
      (inner.style.transformStyle === "preserve-3d" && childBoxes(inner).some(leavesPlane));
    return box.style.transformStyle === "preserve-3d" && childBoxes(box).some(leavesPlane);
  }

  matrixOf(box: Box): Matrix | undefined {
    const own = this.#matrices.get(box);
    if (!own) return undefined;
    const { x, y } = snapped(box.element.getBoundingClientRect());
    const flat = new DOMMatrix(matrixOf(own).map((value) => value / own.m44));
    return matrixOf(new DOMMatrix().translate(x, y).multiply(flat).translate(-x, -y));
  }

  restore(): void {
    for (const restore of this.#restorers) restore();
  }
}

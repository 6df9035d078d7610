// What an element, and those around it, do to a photo on its way into the picture.
import { isTransformed, ownMatrix } from "../geometry.ts";
import { isSet } from "../paint-order.ts";

export interface Surroundings {
  /** Nothing of it shows, whatever its place. */
  isHidden: boolean;
  /** It is only moved, turned and scaled in the plane. */
  isFlat: boolean;
  /** A filter or a reflection changes its colours, or takes them elsewhere. */
  isFiltered: boolean;
  /** A transform lies between it and the picture. */
  isMoved: boolean;
}

const NONE: Surroundings = { isHidden: false, isFlat: true, isFiltered: false, isMoved: false };
const CLIPPING_DISPLAY = /^((inline-)?(block|flex|grid)|flow-root|list-item)$/;

function isFlat(style: CSSStyleDeclaration): boolean {
  if (isSet(style, "offset-path")) return false;
  if (!isTransformed(style)) return true;
  const { m13, m14, m23, m24, m43, m44 } = ownMatrix(style, { width: 0, height: 0 });
  return [m13, m14, m23, m24, m43, m44 - 1].every((value) => Math.abs(value) < 1e-6);
}

/** Gives a function that tells an element's surroundings, leaving out its own `filter`. It reads each element once. */
export function surroundingsReader(): (element: Element) => Surroundings {
  const known = new Map<Element, Surroundings>();
  const around = ({ parentElement: parent }: Element): Surroundings => {
    if (!parent) return NONE;
    if (!known.has(parent)) {
      const own = read(parent);
      known.set(parent, {
        ...own,
        isFiltered: own.isFiltered || isSet(getComputedStyle(parent), "filter"),
      });
    }
    return known.get(parent)!;
  };
  const read = (element: Element): Surroundings => {
    const [style, outer] = [getComputedStyle(element), around(element)];
    return {
      isHidden:
        outer.isHidden ||
        style.display === "none" ||
        (style.opacity === "0" && style.display !== "contents"),
      isFlat: outer.isFlat && isFlat(style),
      isFiltered: outer.isFiltered || isSet(style, "-webkit-box-reflect"),
      isMoved: outer.isMoved || isTransformed(style),
    };
  };
  return read;
}

/** Rectangles that surely hold all that is seen of an HTML element. There may be tighter ones. */
export function clipsAround(element: Element): DOMRect[] {
  const clips: DOMRect[] = [];
  let { position } = getComputedStyle(element);
  for (
    let outer = element.parentElement;
    outer instanceof HTMLElement && position !== "fixed";
    outer = outer.parentElement
  ) {
    const style = getComputedStyle(outer);
    if (style.display === "contents" || (position === "absolute" && style.position === "static"))
      continue;
    ({ position } = style);
    const clipsBothWays = style.overflowX !== "visible" && style.overflowY !== "visible";
    if (
      clipsBothWays &&
      CLIPPING_DISPLAY.test(style.display) &&
      !isSet(style, "overflow-clip-margin", "0px")
    )
      clips.push(outer.getBoundingClientRect());
  }
  return clips;
}

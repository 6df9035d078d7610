// Takes a photo out of the markup, to be drawn from its decoded pixels.
import type { Size } from "../../../../design/limits.ts";
import { splitOutside } from "../../../css-text.ts";
import { canvasHasFilters } from "../../canvas-filters.ts";
import { intersect } from "../geometry.ts";
import { isSet } from "../paint-order.ts";
import { around, snapped } from "./rectangles.ts";
import { clipsAround } from "./surroundings.ts";
import type { Use } from "./uses.ts";

/** A use that can be drawn on a canvas just as the browser would draw it. */
export interface Lifted extends Use {
  /** In the picture: all that is seen of it lies within. Null where that is nothing. */
  bounds: DOMRect | null;
  /** Its own `filter`, which only changes colours; or `none`. */
  tone: string;
}

const TONE = /^(grayscale|sepia|saturate|hue-rotate|invert|brightness|contrast)\(/;
/** How far the browser's place for a box may lie from the one that is worked out here. */
const MOST_DRIFT_PX = 1;

export function isLifted(use: Use): use is Lifted {
  return "bounds" in use;
}

/** Null where the filter does more than change the colours of the photo alone. */
function toneOf({ element, layer }: Use): string | null {
  const style = getComputedStyle(element);
  if (style.filter === "none") return "none";
  const isBare =
    layer === undefined &&
    style.backgroundColor === "rgba(0, 0, 0, 0)" &&
    ["background-image", "border-style", "outline-style", "box-shadow"].every(
      (name) => !isSet(style, name),
    );
  return canvasHasFilters &&
    isBare &&
    splitOutside(style.filter, " ").every((step) => TONE.test(step))
    ? style.filter
    : null;
}

/** A last check on all that is assumed here: a box may be split over columns, for one. */
function isWhereBrowserHasIt({ element, matrix, box }: Use): boolean {
  const [ours, theirs] = [around(matrix, box), element.getBoundingClientRect()];
  const sides = ["left", "top", "right", "bottom"] as const;
  return (
    element.getClientRects().length === 1 &&
    sides.every((side) => Math.abs(ours[side] - theirs[side]) <= MOST_DRIFT_PX)
  );
}

/** Null for a use that has to stay in the markup. */
export function lift(use: Use, size: Size): Lifted | null {
  const { element, matrix, box, places, isMoved } = use;
  if (use.isHidden) return { ...use, bounds: null, tone: "none" };
  const tone = toneOf(use);
  if (
    !use.isFlat ||
    use.isFiltered ||
    places.length === 0 ||
    tone === null ||
    !isWhereBrowserHasIt(use)
  )
    return null;
  const isBox = element instanceof HTMLElement;
  // The browser paints a box on whole pixels: the picture's, or its own if it is transformed.
  const snap = (rect: DOMRect): DOMRect =>
    !isBox ? rect : isMoved ? snapped(rect) : snapped(rect, matrix.e, matrix.f);
  const isZoomed = !isMoved && matrix.a !== 1;
  const painted = isZoomed ? places : places.map(snap);
  const limits = [
    around(matrix, box),
    ...(places.length === 1 ? [around(matrix, painted[0]!)] : []),
    ...(isBox ? clipsAround(element) : []),
  ];
  const bounds = limits.reduce<DOMRect | null>(
    (left, limit) => left && intersect(left, limit),
    new DOMRect(0, 0, size.width, size.height),
  );
  return { ...use, places: painted, bounds, tone };
}

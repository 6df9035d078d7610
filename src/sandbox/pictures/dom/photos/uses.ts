// Where a laid-out snapshot shows its photos.
import type { Size } from "../../../../design/limits.ts";
import { splitOutside } from "../../../css-text.ts";
import { listCssUrls } from "../../../css-urls.ts";
import { CANVAS_MARK } from "../detach.ts";
import { placeElement } from "../geometry.ts";
import { isSet } from "../paint-order.ts";
import { hrefOf } from "../tree-copy.ts";
import { fit, innerBox, tile } from "./fit.ts";
import type { Photo } from "./photo.ts";
import { surroundingsReader } from "./surroundings.ts";
import type { Surroundings } from "./surroundings.ts";

/** In an element's own coordinates. */
interface Placing {
  /** Leads to the picture. */
  matrix: DOMMatrix;
  /** The element's border box, which the photo is clipped to. */
  box: DOMRect;
  /** Where the whole photo lies: several times for a background that repeats. Empty where that is not known. */
  places: DOMRect[];
}

/** One place where a photo is drawn. */
export interface Use extends Placing, Surroundings {
  element: Element;
  photo: Photo;
  /** For a background: which of its layers, from the top. */
  layer?: number;
}

const UNBOXED = /^(inline|contents|table.*|ruby.*)$/;

function isResampledPlainly(style: CSSStyleDeclaration): boolean {
  return (
    !isSet(style, "image-rendering", "auto") &&
    !isSet(style, "object-view-box") &&
    !isSet(style, "image-orientation", "from-image")
  );
}

function placeInSvg(element: SVGImageElement, photo: Photo): Placing {
  const { x, y, width, height } = element.getBBox();
  const box = new DOMRect(x, y, width, height);
  const matrix = DOMMatrix.fromMatrix(element.getScreenCTM() ?? undefined);
  const { align, meetOrSlice } = element.preserveAspectRatio.baseVal;
  const size = meetOrSlice === SVGPreserveAspectRatio.SVG_MEETORSLICE_SLICE ? "cover" : "contain";
  // The nine alignments are numbered row by row.
  const step = align - SVGPreserveAspectRatio.SVG_PRESERVEASPECTRATIO_XMINYMIN;
  const place =
    step < 0 ? box : fit(photo, box, size, `${(step % 3) * 50}% ${Math.floor(step / 3) * 50}%`);
  // With no size of its own it has the image's, which may not have arrived yet.
  const hasSize = ["width", "height"].every((side) => /\d/.test(element.getAttribute(side) ?? ""));
  return { matrix, box, places: place && hasSize ? [place] : [] };
}

function placeInBox(element: HTMLElement, placesIn: (box: DOMRect) => DOMRect[] | null): Placing {
  const { matrix, width, height } = placeElement(element);
  const box = new DOMRect(0, 0, width, height);
  return { matrix, box, places: placesIn(box) ?? [] };
}

function placeContent(element: HTMLElement, photo: Photo): Placing {
  const style = getComputedStyle(element);
  const { objectFit, objectPosition } = style;
  const hasDensity = element.hasAttribute("srcset") && /none|scale-down/.test(objectFit);
  const overflows =
    /cover|none/.test(objectFit) &&
    element.localName === "img" &&
    style.overflow === "visible" &&
    CSS.supports("object-view-box", "none");
  return placeInBox(element, (box) => {
    const place = fit(photo, innerBox(style, box, "content-box"), objectFit, objectPosition);
    return place && !hasDensity && !overflows ? [place] : null;
  });
}

function placeBackground(element: HTMLElement, photo: Photo, layer: number): Placing {
  const style = getComputedStyle(element);
  const part = (name: string): string => {
    const values = splitOutside(style.getPropertyValue(`background-${name}`), ",");
    return values[layer % values.length]!;
  };
  const isPlain =
    part("image").startsWith("url(") &&
    part("attachment") === "scroll" &&
    !UNBOXED.test(style.display);
  return placeInBox(element, (box) => {
    const place =
      isPlain && fit(photo, innerBox(style, box, part("origin")), part("size"), part("position"));
    return place ? tile(place, box, part("repeat")) : null;
  });
}

/** The URL of the photo that an element shows as its content. `urls` are those of the attachments. */
export function contentUrl(element: Element, urls: string[]): string | undefined {
  if (element instanceof SVGImageElement)
    return element.closest("defs, symbol, pattern, mask, marker, clipPath")
      ? undefined
      : hrefOf(element)?.value;
  if (element instanceof HTMLImageElement)
    return element.matches("picture > *") ? undefined : element.currentSrc;
  return element.hasAttribute(CANVAS_MARK)
    ? urls[Number(element.getAttribute(CANVAS_MARK))]
    : undefined;
}

/** In the order of the markup. `photos` are by their URLs in the layout. */
export function findUses(svg: Element, photos: Map<string, Photo>, urls: string[]): Use[] {
  const surroundingsOf = surroundingsReader();
  return [...svg.querySelectorAll("*")].flatMap((element) => {
    const useOf = (photo: Photo, placing: Placing): Use => {
      const [style, around] = [getComputedStyle(element), surroundingsOf(element)];
      const places = isResampledPlainly(style) ? placing.places : [];
      return { ...placing, ...around, element, photo, places };
    };
    const own = photos.get(contentUrl(element, urls) ?? "");
    if (element instanceof SVGImageElement)
      return own ? [useOf(own, placeInSvg(element, own))] : [];
    if (!(element instanceof HTMLElement)) return [];
    const { backgroundImage } = getComputedStyle(element);
    const layers = backgroundImage.includes("url(") ? splitOutside(backgroundImage, ",") : [];
    const backgrounds = layers.flatMap((image, layer) =>
      listCssUrls(image).flatMap((url) => {
        const photo = photos.get(url);
        return photo ? [{ ...useOf(photo, placeBackground(element, photo, layer)), layer }] : [];
      }),
    );
    return own ? [...backgrounds, useOf(own, placeContent(element, own))] : backgrounds;
  });
}

/** How many of the picture's pixels each of the photo's own becomes, at most. */
export function scaleOf({
  matrix: { a, b, c, d },
  places: [place],
  photo,
}: Pick<Use, "matrix" | "places"> & { photo: Size }): number {
  if (!place) return Infinity;
  return Math.max(
    (Math.hypot(a, b) * place.width) / photo.width,
    (Math.hypot(c, d) * place.height) / photo.height,
  );
}

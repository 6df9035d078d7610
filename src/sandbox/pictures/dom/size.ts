import { assertPictureSize } from "../../../design/limits.ts";
import type { Size } from "../../../design/limits.ts";

/** Undefined where the side is left out, or is a share of something else. */
function ownSide(svg: SVGSVGElement, side: "width" | "height"): number | undefined {
  const inline = svg.style[side];
  if (/^[\d.]+px$/.test(inline)) return parseFloat(inline);
  const { animVal } = svg[side];
  return animVal.unitType === SVGLength.SVG_LENGTHTYPE_PERCENTAGE ? undefined : animVal.value;
}

function svgSize(svg: SVGSVGElement, viewport: Size): Size {
  const [width, height] = [ownSide(svg, "width"), ownSide(svg, "height")];
  const box = svg.viewBox.baseVal as DOMRect | null;
  if (!box?.width || !box.height) {
    return { width: width ?? viewport.width, height: height ?? viewport.height };
  }
  const scale = width === undefined ? (height ?? box.height) / box.height : width / box.width;
  return { width: width ?? box.width * scale, height: height ?? box.height * scale };
}

/** From the page's corner to the far edges of the element's margins; transforms do not count. */
function htmlSize(element: HTMLElement, viewport: Size): Size {
  const { offsetLeft, offsetTop, offsetWidth, offsetHeight } = element;
  const { marginRight, marginBottom } = getComputedStyle(element);
  return {
    width: offsetWidth ? offsetLeft + offsetWidth + parseFloat(marginRight) : viewport.width,
    height: offsetHeight ? offsetTop + offsetHeight + parseFloat(marginBottom) : viewport.height,
  };
}

/** The size of an element's picture. What the element leaves open comes from `viewport`. */
export function measure(element: SVGSVGElement | HTMLElement, viewport: Size): Size {
  const { width, height } =
    element instanceof SVGSVGElement ? svgSize(element, viewport) : htmlSize(element, viewport);
  const size = { width: Math.round(width), height: Math.round(height) };
  assertPictureSize(size);
  return size;
}

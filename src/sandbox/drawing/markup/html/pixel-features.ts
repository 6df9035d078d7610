// What makes a whole box an image, with all that is in it.
import { filterFeature } from "../items.ts";
import type { Scene } from "../scene.ts";
import { edgesOf, isPlainInline } from "./boxes.ts";
import type { Box } from "./boxes.ts";

/** Properties that have no vector form unless they have one of these values. A browser may lack them. */
const HARMLESS: Record<string, RegExp> = {
  filter:
    /^(none|blur\(0px\)|(opacity|brightness|contrast|saturate)\(1\)|(grayscale|sepia|invert)\(0\))$/,
  "-webkit-box-reflect": /^(none)?$/,
  "-webkit-mask-box-image-source": /^(none)?$/,
  "mask-border-source": /^(none)?$/,
  "offset-path": /^(none)?$/,
  zoom: /^(1|normal)?$/,
  "corner-shape": /^(round|superellipse\(1\))?$/,
  "border-shape": /^(none)?$/,
  "text-fit": /^(none)?$/,
};

const CONTROLS = /^(input|select|textarea|progress|meter|video|marquee)$/;
/** The pseudo-elements that paint and are not drawn. Those of controls come with their controls. */
const OTHER_PSEUDO = /^::(scroll-|column|details-content|(before|after)::)/;

function hasScrollbar({ element, style }: Box): boolean {
  if (!(element instanceof HTMLElement) || !/auto|scroll/.test(style.overflow)) return false;
  const [top = 0, right = 0, bottom = 0, left = 0] = edgesOf(style, "border-width");
  const across = element.offsetWidth - element.clientWidth - left - right;
  return Math.max(across, element.offsetHeight - element.clientHeight - top - bottom) >= 2;
}

/** The browser draws a button itself until a style gives it a border. */
function isNativeButton({ element, style }: Box): boolean {
  return (
    element.localName === "button" &&
    style.appearance !== "none" &&
    style.borderTopStyle === "outset"
  );
}

/** The elements that rules give a pseudo-element which is not drawn, each with its name. */
export function unknownPseudoElements({ rules }: Scene): Map<Element, string> {
  const unknown = [...rules.pseudoElements].filter((pseudo) => OTHER_PSEUDO.test(pseudo));
  const owners = unknown.flatMap((pseudo) =>
    [...rules.declared(pseudo).keys()]
      .filter((owner) => pseudo !== "::details-content" || owner.localName === "details")
      .map((owner) => [owner, pseudo] as const),
  );
  return new Map(owners);
}

/** Null where the box itself has a vector form. */
export function pixelFeatureOf(box: Box): string | null {
  const { element, style } = box;
  for (const [name, harmless] of Object.entries(HARMLESS)) {
    if (harmless.test(style.getPropertyValue(name))) continue;
    if (name === "filter") return filterFeature(style.filter);
    if (name !== "corner-shape" || style.borderRadius !== "0px") return name;
  }
  if (CONTROLS.test(element.localName) || isNativeButton(box)) return "native look";
  if (element.localName === "math") return "formula";

  if (element.matches("details:not(:has(> summary))")) return "native look";
  if (style.transformBox === "content-box" || style.transformBox === "fill-box")
    if (style.transform !== "none" && `${style.padding}${style.borderWidth}` !== "0px0px")
      return "transform-box";
  return !isPlainInline(box) && hasScrollbar(box) ? "scrollbar" : null;
}

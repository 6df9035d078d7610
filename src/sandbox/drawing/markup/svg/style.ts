// Asking the browser for a property is slow, so it is asked only for those that an element sets.
import type { Scene } from "../scene.ts";

const INHERITED = [
  "fill",
  "fill-opacity",
  "fill-rule",
  "stroke",
  "stroke-width",
  "stroke-opacity",
  "stroke-linecap",
  "stroke-linejoin",
  "stroke-miterlimit",
  "stroke-dasharray",
  "stroke-dashoffset",
  "paint-order",
  "marker-start",
  "marker-mid",
  "marker-end",
  "visibility",
  "clip-rule",
] as const;

const INITIAL = {
  display: "inline",
  opacity: "1",
  "clip-path": "none",
  "mask-image": "none",
  filter: "none",
  "mix-blend-mode": "normal",
  isolation: "auto",
  "vector-effect": "none",
  "outline-style": "none",
};

const INHERITED_NAMES = new Set<string>(INHERITED);
const PLACING = /^(transform|translate|rotate|scale|offset)/;
const SHAPING = /^(d|r|[cr]?[xy]|width|height)$/;
/** Properties whose change shows in others. */
const ALSO: Record<string, readonly string[]> = {
  color: ["fill", "stroke"],
  mask: ["mask-image"],
  all: [...INHERITED, ...Object.keys(INITIAL)],
};

export type Inherited = Record<(typeof INHERITED)[number], string>;

export interface SvgStyle {
  inherited: Inherited;
  own: typeof INITIAL;
  /** CSS has a say in its transform; or in its geometry. Else its attributes tell. */
  isPlacedByCss: boolean;
  isShapedByCss: boolean;
}

/** For an element that is not reached through its parent. */
export function inheritedBy(element: Element): Inherited {
  const style = getComputedStyle(element);
  return Object.fromEntries(
    INHERITED.map((name) => [name, style.getPropertyValue(name)]),
  ) as Inherited;
}

export function styleOf(scene: Scene, element: SVGElement, outer: Inherited): SvgStyle {
  const attributes = element.getAttributeNames();
  const ruled = scene.rules.declared("", "svg *").get(element) ?? [];
  const inCss = attributes.includes("style") ? [...ruled, ...element.style] : ruled;
  let [inherited, own] = [outer, INITIAL];
  let computed: CSSStyleDeclaration | undefined;
  const read = (name: string): void => {
    const isInherited = INHERITED_NAMES.has(name);
    if (!isInherited && !Object.hasOwn(INITIAL, name)) return;
    const value = (computed ??= getComputedStyle(element)).getPropertyValue(name);
    if (isInherited && inherited === outer) inherited = { ...outer };
    if (!isInherited && own === INITIAL) own = { ...INITIAL };
    if (value) ((isInherited ? inherited : own) as Record<string, string>)[name] = value;
  };
  for (const names of [attributes, inCss])
    for (const name of names) {
      read(name);
      if (Object.hasOwn(ALSO, name)) ALSO[name]!.forEach(read);
    }
  return {
    inherited,
    own,
    isPlacedByCss:
      attributes.includes("transform-origin") || inCss.some((name) => PLACING.test(name)),
    isShapedByCss: inCss.some((name) => SHAPING.test(name)),
  };
}

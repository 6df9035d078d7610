// `backdrop-filter` is the compositor's work, so an SVG image lacks it. For each box that has one,
// an export draws what is painted before that box, and gives it to the box as its lowest background.
import type { Size } from "../../../design/limits.ts";
import { splitOutside } from "../../css-text.ts";
import { listCssUrls } from "../../css-urls.ts";
import { nameElement } from "./element-name.ts";
import { ownMatrix, placeElement, placePseudoElement } from "./geometry.ts";
import type { PlacedBox } from "./geometry.ts";
import { isGroup, listLayers, readLayers } from "./paint-order.ts";
import type { Layer } from "./paint-order.ts";
import { reportLimit } from "./resources.ts";
import { important, layoutParent } from "./tree-copy.ts";
import type { TreeCopy } from "./tree-copy.ts";

/** A box with a backdrop filter. Its matrix leads to the picture's coordinates. */
export interface Glass extends PlacedBox {
  filter: string;
  /** The markup of the SVG filters that `filter` names. */
  definitions: string;
  /** Rules that leave only what it sees behind it. */
  behindCss: string;
  /** False where a group around it keeps the page behind that from its sight. */
  seesPage: boolean;
  /** Of those before it, the ones that it may see, by index. */
  seen: number[];
  /** Its rule in an export, with `BACKDROP_URL` for the filtered picture. */
  css: string;
}

export const BACKDROP_URL = "about:backdrop";

const LAYERED = ["position", "size", "repeat", "origin", "clip", "attachment", "blend-mode"];
const UNDERNEATH = [
  "0 0",
  "100% 100%",
  "no-repeat",
  "border-box",
  "border-box",
  "scroll",
  "normal",
];
/** It stays a stacking context, and a containing block if it was one. */
const UNGROUPED = [
  "opacity: 1",
  "mask: none",
  "clip-path: none",
  "mix-blend-mode: normal",
  "isolation: isolate",
];

function filterOf({ style }: Pick<Layer, "style">): string {
  const filter = style.backdropFilter || style.getPropertyValue("-webkit-backdrop-filter");
  return filter === "none" ? "" : filter;
}

/** Also of a copy that has been given its backdrop as a background. */
export function isGlass(style: CSSStyleDeclaration): boolean {
  return (
    filterOf({ style }) !== "" ||
    (style.willChange.startsWith("backdrop-filter") && style.backgroundImage.includes("url("))
  );
}

/** The colour becomes a layer too, since it has to lie over the new one. */
function backgroundOver(style: CSSStyleDeclaration): string[] {
  const images = splitOutside(style.backgroundImage, ",");
  const color = `linear-gradient(${style.backgroundColor}, ${style.backgroundColor})`;
  const lists = LAYERED.map((name, at) => {
    const given = splitOutside(style.getPropertyValue(`background-${name}`), ",");
    const own = images.map((_, index) => given[index % given.length]);
    const ofColor = name === "clip" ? own.at(-1) : UNDERNEATH[at];
    return `background-${name}: ${[...own, ofColor, UNDERNEATH[at]].join(", ")}`;
  });
  const image = `background-image: ${[...images, color, `url("${BACKDROP_URL}")`].join(", ")}`;
  return [image, "background-color: transparent", ...lists];
}

function contextsAround(layer: Layer): Layer[] {
  return layer.parent ? [layer.parent, ...contextsAround(layer.parent)] : [];
}

function isInDepth(element: Element | null): boolean {
  if (!element) return false;
  const { m14, m24, m13, m23 } = ownMatrix(getComputedStyle(element), { width: 0, height: 0 });
  return (
    [m14, m24, m13, m23].some((value) => Math.abs(value) > 1e-5) || isInDepth(layoutParent(element))
  );
}

function place({ live, pseudo }: Layer): PlacedBox | null {
  const name = nameElement(live, pseudo);
  const box = pseudo ? placePseudoElement(live, pseudo) : placeElement(live as HTMLElement);
  if (!box)
    reportLimit(`An export leaves out the backdrop-filter of ${name}. Give it position: absolute.`);
  else if (isInDepth(live))
    reportLimit(`${name} is turned in 3D, so an export draws its backdrop-filter only roughly.`);
  return box;
}

/** The browser paints a box that is not transformed on whole pixels. */
function onWholePixels(box: PlacedBox): PlacedBox {
  const { a, b, c, d, e, f } = box.matrix;
  if (a !== 1 || b !== 0 || c !== 0 || d !== 1) return box;
  const [x, y] = [Math.round(e), Math.round(f)];
  const [width, height] = [Math.round(e + box.width) - x, Math.round(f + box.height) - y];
  return { width, height, matrix: new DOMMatrix().translate(x, y) };
}

/** Writes rules about layers. Each is marked in the copy when a rule first needs it. */
class LayerRules {
  readonly #copy: TreeCopy;
  readonly #selectors = new Map<Layer, string>();

  constructor(copy: TreeCopy) {
    this.#copy = copy;
  }

  /** `below` leads from the layer to other elements. It outweighs the design's own selectors. */
  write(layer: Layer, declarations: string[], below = ""): string {
    const { live, pseudo } = layer;
    const isBackdrop = pseudo === "::backdrop";
    const clone = (isBackdrop ? this.#copy.backdrops : this.#copy.pairs).get(live)!;
    const mark = this.#selectors.get(layer) ?? this.#copy.mark([clone]);
    this.#selectors.set(layer, mark);
    const weight = below ? "#a#a" : "#a#a#a";
    return `${mark}:is(*, ${weight})${isBackdrop ? "" : pseudo}${below} { ${important(...declarations)} }`;
  }

  show(layer: Layer): string {
    const { visibility, webkitTextFillColor } = layer.style;
    return this.write(layer, [
      `visibility: ${visibility}`,
      `-webkit-text-fill-color: ${webkitTextFillColor}`,
    ]);
  }

  hide(layer: Layer): string {
    return this.write(layer, [layer.children ? "opacity: 0" : "visibility: hidden"]);
  }

  /** Leaves the context's own background, and the layers that lie before `inner` in it. */
  before(inner: Layer, context: Layer): string[] {
    const at = context.children!.indexOf(inner);
    const rules = context.children!.slice(at + 1).map((layer) => this.hide(layer));
    if (inner.zIndex >= 0) return rules;
    return [
      ...rules,
      this.write(context, ["-webkit-text-fill-color: transparent"]),
      ...[" > *", "::before", "::after"].map((below) =>
        this.write(context, ["visibility: hidden"], below),
      ),
      ...context.children!.slice(0, at + 1).map((layer) => this.show(layer)),
    ];
  }

  /** Leaves what is in the group that holds the glass, as it is before that group's effects. */
  behind(glass: Layer): string[] {
    const contexts = contextsAround(glass);
    const groupAt = contexts.findIndex((context) => isGroup(context) && context.parent);
    const rules = contexts.flatMap((context, at) => {
      const inner = contexts[at - 1] ?? glass;
      if (groupAt < 0 || at < groupAt) return this.before(inner, context);
      const plain =
        context.style.filter === "none" ? UNGROUPED : [...UNGROUPED, "filter: opacity(1)"];
      const ungrouped = this.write(context, plain);
      if (at === groupAt) return [ungrouped, this.show(context), ...this.before(inner, context)];
      const others = context.children!.filter((layer) => layer !== inner);
      return [
        ungrouped,
        this.write(context, ["visibility: hidden"]),
        ...others.map((layer) => this.hide(layer)),
      ];
    });
    return [...rules, this.hide(glass)];
  }
}

function mayHaveGlass(copy: TreeCopy, pseudoElements: [string, Element[]][]): boolean {
  const has = (live: Element, pseudo?: string): boolean =>
    live instanceof HTMLElement && filterOf({ style: getComputedStyle(live, pseudo) }) !== "";
  return (
    [...copy.pairs.keys()].some((live) => has(live)) ||
    pseudoElements.some(
      ([pseudo, owners]) =>
        /^::(before|after|backdrop)$/.test(pseudo) && owners.some((live) => has(live, pseudo)),
    )
  );
}

function pageToPicture(liveRoot: Element, size: Size): DOMMatrix {
  if (!(liveRoot instanceof SVGElement)) return new DOMMatrix();
  const { x, y, width, height } = liveRoot.getBoundingClientRect();
  return new DOMMatrix().scale(size.width / width, size.height / height).translate(-x, -y);
}

function definitionsOf(filter: string, live: Element): string {
  const scope = live.getRootNode() as Document | ShadowRoot;
  const elements = listCssUrls(filter).flatMap((url) => scope.getElementById(url.slice(1)) ?? []);
  return elements.map((element) => new XMLSerializer().serializeToString(element)).join("");
}

/** Back to front. Read it before the top layer is raised. */
export function readGlass(
  copy: TreeCopy,
  pseudoElements: [string, Element[]][],
  size: Size,
): Glass[] {
  if (!mayHaveGlass(copy, pseudoElements)) return [];
  const rules = new LayerRules(copy);
  const toPicture = pageToPicture(copy.liveRoot, size);
  const placed = listLayers(readLayers(copy)).flatMap((layer) => {
    const isShown =
      layer.live instanceof HTMLElement && filterOf(layer) && layer.style.visibility === "visible";
    const box = isShown ? place(layer) : null;
    return box ? [{ layer, box: onWholePixels(box) }] : [];
  });
  return placed.map(({ layer, box }, at) => {
    const around = contextsAround(layer);
    const filter = filterOf(layer);
    // A browser that does draw it in an image must not draw it twice. It stays a containing block.
    const changing = layer.style.willChange.replace(/^auto$/, "backdrop-filter");
    const declarations = [
      ...backgroundOver(layer.style),
      "backdrop-filter: none",
      `will-change: backdrop-filter, ${changing}`,
    ];
    return {
      ...box,
      matrix: toPicture.multiply(box.matrix),
      filter,
      definitions: definitionsOf(filter, layer.live),
      behindCss: rules.behind(layer).join("\n"),
      seesPage: !around.some((context) => isGroup(context) && context.parent),
      seen: placed
        .slice(0, at)
        .flatMap((other, index) => (around.includes(other.layer) ? [] : [index])),
      css: rules.write(layer, declarations),
    };
  });
}

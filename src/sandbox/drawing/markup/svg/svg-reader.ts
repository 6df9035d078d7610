// Goes through SVG elements in the order in which they are painted.
import type { Item } from "../../../../design/drawing/drawing.ts";
import { IDENTITY, invert, multiply } from "../../../../design/drawing/matrix.ts";
import type { Matrix, Rect } from "../../../../design/drawing/matrix.ts";
import type { Size } from "../../../../design/limits.ts";
import { hrefOf, important } from "../../../pictures/dom/tree-copy.ts";
import { basicShapeArea } from "../css/basic-shapes.ts";
import { lengthOf } from "../css/lengths.ts";
import { inset, SQUARE } from "../css/rounded-rect.ts";
import type { RoundedRect } from "../css/rounded-rect.ts";
import { overrideStyle } from "../html/transforms.ts";
import { partImage } from "../image-parts.ts";
import { blendOf, blends, filterFeature, grouped, rectArea, translation } from "../items.ts";
import type { Part } from "../part-markup.ts";
import { drawOr, NoVectorForm } from "../scene.ts";
import type { Scene } from "../scene.ts";
import { clipped, masked } from "./clips.ts";
import type { Bounds, Context } from "./context.ts";
import {
  diagonalOf,
  fitMatrix,
  lengthIn,
  rectOf,
  screenMatrixOf,
  transformOf,
  viewBoxOf,
} from "./geometry.ts";
import { paintOf } from "./paints.ts";
import { drawImage, drawShape } from "./shapes.ts";
import { inheritedBy, styleOf } from "./style.ts";
import type { SvgStyle } from "./style.ts";
import { drawText } from "./text.ts";
import { aboutOwnBox, isMisreported } from "./transform-box.ts";
import { USE_MARK } from "./uses.ts";

const DRAWN =
  /^(g|a|switch|svg|text|image|use|foreignObject|path|rect|circle|ellipse|line|poly(line|gon))$/;
const CLIPPING = /^(text|use|path|rect|circle|ellipse|line|poly(line|gon))$/;

type ReadHtml = (scene: Scene, svg: SvgReader, element: Element) => Item[];

/** The browser tells by laying it out whether an element's conditions hold. */
function isChosen(element: Element): boolean {
  const hasConditions =
    element.hasAttribute("systemLanguage") || element.hasAttribute("requiredExtensions");
  return !hasConditions || element.getClientRects().length > 0;
}

function isIsolating({ localName }: Element, { own }: SvgStyle): boolean {
  const isCut = own["clip-path"] !== "none" || own["mask-image"] !== "none";
  return (
    isCut || own.opacity !== "1" || own.isolation === "isolate" || localName === "foreignObject"
  );
}

function cutsOverflow(element: Element): boolean {
  return !/visible|auto/.test(getComputedStyle(element).overflow);
}

function referenceBox(element: SVGGraphicsElement, keyword: string, context: Context): RoundedRect {
  const { width, height } = context.viewport;
  if (keyword === "view-box") return { x: 0, y: 0, width, height, radii: SQUARE };
  const bounds = element.getBBox();
  const box = {
    x: bounds.x,
    y: bounds.y,
    width: bounds.width,
    height: bounds.height,
    radii: SQUARE,
  };
  const isStroked = (each: Element): boolean => getComputedStyle(each).stroke !== "none";
  if (
    /^(fill|content|padding)/.test(keyword) ||
    ![element, ...element.querySelectorAll("*")].some(isStroked)
  )
    return box;
  if (!/^(rect|circle|ellipse)$/.test(element.localName))
    throw new NoVectorForm("clip-path around a stroke");
  return inset(box, -lengthOf(context.inherited["stroke-width"], diagonalOf(context.viewport)) / 2);
}

/** One item takes the effects itself, which spares a drawing of many shapes a group for each. */
function placed(
  items: Item[],
  transform: Matrix | undefined,
  { own }: SvgStyle,
  name?: string,
): Item[] {
  const opacity = own.opacity === "1" ? undefined : Number(own.opacity);
  const blend = blendOf(own["mix-blend-mode"]);
  const isSealed = own.isolation === "isolate" || own["clip-path"] !== "none";
  const isIsolated = (isSealed && blends(items)) || undefined;
  const [only] = items;
  if (
    items.length !== 1 ||
    name ||
    only!.kind === "group" ||
    only!.transform ||
    only!.blend ||
    only!.opacity !== undefined
  )
    return grouped(items, { transform, opacity, blend, isIsolated, name });
  if (transform) only!.transform = transform;
  if (opacity !== undefined) only!.opacity = opacity;
  if (blend) only!.blend = blend;
  return items;
}

export class SvgReader {
  readonly #scene: Scene;
  readonly #readHtml: ReadHtml;
  readonly #openDefinitions = new Set<Element>();
  /** Many shapes share a pattern or a clip, and so share its items. */
  readonly #definitions = new Map<Element, { key: string; items: Item[] }>();

  constructor(scene: Scene, readHtml: ReadHtml) {
    this.#scene = scene;
    this.#readHtml = readHtml;
  }

  /** The content of an `<svg>` that is a box of this size, from that box's corner. */
  readOutermost(svg: SVGSVGElement, { width, height }: Size): Item[] {
    return this.#viewport(svg, { x: 0, y: 0, width, height }, this.#contextOf(svg));
  }

  clipped(items: Item[], link: string, bounds: Bounds): Item[] {
    return clipped(items, link, this.#contextOf(this.#scene.root), bounds);
  }

  masked(items: Item[], link: string, bounds: Bounds): Item[] {
    return masked(items, link, this.#contextOf(this.#scene.root), bounds);
  }

  #contextOf(element: Element): Context {
    const readDefinition: Context["readDefinition"] = (...given) => this.#definition(...given);
    return {
      scene: this.#scene,
      viewport: this.#scene.size,
      inherited: inheritedBy(element),
      readDefinition,
    };
  }

  #definition(definition: Element, outer: Context): Item[] | null {
    if (this.#openDefinitions.has(definition)) return null;
    const { width, height } = outer.viewport;
    const key = JSON.stringify([width, height, outer.paints]);
    const known = this.#definitions.get(definition);
    if (known?.key === key) return known.items;
    const { isInPlace } = this.#scene;
    this.#scene.isInPlace = false;
    this.#openDefinitions.add(definition);
    try {
      const items = this.#children(definition, { ...outer, inherited: inheritedBy(definition) });
      this.#definitions.set(definition, { key, items });
      return items;
    } finally {
      this.#openDefinitions.delete(definition);
      this.#scene.isInPlace = isInPlace;
    }
  }

  #viewport(svg: SVGSVGElement, rect: Rect, outer: Context): Item[] {
    if (!(rect.width > 0 && rect.height > 0)) return [];
    const view = viewBoxOf(svg);
    const transform = fitMatrix(view, rect, svg.getAttribute("preserveAspectRatio"));
    const items = this.#children(svg, { ...outer, viewport: view ?? rect });
    const isMoved = transform.some((value, at) => value !== IDENTITY[at]);
    return grouped(items, { transform: isMoved ? transform : undefined });
  }

  #children(parent: Element, context: Context): Item[] {
    const items: Item[] = [];
    // Neighbours that become images for one reason share an image.
    let last: { feature: string; part: Part; index: number } | undefined;
    for (let child = parent.firstElementChild; child; child = child.nextElementSibling) {
      const element = child;
      if (!(element instanceof SVGGraphicsElement) || !isChosen(element)) continue;
      if (!(context.isSilhouette ? CLIPPING : DRAWN).test(element.localName)) continue;
      const style = styleOf(this.#scene, element, context.inherited);
      const instead = (feature: string): Item[] => {
        const blend = blendOf(style.own["mix-blend-mode"]);
        if (!blend && last?.feature === feature && last.index === items.length - 1) {
          last.part.nodes.push(element);
          return [];
        }
        const part = { nodes: [element] };
        last = blend ? undefined : { feature, part, index: items.length };
        return grouped([partImage(this.#scene, feature, part)], { blend });
      };
      const draw = (): Item[] => this.#element(element, style, context);
      for (const item of drawOr(draw, instead, isIsolating(element, style))) items.push(item);
      if (parent.localName === "switch") break;
    }
    return items;
  }

  #element(element: SVGGraphicsElement, style: SvgStyle, outer: Context): Item[] {
    const { own, inherited } = style;
    if (own.display === "none") return [];
    if (outer.isSilhouette) style.own = { ...own, opacity: "1", "mix-blend-mode": "normal" };
    else if (own.opacity === "0") return [];
    else if (own.filter !== "none") throw new NoVectorForm(filterFeature(own.filter));
    else if (own["outline-style"] !== "none") throw new NoVectorForm("outline");
    const context = inherited === outer.inherited ? outer : { ...outer, inherited };
    const bounds = (): Rect => element.getBBox();
    const isViewport = element instanceof SVGSVGElement;
    if (isViewport && style.isPlacedByCss) throw new NoVectorForm("transform");
    let transform = transformOf(element, style);
    if (transform && style.isPlacedByCss) transform = aboutOwnBox(element, transform, this.#scene);
    if (transform && !invert(transform)) return [];

    let items = this.#content(element, style, context);
    const [clip, mask] = [own["clip-path"], own["mask-image"]];
    if (mask !== "none" && !outer.isSilhouette) {
      if (!/^url\("#[^,]*$/.test(mask)) throw new NoVectorForm("mask-image");
      items = masked(items, mask, context, bounds);
    }
    if (clip.startsWith("url(")) items = clipped(items, clip, context, bounds);
    else if (clip !== "none")
      items = grouped(items, {
        clip: basicShapeArea(clip, (keyword) => referenceBox(element, keyword, context)),
      });
    return placed(items, transform, style, (element.localName === "g" && element.id) || undefined);
  }

  #content(element: SVGGraphicsElement, style: SvgStyle, context: Context): Item[] {
    if (element instanceof SVGGeometryElement) return drawShape(element, style, context);
    if (element instanceof SVGTextElement) return drawText(element, context);
    if (element instanceof SVGImageElement) return drawImage(element, style, context);
    if (element instanceof SVGForeignObjectElement)
      return this.#foreignObject(element, style, context);
    if (element instanceof SVGUseElement) return this.#clipUse(element, context);
    if (element instanceof SVGSVGElement) {
      const given = rectOf(element, context.viewport, false);
      const side = (name: "width" | "height"): number =>
        Number.isNaN(given[name]) ? context.viewport[name] : given[name];
      const rect = { ...given, width: side("width"), height: side("height") };
      return grouped(this.#viewport(element, rect, context), {
        clip: cutsOverflow(element) ? rectArea(rect) : undefined,
      });
    }
    if (!element.hasAttribute(USE_MARK)) return this.#children(element, context);
    const paint = (name: "fill" | "stroke"): ReturnType<typeof paintOf> =>
      paintOf(style.inherited[name], context, () => element.getBBox());
    return this.#children(element, {
      ...context,
      paints: { fill: paint("fill"), stroke: paint("stroke") },
    });
  }

  #clipUse(use: SVGUseElement, context: Context): Item[] {
    const target = this.#scene.find(hrefOf(use)?.value ?? "");
    if (!context.isSilhouette) throw new NoVectorForm("repetition");
    if (!(target instanceof SVGGeometryElement || target instanceof SVGTextElement)) return [];
    const items = this.#element(target, styleOf(this.#scene, target, context.inherited), context);
    const { width, height } = context.viewport;
    const shift = translation(lengthIn(use, "x", width) || 0, lengthIn(use, "y", height) || 0);
    return items.map((item) => ({ ...item, transform: multiply(shift, item.transform) }));
  }

  /** Its HTML is measured on the screen, so it is first put there unturned and unscaled. */
  #foreignObject(element: SVGForeignObjectElement, style: SvgStyle, context: Context): Item[] {
    const rect = rectOf(element, context.viewport, style.isShapedByCss);
    const undone = invert(screenMatrixOf(element.parentElement));
    if (!(rect.width > 0 && rect.height > 0) || !undone) return [];
    if (!this.#scene.isInPlace) throw new NoVectorForm("HTML in a pattern or mask");
    for (let outer = element.parentElement; outer; outer = outer.parentElement)
      if (isMisreported(outer, this.#scene)) throw new NoVectorForm("HTML in a transform-box");
    const isMoved = screenMatrixOf(element).some((value, at) => value !== IDENTITY[at]);
    const level = [
      `transform: matrix(${undone.join()})`,
      "transform-origin: 0 0",
      "transform-box: view-box",
      "translate: none",
      "rotate: none",
      "scale: none",
    ];
    const restore = isMoved ? overrideStyle(element, important(...level)) : null;
    try {
      const items = this.#readHtml(this.#scene, this, element);
      const { width, height } = this.#scene.size;
      const isWhole =
        !isMoved && rect.width >= width && rect.height >= height && !rect.x && !rect.y;
      return grouped(items, {
        clip: cutsOverflow(element) && !isWhole ? rectArea(rect) : undefined,
        isIsolated: blends(items) || undefined,
      });
    } finally {
      restore?.();
    }
  }
}

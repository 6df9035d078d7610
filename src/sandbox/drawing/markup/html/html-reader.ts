// Goes through boxes in the order in which CSS paints them.
import type { Item } from "../../../../design/drawing/drawing.ts";
import { isGlass } from "../../../pictures/dom/glass.ts";
import { isStackingContext } from "../../../pictures/dom/paint-order.ts";
import { roundedArea } from "../css/rounded-rect.ts";
import { partImage } from "../image-parts.ts";
import { blendOf, blends, grouped, translation } from "../items.ts";
import { NO_BOX, NO_GROUND } from "../part-markup.ts";
import { drawOr, NoVectorForm } from "../scene.ts";
import type { Scene } from "../scene.ts";
import type { SvgReader } from "../svg/svg-reader.ts";
import { finishLines, Lettering } from "./block-text.ts";
import { drawBox, drawOutline } from "./box-painting.ts";
import {
  arrangesItems,
  childBoxes,
  hasCollapsedBorders,
  innerBox,
  isPlainInline,
  readBox,
  wholeOf,
} from "./boxes.ts";
import type { Box } from "./boxes.ts";
import { clipToRect, commonClip, nestClipped, overflowArea } from "./clips.ts";
import type { Clip, Clipped } from "./clips.ts";
import { drawColumnRules } from "./column-rules.ts";
import { clipAndMask } from "./effects.ts";
import { generateContent } from "./generated.ts";
import type { Generated } from "./generated.ts";
import { drawMarker } from "./list-markers.ts";
import { pixelFeatureOf, unknownPseudoElements } from "./pixel-features.ts";
import { drawReplaced } from "./replaced.ts";
import { drawCollapsedBorders } from "./tables.ts";
import { clipToText, drawText } from "./text.ts";
import { Transforms } from "./transforms.ts";

/** What cuts off a box in the flow, one that is placed absolutely, and one that is fixed. */
interface Clips {
  flow: Clip;
  absolute: Clip;
  fixed: Clip;
}

interface Layer {
  zIndex: number;
  entries: Clipped[];
}

/** What a box and those in it paint, by the turn that it has. */
interface Turns {
  backgrounds: Clipped[];
  floats: Clipped[];
  foreground: Clipped[];
  outlines: Clipped[];
  /** Those that the stacking context around them puts in order. */
  layers: Layer[];
}

function noTurns(): Turns {
  return { backgrounds: [], floats: [], foreground: [], outlines: [], layers: [] };
}

function flowOf({ backgrounds, floats, foreground, outlines }: Turns): Clipped[] {
  return [...backgrounds, ...floats, ...foreground, ...outlines];
}

function append<Value>(list: Value[], more: Value[]): void {
  for (const value of more) list.push(value);
}

function holdsFixed({ style }: Box): boolean {
  return (
    isGlass(style) ||
    [style.transform, style.filter, style.perspective].some((css) => css && css !== "none") ||
    /layout|paint|strict|content/.test(style.contain) ||
    /transform|translate|rotate|scale|perspective|filter/.test(style.willChange) ||
    style.transformStyle === "preserve-3d"
  );
}

class HtmlReader {
  readonly #scene: Scene;
  readonly #svg: SvgReader;
  readonly #generated: Generated;
  readonly #transforms: Transforms;
  readonly #refused: Map<Element, string>;
  readonly #lettering = new Lettering();

  constructor(scene: Scene, svg: SvgReader, generated: Generated, transforms: Transforms) {
    this.#scene = scene;
    this.#svg = svg;
    this.#generated = generated;
    this.#transforms = transforms;
    this.#refused = new Map([...generated.refused, ...unknownPseudoElements(scene)]);
  }

  read(box: Box): Item[] {
    const turns = noTurns();
    const clips = { flow: null, absolute: null, fixed: null };
    if (!(box.element instanceof SVGForeignObjectElement)) this.#add(box, clips, turns);
    else this.#addChildren(box, clips, turns);
    const own = box.isReplaced ? [] : drawBox(this.#scene, box, () => []);
    return nestClipped(this.#stacked([{ clip: null, items: own }], turns), null);
  }

  #stacked(own: Clipped[], turns: Turns): Clipped[] {
    const layers = turns.layers.toSorted((a, b) => a.zIndex - b.zIndex);
    const entriesOf = (isBehind: boolean): Clipped[] =>
      layers.filter(({ zIndex }) => zIndex < 0 === isBehind).flatMap(({ entries }) => entries);
    return [...own, ...entriesOf(true), ...flowOf(turns), ...entriesOf(false)];
  }

  #addChildren(box: Box, clips: Clips, turns: Turns): void {
    if (!isPlainInline(box)) finishLines(this.#scene, this.#lettering, box);
    for (const child of box.children) {
      if (!(child instanceof Text)) this.#add(child, clips, turns);
      else
        turns.foreground.push({
          clip: clips.flow,
          items: drawText(this.#scene, this.#lettering, child, box),
        });
    }
  }

  #drawReplaced(box: Box): Item[] {
    const { element, style } = box;
    if (!(element instanceof SVGSVGElement))
      return style.visibility === "visible" ? drawReplaced(this.#scene, box) : [];
    const content = innerBox(wholeOf(box), "content-box");
    const items = this.#svg.readOutermost(element, content);
    const placed = grouped(items, {
      transform: content.x || content.y ? translation(content.x, content.y) : undefined,
      isIsolated: blends(items) || undefined,
    });
    const isCut = style.overflow !== "visible" && element !== this.#scene.root;
    return grouped(placed, { clip: isCut ? roundedArea(content) : undefined });
  }

  /** Its own background and borders, and apart from them all else that it and its content paint. */
  #paint(box: Box, outer: Clips, clip: Clip): { own: Clipped; turns: Turns } {
    const [scene, lettering] = [this.#scene, this.#lettering];
    const { element, style, display } = box;
    const feature = this.#refused.get(element) ?? pixelFeatureOf(box);
    if (feature) throw new NoVectorForm(feature);
    if (this.#transforms.isInDepth(box)) throw new NoVectorForm("3D transform");
    const isSeen = style.visibility === "visible";
    const turns = noTurns();
    const area = box.isReplaced ? null : overflowArea(box);
    const flow = area ? { area, outer: clip } : clip;
    const holdsAll = holdsFixed(box);
    const absolute = holdsAll || style.position !== "static" ? flow : outer.absolute;

    if (box.isReplaced) turns.foreground.push({ clip, items: this.#drawReplaced(box) });
    else this.#addChildren(box, { flow, absolute, fixed: holdsAll ? flow : outer.fixed }, turns);
    if (!isSeen) return { own: { clip, items: [] }, turns };

    const orOwnImage = (draw: () => Item[], hidden: string[]): Item[] =>
      drawOr(draw, (name) => [
        partImage(scene, name, { nodes: [element], style: hidden, isEmptied: true }),
      ]);
    if (display.includes("list-item")) {
      const marker = (): Item[] => drawMarker(scene, lettering, box, this.#generated.markers);
      turns.foreground.unshift({ clip: flow, items: orOwnImage(marker, NO_BOX) });
    }
    turns.backgrounds.unshift({
      clip: flow,
      items: orOwnImage(() => drawColumnRules(box), NO_BOX),
    });
    if (display.endsWith("table") && hasCollapsedBorders(box))
      turns.backgrounds.push({ clip, items: drawCollapsedBorders(box) });
    turns.outlines.push({ clip, items: orOwnImage(() => drawOutline(scene, box), NO_GROUND) });
    if (isGlass(style)) scene.noteImage("backdrop-filter", element);
    const toText = (behind: Item[]): Item[] => clipToText(scene, lettering, box, behind);
    const draw = (): Item[] => drawBox(scene, box, toText);
    const items = style.backgroundClip.includes("text")
      ? draw()
      : orOwnImage(draw, ["outline: none"]);
    return { own: { clip, items }, turns };
  }

  #stackingContext(box: Box, outer: Clips, clip: Clip): Clipped {
    const { style } = box;
    const opacity = Number(style.opacity);
    if (opacity === 0) return { clip, items: [] };
    const { own, turns } = this.#paint(box, outer, clip);
    const entries = this.#stacked([own], turns);
    const base = commonClip(entries.map((entry) => entry.clip));
    const content = clipToRect(box, nestClipped(entries, base));
    const items = grouped(clipAndMask(this.#scene, this.#svg, box, content), {
      transform: this.#transforms.matrixOf(box),
      opacity: opacity < 1 ? opacity : undefined,
      blend: blendOf(style.mixBlendMode),
      isIsolated: blends(content) || undefined,
    });
    return { clip: base, items };
  }

  #add(box: Box, outer: Clips, turns: Turns): void {
    const { element, style, parent } = box;
    const { position, zIndex } = style;
    const clip =
      position === "absolute" ? outer.absolute : position === "fixed" ? outer.fixed : outer.flow;
    const isItem = parent !== null && arrangesItems(parent);
    const hasIndex = zIndex !== "auto" && (position !== "static" || isItem);
    const isContext =
      hasIndex ||
      this.#transforms.has(box) ||
      style.getPropertyValue("clip").startsWith("rect") ||
      isStackingContext({ live: element, pseudo: "", style });
    const isFloat = style.cssFloat !== "none" && !isItem;
    const addWhole = (entries: Clipped[]): void => {
      if (isContext || position !== "static")
        turns.layers.push({ zIndex: hasIndex ? Number(zIndex) : 0, entries });
      else append(isFloat ? turns.floats : turns.foreground, entries);
    };

    const addVectors = (): void => {
      if (isContext) return addWhole([this.#stackingContext(box, outer, clip)]);
      const { own, turns: inner } = this.#paint(box, outer, clip);
      const isInline = isPlainInline(box);
      if (
        position !== "static" ||
        isFloat ||
        isItem ||
        (!isInline && box.display.startsWith("inline"))
      ) {
        addWhole([own, ...flowOf(inner)]);
      } else {
        (isInline ? turns.foreground : turns.backgrounds).push(own);
        for (const turn of ["backgrounds", "floats", "foreground", "outlines"] as const)
          append(turns[turn], inner[turn]);
      }
      append(turns.layers, inner.layers);
    };
    const addImage = (feature: string): void => {
      const image = partImage(this.#scene, feature, { nodes: [element] });
      addWhole([{ clip, items: grouped([image], { blend: blendOf(style.mixBlendMode) }) }]);
    };
    drawOr(addVectors, addImage, isContext || box.isReplaced);
  }
}

/**
 * The outermost `<svg>` as a box; or what is in a `<foreignObject>`. The items are where the
 * browser says that the elements are, so nothing around them may be turned or scaled.
 */
export function readHtml(scene: Scene, svg: SvgReader, element: Element): Item[] {
  const isRoot = element === scene.root;
  const generated = generateContent(scene, isRoot ? [] : [...element.children]);
  const box = readBox(element, null);
  if (!box) return [];
  const transforms = new Transforms(isRoot ? [box] : childBoxes(box));
  try {
    return new HtmlReader(scene, svg, generated, transforms).read(box);
  } finally {
    transforms.restore();
  }
}

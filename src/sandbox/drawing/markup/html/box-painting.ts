// What a box paints of its own: shadows, backgrounds, borders and an outline.
import type { Item } from "../../../../design/drawing/drawing.ts";
import type { Rect } from "../../../../design/drawing/matrix.ts";
import { alphaOf } from "../../../../design/drawing/paint.ts";
import { rectPath } from "../../../../design/drawing/path.ts";
import { parseColor } from "../../css-color.ts";
import { cssImage, drawLayer, layersOf } from "../css/layers.ts";
import type { Layer } from "../css/layers.ts";
import { inset, isRounded, ringArea, roundedArea, roundedPath } from "../css/rounded-rect.ts";
import type { RoundedRect } from "../css/rounded-rect.ts";
import { parseShadows } from "../css/shadows.ts";
import type { Shadow } from "../css/shadows.ts";
import { boxImage } from "../image-parts.ts";
import { blendOf, blends, filled, grouped, rectArea } from "../items.ts";
import { drawOr, NoVectorForm } from "../scene.ts";
import type { Scene } from "../scene.ts";
import { drawBorderImage, outsetsOf } from "./border-image.ts";
import { bordersOf, drawBorders } from "./borders.ts";
import { CORNERS, fragmentsOf, hasCollapsedBorders, innerBox, wholeOf } from "./boxes.ts";
import type { Box, Fragment } from "./boxes.ts";
import type { LineStyle } from "./lines.ts";
import { cellsArea } from "./tables.ts";

/** A blur is seen this many times its radius away. */
const BLUR_REACH = 1.5;
const FOCUS_RING_REACH_PX = 4;
/** Farther than a shadow or an outline goes. */
const FAR_PX = 1000;

const BACKGROUND = ["color", "image", "position", "size", "repeat", "origin", "clip", "blend-mode"];

/** Cuts what a background would show behind a box's text to that text. */
export type TextClip = (items: Item[]) => Item[];

interface Painting {
  scene: Scene;
  box: Box;
  fragment: Fragment;
}

function copied({ style }: Box, ...names: string[]): string[] {
  return names.map((name) => `${name}: ${style.getPropertyValue(name)}`);
}

function asImage(
  { scene, box, fragment }: Painting,
  feature: string,
  styles: string[],
  reach = 0,
): Item[] {
  const { border, widths, paddings } = fragment;
  const declarations = [
    `border: solid #0000; border-width: ${widths.join("px ")}px; padding: ${paddings.join("px ")}px`,
    ...border.radii.map((radius, at) => `border-${CORNERS[at]}-radius: ${radius.join("px ")}px`),
    ...styles,
  ];
  return [boxImage(scene, feature, { owner: box.element, rect: border, declarations, reach })];
}

function moved(box: RoundedRect, { x, y }: Shadow): RoundedRect {
  return { ...box, x: box.x + x, y: box.y + y };
}

function reachOf({ x, y, blur, spread }: Shadow): number {
  return Math.max(0, Math.max(Math.abs(x), Math.abs(y)) + spread + blur * BLUR_REACH) + 1;
}

function hardShadow(fragment: Fragment, shadow: Shadow, isCovered: boolean): Item[] {
  const { border } = fragment;
  const around = inset(border, -reachOf(shadow));
  if (shadow.isInset) {
    const inner = innerBox(fragment, "padding-box");
    const hole = moved(inset(inner, shadow.spread), shadow);
    const far = inset(border, -reachOf({ ...shadow, spread: Math.abs(shadow.spread) }));
    return grouped(filled(ringArea(far, hole), shadow.color), { clip: roundedArea(inner) });
  }
  // Under an opaque box it reaches a little way in, which leaves no hairline between the two.
  const hidden = isCovered ? inset(border, 1) : border;
  const clip = { path: [...rectPath(around), ...roundedPath(hidden)], isEvenOdd: true };
  const shape = roundedArea(moved(inset(border, -shadow.spread), shadow));
  return grouped(filled(shape, shadow.color), { clip });
}

/** Blurred shadows that follow each other are one image. */
function drawShadows(painting: Painting, shadows: Shadow[], isCovered: boolean): Item[] {
  const [first] = shadows;
  if (!first) return [];
  if (first.blur === 0) {
    const rest = drawShadows(painting, shadows.slice(1), isCovered);
    return [...hardShadow(painting.fragment, first, isCovered), ...rest];
  }
  const end = [...shadows, { blur: 0 }].findIndex(({ blur }) => blur === 0);
  const blurred = shadows.slice(0, end).toReversed();
  const reach = first.isInset ? 0 : Math.max(...blurred.map(reachOf));
  const style = `box-shadow: ${blurred.map(({ css }) => css).join(", ")}`;
  const image = asImage(painting, "blurred box-shadow", [style], reach);
  return [...image, ...drawShadows(painting, shadows.slice(end), isCovered)];
}

function originOf({ scene, box, fragment }: Painting, layer: Layer): Rect {
  const origin = innerBox(fragment, layer("origin"));
  const attachment = layer("attachment");
  if (attachment === "fixed") return { x: 0, y: 0, ...scene.size };
  if (attachment !== "local" || box.style.overflow === "visible") return origin;
  const { scrollLeft, scrollTop, scrollWidth, scrollHeight, clientWidth, clientHeight } =
    box.element;
  return {
    x: origin.x - scrollLeft,
    y: origin.y - scrollTop,
    width: origin.width + scrollWidth - clientWidth,
    height: origin.height + scrollHeight - clientHeight,
  };
}

function drawBackground(painting: Painting, borders: LineStyle[], toText: TextClip): Item[] {
  const { scene, box, fragment } = painting;
  const { style } = box;
  const color = parseColor(style.backgroundColor);
  if (alphaOf(color) === 0 && style.backgroundImage === "none") return [];
  // It ends under a border that hides it, or it would show along that border's outer edge.
  const hidden = borders.map((line) =>
    line.style === "solid" && alphaOf(line.color) === 1 ? line.width / 2 : 0,
  );
  const within = (layer: Layer, draw: (clip: RoundedRect) => Item[]): Item[] => {
    const keyword = layer("clip");
    if (keyword === "text") return toText(draw(fragment.border));
    if (!/^\w+-box$/.test(keyword)) throw new NoVectorForm(`background-clip: ${keyword}`);
    const isWhole = keyword === "border-box" && hidden.length > 0;
    return draw(isWhole ? inset(fragment.border, hidden) : innerBox(fragment, keyword));
  };
  const layers = layersOf(style, "background");
  const images = layers.flatMap((layer) => {
    const image = cssImage(scene, box.element, layer("image"));
    if (!image) return [];
    const items = within(layer, (clip) => drawLayer(image, layer, originOf(painting, layer), clip));
    return grouped(items, { blend: blendOf(layer("blend-mode")) });
  });
  const items = [...within(layers[0]!, (clip) => filled(roundedArea(clip), color)), ...images];
  const isTablePart = /^table-(row|header|footer|column)/.test(box.display);
  return grouped(items, {
    isIsolated: blends(items) || undefined,
    clip: isTablePart && !hasCollapsedBorders(box) ? cellsArea(box) : undefined,
  });
}

function drawFragment(painting: Painting, toText: TextClip): Item[] {
  const { scene, box, fragment } = painting;
  const { style } = box;
  const hasImage = style.borderImageSource !== "none" && !hasCollapsedBorders(box);
  const borders = fragment.widths.some(Boolean) && !hasImage ? bordersOf(style) : [];
  const shadows = parseShadows(style.boxShadow);
  const isCovered =
    shadows.length > 0 &&
    alphaOf(parseColor(style.backgroundColor)) === 1 &&
    style.backgroundClip === "border-box";
  const background = drawOr(
    () => drawBackground(painting, borders, toText),
    (feature) => {
      if (/text/.test(style.backgroundClip) || /fixed|local/.test(style.backgroundAttachment))
        throw new NoVectorForm(feature);
      return asImage(
        painting,
        feature,
        copied(box, ...BACKGROUND.map((name) => `background-${name}`)),
      );
    },
  );
  const borderImage = (): Item[] =>
    drawOr(
      () => drawBorderImage(scene, box, fragment),
      (feature) =>
        asImage(
          painting,
          feature,
          copied(box, "border-image"),
          Math.max(...outsetsOf(box, fragment)),
        ),
    );
  return [
    ...drawShadows(
      painting,
      shadows.filter(({ isInset }) => !isInset),
      isCovered,
    ),
    ...background,
    ...drawShadows(
      painting,
      shadows.filter(({ isInset }) => isInset),
      false,
    ),
    ...(hasImage ? borderImage() : drawBorders(fragment.border, borders)),
  ];
}

/** It is cut only where its box goes on. */
function sliced({ slice, border }: Fragment, items: Item[]): Item[] {
  if (!slice) return items;
  const beyond = (edge: number, outer: number): number =>
    Math.abs(edge - outer) <= 1 ? FAR_PX : 0;
  const [left, top] = [beyond(slice.x, border.x), beyond(slice.y, border.y)];
  const right = beyond(slice.x + slice.width, border.x + border.width);
  const bottom = beyond(slice.y + slice.height, border.y + border.height);
  const clip = rectArea({
    x: slice.x - left,
    y: slice.y - top,
    width: slice.width + left + right,
    height: slice.height + top + bottom,
  });
  return grouped(items, { clip });
}

function isBare({ style, display, children }: Box): boolean {
  if (display === "table-cell" && style.emptyCells === "hide" && children.length === 0) return true;
  return (
    style.backgroundColor === "rgba(0, 0, 0, 0)" &&
    style.borderWidth === "0px" &&
    [style.backgroundImage, style.boxShadow, style.borderImageSource].every((css) => css === "none")
  );
}

/** The background of a picture's outermost element also fills what its margins and corners leave. */
function drawSurround(scene: Scene, box: Box): Item[] {
  const { border } = wholeOf(box);
  if (border.x === 0 && border.y === 0 && !isRounded(border)) return [];
  if (box.style.backgroundImage !== "none") throw new NoVectorForm("background");
  const picture = { x: 0, y: 0, ...scene.size };
  const color = parseColor(box.style.backgroundColor);
  const hole = alphaOf(color) < 1 ? roundedPath(border) : [];
  return filled({ path: [...rectPath(picture), ...hole], isEvenOdd: true }, color);
}

export function drawBox(scene: Scene, box: Box, toText: TextClip): Item[] {
  if (isBare(box)) return [];
  if (box.element.matches("fieldset:has(> legend)"))
    throw new NoVectorForm("frame around the legend");
  const items = fragmentsOf(box).flatMap((fragment) =>
    sliced(fragment, drawFragment({ scene, box, fragment }, toText)),
  );
  return box.element === scene.root ? [...drawSurround(scene, box), ...items] : items;
}

export function drawOutline(scene: Scene, box: Box): Item[] {
  const { style } = box;
  if (style.outlineStyle === "none") return [];
  const [width, offset] = [parseFloat(style.outlineWidth), parseFloat(style.outlineOffset)];
  return fragmentsOf(box).flatMap((fragment) => {
    if (fragment.slice) throw new NoVectorForm("outline around several lines");
    if (style.outlineStyle === "auto") {
      const styles = copied(box, "outline", "outline-offset", "color-scheme");
      const reach = Math.max(0, width + offset) + FOCUS_RING_REACH_PX;
      return asImage({ scene, box, fragment }, "focus ring", styles, reach);
    }
    const line = { style: style.outlineStyle, width, color: parseColor(style.outlineColor) };
    const grown = inset(fragment.border, -width - offset);
    const radii = fragment.border.radii.map(([x, y]) =>
      x > 0
        ? ([Math.max(0, x + width + offset), Math.max(0, y + width + offset)] as const)
        : ([0, 0] as const),
    );
    return drawBorders({ ...grown, radii }, [line, line, line, line]);
  });
}

// What is done to a box and all that is in it as a whole: a clip path and a mask.
import type { Item } from "../../../../design/drawing/drawing.ts";
import { basicShapeArea } from "../css/basic-shapes.ts";
import { cssImage, drawLayer, layersOf } from "../css/layers.ts";
import { inset, rounded, SQUARE } from "../css/rounded-rect.ts";
import type { RoundedRect } from "../css/rounded-rect.ts";
import { grouped, translation } from "../items.ts";
import { NoVectorForm } from "../scene.ts";
import type { Scene } from "../scene.ts";
import type { SvgReader } from "../svg/svg-reader.ts";
import { edgesOf, innerBox, wholeOf } from "./boxes.ts";
import type { Box } from "./boxes.ts";

function boxOf(box: Box, keyword: string): RoundedRect {
  const fragment = wholeOf(box);
  if (keyword !== "margin-box") return innerBox(fragment, keyword);
  return inset(
    fragment.border,
    edgesOf(box.style, "margin").map((margin) => -margin),
  );
}

/** An SVG clip or mask measures from the box's own corner. */
function inOwnSpace(
  box: Box,
  items: Item[],
  apply: (items: Item[], bounds: RoundedRect) => Item[],
): Item[] {
  const { border } = wholeOf(box);
  const own = grouped(items, { transform: translation(-border.x, -border.y) });
  return grouped(apply(own, { ...border, x: 0, y: 0 }), {
    transform: translation(border.x, border.y),
  });
}

function masked(scene: Scene, svg: SvgReader, box: Box, items: Item[]): Item[] {
  const css = box.style.maskImage;
  if (css === "none") return items;
  const layers = layersOf(box.style, "mask");
  if (css.startsWith('url("#') && layers.length === 1)
    return inOwnSpace(box, items, (own, bounds) => svg.masked(own, css, () => bounds));
  const modes = new Set(layers.map((layer) => layer("mode") === "luminance"));
  const isAdded = layers.slice(1).every((layer) => /^(add|source-over)$/.test(layer("composite")));
  if (!isAdded || modes.size > 1 || css.includes('url("#'))
    throw new NoVectorForm("composite mask");
  const shapes = layers.flatMap((layer) => {
    if (layer("clip") === "no-clip" || layer("clip") === "text")
      throw new NoVectorForm("mask-clip");
    const image = cssImage(scene, box.element, layer("image"));
    const clip = rounded(boxOf(box, layer("clip")), SQUARE);
    return image ? drawLayer(image, layer, boxOf(box, layer("origin")), clip) : [];
  });
  if (shapes.length === 0) return [];
  return grouped(items, { mask: { by: modes.has(true) ? "luminance" : "alpha", items: shapes } });
}

export function clipAndMask(scene: Scene, svg: SvgReader, box: Box, given: Item[]): Item[] {
  const items = masked(scene, svg, box, given);
  const css = box.style.clipPath;
  if (css === "none") return items;
  if (css.startsWith("url("))
    return inOwnSpace(box, items, (own, bounds) => svg.clipped(own, css, () => bounds));
  return grouped(items, { clip: basicShapeArea(css, (keyword) => boxOf(box, keyword)) });
}

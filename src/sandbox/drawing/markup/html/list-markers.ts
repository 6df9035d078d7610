// The bullet or number of a list item, where Chromium puts it.
import type { Item } from "../../../../design/drawing/drawing.ts";
import { parseColor } from "../../css-color.ts";
import { textFontOf } from "../../text-font.ts";
import { cssImage } from "../css/layers.ts";
import { ellipsePath, polygonPath } from "../css/rounded-rect.ts";
import { measureText } from "../font-measures.ts";
import { concreteSize } from "../images.ts";
import { filled, rectArea } from "../items.ts";
import { NoVectorForm } from "../scene.ts";
import type { Scene } from "../scene.ts";
import type { Lettering } from "./block-text.ts";
import { isOutOfFlow, isPlainInline, snapped } from "./boxes.ts";
import type { Box } from "./boxes.ts";
import type { Generated } from "./generated.ts";
import { languageOf } from "./letters.ts";
import { drawPieces } from "./text.ts";

const PADDING_PX = 7;
const TRIANGLE_EMS = 0.66;

/** True where something other than text comes first, and may set the first line's baseline. */
function startsWithBox({ children }: Box): boolean {
  const first = children.find((child) =>
    child instanceof Text ? child.data.trim() : !isOutOfFlow(child),
  );
  if (!first || first instanceof Text) return !first;
  const isPlain = isPlainInline(first) || (first.display === "block" && !first.isReplaced);
  return !isPlain || startsWithBox(first);
}

/** The first line's baseline, and where a marker before it ends. */
function anchorOf(lettering: Lettering, item: Box): { x: number; y: number } {
  const { style } = item;

  const [first] = lettering.linesIn(item, true)[0] ?? [];
  const isInside = style.listStylePosition === "inside";
  const isPlain = style.direction === "ltr" && style.writingMode === "horizontal-tb";
  if (!isPlain || !first || startsWithBox(item)) throw new NoVectorForm("list marker");
  const { ascent } = measureText(textFontOf(first.style), "");

  const { x, y } = item.element.getBoundingClientRect();
  return { x: isInside ? first.x : x, y: first.y + ascent + Math.round(y) - y };
}

function drawSymbol(item: Box, style: CSSStyleDeclaration, end: number, baseline: number): Item[] {
  const { listStyleType: kind, listStylePosition } = item.style;
  const font = textFontOf(style);
  const { ascent } = measureText(font, "");
  const color = parseColor(style.color);
  const isInside = listStylePosition === "inside";
  const twoThirds = Math.floor((ascent * 2) / 3);
  if (kind.startsWith("disclosure")) {
    const side = font.size * TRIANGLE_EMS;
    const left = end - side - (isInside ? 0.4 * font.size : PADDING_PX + 1);
    const corners = kind.endsWith("open")
      ? [
          [0, 0.07],
          [0.5, 0.93],
          [1, 0.07],
        ]
      : [
          [0, 0],
          [0.86, 0.5],
          [0, 1],
        ];
    const path = polygonPath(
      corners.map(([x, y]) => [left + x! * side, baseline + (y! - 1) * side]),
    );
    return filled({ path }, color);
  }
  const side = Math.floor((twoThirds + 1) / 2);
  const rect = snapped({
    x: end - (isInside ? font.size + side + 1 : twoThirds + PADDING_PX),
    y: baseline - ascent + Math.floor((3 * (ascent - twoThirds)) / 2),
    width: side,
    height: side,
  });
  if (kind === "square") return filled(rectArea(rect), color);
  const path = ellipsePath(rect.x + side / 2, rect.y + side / 2, side / 2, side / 2);
  return kind === "disc"
    ? filled({ path }, color)
    : [{ kind: "shape", path, stroke: { paint: color, width: 1 } }];
}

export function drawMarker(
  scene: Scene,
  lettering: Lettering,
  item: Box,
  markers: Generated["markers"],
): Item[] {
  const text = markers.get(item.element)!();
  const style = getComputedStyle(item.element, "::marker");
  const image =
    style.content === "normal" ? cssImage(scene, item.element, item.style.listStyleImage) : null;
  if (text === "" && !image) return [];
  const { x, y } = anchorOf(lettering, item);
  const font = textFontOf(style, languageOf(item.element));
  const { ascent } = measureText(font, "");
  if (image) {
    const size = concreteSize(image, {}, { width: ascent / 2, height: ascent / 2 });
    return image.draw(snapped({ x: x - size.width - PADDING_PX, y: y - size.height, ...size }));
  }
  if (text === null) return drawSymbol(item, style, x, y);
  // Its digits are all as wide, which a canvas cannot be asked for: so only a layout can measure it.
  const probe = document.createElement("span");
  for (const name of [
    "font-family",
    "font-size",
    "font-weight",
    "font-style",
    "font-stretch",
    "font-variant",
    "font-feature-settings",
    "font-variation-settings",
    "letter-spacing",
    "word-spacing",
  ])
    probe.style.setProperty(name, style.getPropertyValue(name));
  Object.assign(probe.style, { position: "fixed", whiteSpace: "pre" });
  probe.textContent = text;
  scene.root.after(probe);
  const advance = probe.getBoundingClientRect().width;
  probe.remove();
  return drawPieces(
    scene,
    [{ style, text, font, direction: "ltr", x: x - advance, y, width: advance }],
    [],
  );
}

// Underlines, overlines and lines through text, where Chromium puts them.
import type { Item } from "../../../design/drawing/drawing.ts";
import { rectPath } from "../../../design/drawing/path.ts";
import type { PlacedText } from "../../../design/drawing/text.ts";
import { parseColor } from "../css-color.ts";
import { lengthOf } from "./css/lengths.ts";
import { inkAcross, measureText } from "./font-measures.ts";
import { isBroken, straightLine } from "./html/lines.ts";
import { filled, grouped } from "./items.ts";

const MOST_CLEARANCE_PX = 13;

/** False for one that needs what only the font's file says, or is no straight line. */
export function isPlainDecoration(style: CSSStyleDeclaration): boolean {
  return (
    style.textDecorationStyle !== "wavy" &&
    style.textDecorationThickness !== "from-font" &&
    style.textUnderlinePosition === "auto" &&
    !style.textDecorationLine.includes("error")
  );
}

function topOf(
  kind: string,
  text: PlacedText,
  style: CSSStyleDeclaration,
  thickness: number,
): number {
  if (kind === "underline") {
    const offset = style.textUnderlineOffset;
    const gap =
      offset === "auto" ? Math.ceil(thickness / 2) : lengthOf(offset, parseFloat(style.fontSize));
    return text.y + Math.round(gap);
  }
  const { ascent } = measureText(text.font, "");
  return kind === "overline"
    ? text.y - ascent - Math.floor(thickness)
    : text.y - ascent / 3 - thickness / 2;
}

/** The stretches of the line that its text's descenders leave free. */
function freeStretches(text: PlacedText, top: number, height: number): number[][] {
  const clearance = Math.min(height, MOST_CLEARANCE_PX);
  const crossed = inkAcross(text, top + 0.25, height - 0.5);
  const edges = [
    text.x,
    ...crossed.flatMap(([from, to]) => [from - clearance, to + clearance]),
    text.x + text.width,
  ];
  const stretches = Array.from({ length: edges.length / 2 }, (_, at) =>
    edges.slice(2 * at, 2 * at + 2),
  );
  return stretches.filter(([from, to]) => to! > from!);
}

/** `style` is that of the element that asks for the line. `kind` is a word of `text-decoration-line`. */
export function drawTextLine(
  kind: string,
  text: PlacedText,
  style: CSSStyleDeclaration,
  css = style.textDecorationColor,
): Item[] {
  const size = parseFloat(style.fontSize);
  const given = style.textDecorationThickness;
  const thickness = Math.max(1, given === "auto" ? size / 10 : Math.round(lengthOf(given, size)));
  const line = {
    style: style.textDecorationStyle,
    width: Math.floor(thickness),
    color: parseColor(css),
  };
  const top = Math.round(topOf(kind, text, style, thickness));
  const apart = Math.floor(thickness + 1) * (kind === "overline" ? -1 : 1);
  const skipsInk = kind !== "line-through" && style.textDecorationSkipInk !== "none";
  return (line.style === "double" ? [top, top + apart] : [top]).flatMap((y) => {
    const whole = [text.x, text.x + text.width];
    const stretches = skipsInk ? freeStretches(text, y, line.width) : [whole];
    const path = stretches.flatMap(([x, end]) =>
      rectPath({ x: x!, y, width: end! - x!, height: line.width }),
    );
    if (path.length === 0) return [];
    if (!isBroken(line)) return filled({ path }, line.color);
    const [from, to] = whole.map((x) => [x, y + line.width / 2]);
    return grouped([straightLine(line, from!, to!)], { clip: { path } });
  });
}

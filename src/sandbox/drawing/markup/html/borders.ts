import type { Area, Item } from "../../../../design/drawing/drawing.ts";
import { alphaOf, channelsOf, rgba } from "../../../../design/drawing/paint.ts";
import type { Color } from "../../../../design/drawing/paint.ts";
import { parseColor } from "../../css-color.ts";
import { inset, isRounded, polygonPath, ringArea, roundedPath } from "../css/rounded-rect.ts";
import type { RoundedRect } from "../css/rounded-rect.ts";
import { filled, grouped } from "../items.ts";
import { SIDES } from "./boxes.ts";
import { brokenStroke, isBroken, isDrawn, straightLine } from "./lines.ts";
import type { LineStyle } from "./lines.ts";

const RELIEF = /^(inset|outset|groove|ridge)$/;
/** A relief in the text's own colour is drawn in this one. */
const PLAIN_RELIEF: Color = 0xeeeeeeff;
const RELIEF_STEP = 84;

/** From the top, clockwise. */
export function bordersOf(style: CSSStyleDeclaration): LineStyle[] {
  return SIDES.map((side) => {
    const read = (name: string): string => style.getPropertyValue(`border-${side}-${name}`);
    const [kind, color] = [read("style"), read("color")];
    const isPlain = RELIEF.test(kind) && color === style.color && !style.display.includes("table");
    return {
      style: kind,
      width: parseFloat(read("width")),
      color: isPlain ? PLAIN_RELIEF : parseColor(color),
    };
  });
}

/** A relief's side in the shade, or in the light. A colour too dark to be shaded is lit instead. */
function shaded(color: Color, isDark: boolean): Color {
  const channels = channelsOf(color);
  const peak = Math.max(...channels);
  const isVeryLight = Math.min(...channels) > 235;
  const steps = peak <= 32 ? (isDark ? 1 : 2) : isDark ? -1 : Number(!isVeryLight);
  const level = Math.min(255, Math.max(0, peak + steps * RELIEF_STEP));
  const [red = 0, green = 0, blue = 0] = channels.map((channel) =>
    peak === 0 ? level : (channel * level) / peak,
  );
  return rgba(red, green, blue, alphaOf(color));
}

/** Where two sides meet, from the outer corner to beyond the inner curve. */
function mitres(outer: RoundedRect, widths: number[]): number[][][] {
  const { radii } = inset(outer, widths);
  return radii.map(([wide, tall], corner) => {
    const [isLeft, isTop] = [corner === 0 || corner === 3, corner < 2];
    const [across, down] = [widths[isLeft ? 3 : 1]!, widths[isTop ? 0 : 2]!];
    const reach = wide > 0 && across + down > 0 ? 1 + 1 / (across / wide + down / tall) : 1;
    const [x, y] = [outer.x + (isLeft ? 0 : outer.width), outer.y + (isTop ? 0 : outer.height)];
    return [
      [x, y],
      [x + across * reach * (isLeft ? 1 : -1), y + down * reach * (isTop ? 1 : -1)],
    ];
  });
}

function sidesArea(outer: RoundedRect, widths: number[], sides: number[]): Area {
  const corners = mitres(outer, widths);
  const path = sides.flatMap((side) =>
    polygonPath([...corners[side]!.toReversed(), ...corners[(side + 1) % 4]!]),
  );
  return { path };
}

function lengthAround({ width, height, radii }: RoundedRect): number {
  const quarter = (a: number, b: number): number =>
    (Math.PI / 4) * (3 * (a + b) - Math.sqrt((3 * a + b) * (a + 3 * b)));
  return radii.reduce((sum, [a, b]) => sum + quarter(a, b) - a - b, 2 * (width + height));
}

function brokenSides(
  outer: RoundedRect,
  widths: number[],
  line: LineStyle,
  sides: number[],
): Item[] {
  const middle = inset(
    outer,
    widths.map((width) => width / 2),
  );
  if (isRounded(outer)) {
    const stroke = brokenStroke(line, lengthAround(middle), true);
    return [{ kind: "shape", path: roundedPath(middle), stroke }];
  }
  const { x, y, width, height } = outer;
  return sides.map((side) => {
    const level = [middle.y, middle.x + middle.width, middle.y + middle.height, middle.x][side]!;
    return side % 2
      ? straightLine(line, [level, y], [level, y + height])
      : straightLine(line, [x, level], [x + width, level]);
  });
}

/** The whole way round, in one side's style. */
function bands(outer: RoundedRect, widths: number[], line: LineStyle, side: number): Item[] {
  const at = (share: number): RoundedRect =>
    inset(
      outer,
      widths.map((width) => (share % 1 ? Math.round(width * share) : width * share)),
    );
  const band = (from: number, to: number, color: Color): Item[] =>
    filled(ringArea(at(from), at(to)), color);
  const { style, color } = line;
  if (style === "double" && line.width >= 3)
    return [...band(0, 1 / 3, color), ...band(2 / 3, 1, color)];
  if (!RELIEF.test(style)) return band(0, 1, color);
  const isDark = (side === 0 || side === 3) === (style === "inset" || style === "groove");
  if (style.endsWith("set")) return band(0, 1, shaded(color, isDark));
  return [...band(0, 0.5, shaded(color, isDark)), ...band(0.5, 1, shaded(color, !isDark))];
}

export function drawBorders(outer: RoundedRect, lines: LineStyle[]): Item[] {
  const widths = lines.map(({ width }) => width);
  // Sides that look alike are one shape, which has no seams.
  const alike = new Map<string, number[]>();
  lines.forEach((line, side) => {
    const light = RELIEF.test(line.style) && (side === 0 || side === 3);
    const key = [line.style, line.color, light, line.style !== "solid" && line.width].join();
    if (isDrawn(line)) alike.set(key, [...(alike.get(key) ?? []), side]);
  });
  return [...alike.values()].flatMap((sides) => {
    const line = lines[sides[0]!]!;
    const isAll = sides.length === widths.filter(Boolean).length;
    const clip = sidesArea(outer, widths, sides);
    if (line.style === "solid" && !isRounded(outer) && (!isAll || sides.length === 1))
      return filled(clip, line.color);
    if (!isBroken(line))
      return grouped(bands(outer, widths, line, sides[0]!), { clip: isAll ? undefined : clip });
    const isUncut = isRounded(outer) ? sides.length === 4 : isAll;
    return grouped(brokenSides(outer, widths, line, sides), { clip: isUncut ? undefined : clip });
  });
}

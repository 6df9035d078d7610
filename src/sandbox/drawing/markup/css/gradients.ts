import type { Paint } from "../../../../design/drawing/drawing.ts";
import type { Rect } from "../../../../design/drawing/matrix.ts";
import type { Stop } from "../../../../design/drawing/paint.ts";
import type { Size } from "../../../../design/limits.ts";
import { splitOutside } from "../../../css-text.ts";
import { NoVectorForm } from "../scene.ts";
import { cropStops, isColor, parseStops, plainStops } from "./color-stops.ts";
import { lengthOf, parseCall, positionOf } from "./lengths.ts";

const SPACE = /(?:^| )in ([\w-]+(?: \w+ hue)?)/;
const MOST_TURNING_REPEATS = 1000;

interface Recipe {
  /** What comes before the stops, without the colour space. */
  form: string;
  isRepeating: boolean;
  stopsAlong: (length: number) => Stop[];
}

/** The offsets between which the colours change. */
function spanOf(stops: Stop[], isRepeating: boolean): [from: number, to: number] {
  const [first, last] = [stops[0]!.offset, stops.at(-1)!.offset];
  if (isRepeating && last > first) return [first, last];
  // A hard edge at either end needs some room beyond it.
  const isHard = (a?: Stop, b?: Stop): number => Number(a?.offset === b?.offset) / 100;
  return [
    Math.min(0, first - isHard(stops[0], stops[1])),
    Math.max(1, last + isHard(stops.at(-1), stops.at(-2))),
  ];
}

function angleOf(form: string, { width, height }: Size): number {
  if (!form.startsWith("to ")) return (lengthOf(form || "180deg", 360) * Math.PI) / 180;
  const across = Number(form.includes("right")) - Number(form.includes("left"));
  const up = Number(form.includes("top")) - Number(form.includes("bottom"));
  return Math.atan2(across * height, up * width);
}

function linear({ form, isRepeating, stopsAlong }: Recipe, rect: Rect): Paint {
  const angle = angleOf(form, rect);
  const [across, down] = [Math.sin(angle), -Math.cos(angle)];
  const length = Math.abs(rect.width * across) + Math.abs(rect.height * down);
  const stops = stopsAlong(length);
  const [from, to] = spanOf(stops, isRepeating);
  const x = (offset: number): number => rect.x + rect.width / 2 + across * length * (offset - 0.5);
  const y = (offset: number): number => rect.y + rect.height / 2 + down * length * (offset - 0.5);
  return {
    kind: "linear",
    x0: x(from),
    y0: y(from),
    x1: x(to),
    y1: y(to),
    stops: cropStops(stops, from, to),
    ...(isRepeating && { spread: "repeat" }),
  };
}

function radiiOf(shape: string, x: number, y: number, size: Size): [wide: number, tall: number] {
  const words = splitOutside(shape, " ");
  const [first, second] = words.filter((word) => /\d/.test(word));
  if (first) return [lengthOf(first, size.width), lengthOf(second ?? first, size.height)];
  const choose = shape.includes("closest") ? Math.min : Math.max;
  const wide = choose(Math.abs(x), Math.abs(size.width - x));
  const tall = choose(Math.abs(y), Math.abs(size.height - y));
  const isToSide = shape.includes("side");
  if (!words.includes("circle"))
    return isToSide ? [wide, tall] : [wide * Math.SQRT2, tall * Math.SQRT2];
  const radius = isToSide ? choose(wide, tall) : Math.hypot(wide, tall);
  return [radius, radius];
}

function radial({ form, isRepeating, stopsAlong }: Recipe, rect: Rect): Paint {
  const [shape = "", centre = "center"] = form.split(/(?:^| )at /);
  const [x, y] = positionOf(centre, rect);
  const [wide, tall] = radiiOf(shape, x, y, rect);
  if (!(wide > 0 && tall > 0)) return stopsAlong(1).at(-1)!.color;
  let stops = stopsAlong(wide);
  const [first, last] = spanOf(stops, isRepeating);
  const period = last - first;
  if (isRepeating) {
    // Readers repeat a ramp best from the centre, so it is turned to start there.
    const shift = Math.ceil(first / period) * period;
    stops = [shift, shift - period].flatMap((by) =>
      stops.map(({ offset, color }) => ({ offset: offset - by, color })),
    );
  }
  const to = isRepeating ? period : last;
  return {
    kind: "radial",
    x0: 0,
    y0: 0,
    r0: 0,
    x1: 0,
    y1: 0,
    r1: wide * to,
    transform: [1, 0, 0, tall / wide, rect.x + x, rect.y + y],
    stops: cropStops(stops, 0, to),
    ...(isRepeating && { spread: "repeat" }),
  };
}

function conic({ form, isRepeating, stopsAlong }: Recipe, rect: Rect): Paint {
  const [start = "", centre = "center"] = form.split(/(?:^| )at /);
  const [x, y] = positionOf(centre, rect);
  let stops = stopsAlong(360);
  if (isRepeating) {
    const [first, last] = spanOf(stops, true);
    const period = last - first;
    if (1 / period > MOST_TURNING_REPEATS) throw new NoVectorForm("fine conic gradient");
    const once = stops;
    stops = Array.from({ length: Math.ceil(1 / period) + 1 }, (_, turn) => {
      const shift = (turn - Math.ceil(first / period)) * period;
      return once.map(({ offset, color }) => ({ offset: offset + shift, color }));
    }).flat();
  }
  const angle = ((lengthOf(start.replace("from ", "") || "0", 360) - 90) * Math.PI) / 180;
  return { kind: "conic", x: rect.x + x, y: rect.y + y, angle, stops: cropStops(stops, 0, 1) };
}

/** The old spelling names the side that it starts from, and counts angles from the right. */
function unprefixed(form: string): string {
  const opposite: Record<string, string> = {
    left: "right",
    right: "left",
    top: "bottom",
    bottom: "top",
  };
  if (/\d/.test(form)) return `${90 - lengthOf(form, 360)}deg`;
  return form && `to ${form.replace(/\w+/g, (side) => opposite[side] ?? "")}`;
}

/** A computed gradient that fills the rectangle. */
export function gradientPaint(css: string, rect: Rect): Paint {
  const [name, inside] = parseCall(css);
  const [, prefix, repeating, kind] =
    /^(-webkit-)?(repeating-)?(linear|radial|conic)-gradient$/.exec(name) ?? [];
  if (!kind || (prefix && kind !== "linear")) throw new NoVectorForm(`${name}() image`);
  const list = splitOutside(inside, ",");
  const head = isColor(splitOutside(list[0]!, " ")[0]!) ? "" : list.shift()!;
  const hasNewColor = /\b((ok)?l(ab|ch)|color)\(/.test(inside);
  const space = SPACE.exec(head)?.[1] ?? (hasNewColor ? "oklab" : "srgb");
  const form = head.replace(SPACE, "").trim();
  const recipe: Recipe = {
    form: prefix ? unprefixed(form) : form,
    isRepeating: repeating !== undefined,
    stopsAlong: (length) => plainStops(parseStops(list, length), space),
  };
  const paint = (kind === "linear" ? linear : kind === "radial" ? radial : conic)(recipe, rect);
  if (typeof paint === "number" || paint.kind === "pattern") return paint;
  const { color } = paint.stops[0]!;
  return paint.stops.every((stop) => stop.color === color) ? color : paint;
}

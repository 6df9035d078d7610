import type { Size } from "../../../../design/limits.ts";
import { splitOutside } from "../../../css-text.ts";
import { NoVectorForm } from "../scene.ts";

const NUMBER = String.raw`-?[\d.]+(?:e[+-]?\d+)?`;
const PLAIN = new RegExp(`^${NUMBER}(px|deg|%)?$`);
const SHARES = new RegExp(`${NUMBER}%`, "g");
const KEYWORD_SHARES: Record<string, string> = {
  left: "0%",
  top: "0%",
  center: "50%",
  right: "100%",
  bottom: "100%",
};

/** A computed length, percentage or `calc()` in pixels; or an angle in degrees. */
export function lengthOf(css: string, whole: number): number {
  if (PLAIN.test(css)) return parseFloat(css) * (css.endsWith("%") ? whole / 100 : 1);
  const inPixels = css
    .replace(SHARES, (share) => `${(parseFloat(share) * whole) / 100}px`)
    .replaceAll("deg", "px");
  try {
    return new DOMMatrix(`translateX(${inPixels})`).e;
  } catch {
    throw new NoVectorForm(`length ${css}`);
  }
}

/** A computed position, as offsets within this much room. */
export function positionOf(css: string, room: Size): [x: number, y: number] {
  const words = splitOutside(css, " ");
  const along = (whole: number, edge = "center", offset?: string): number => {
    if (offset === undefined) return lengthOf(KEYWORD_SHARES[edge] ?? edge, whole);
    const distance = lengthOf(offset, whole);
    return edge === "right" || edge === "bottom" ? whole - distance : distance;
  };
  if (words.length === 3) throw new NoVectorForm(`position ${css}`);
  return words.length === 4
    ? [along(room.width, words[0], words[1]), along(room.height, words[2], words[3])]
    : [along(room.width, words[0]), along(room.height, words[1])];
}

/** The name and the arguments of `name(…)`. */
export function parseCall(css: string): [name: string, inside: string] {
  const [, name = css, inside = ""] = /^([\w-]+)\((.*)\)$/s.exec(css) ?? [];
  return [name, inside];
}

/** One to four values, as top, right, bottom and left. */
export function fourSides<Value>([top, right = top, bottom = top, left = right]: Value[]): Value[] {
  return [top!, right!, bottom!, left!];
}

// Where CSS puts an image in a box.
import type { Size } from "../../../../design/limits.ts";
import { splitOutside } from "../../../css-text.ts";

/** With more, a browser's rounding of each tile adds up. */
const MOST_TILES_IN_LINE = 3;

/** Of a computed value. NaN for `auto`, and for more than a sum. */
function lengthOf(text: string, whole: number): number {
  const sum = /^calc\(([^()]*)\)$/.exec(text)?.[1] ?? text;
  const terms = sum.replaceAll(" - ", " + -").split(" + ");
  const unitOf = (term: string): number =>
    term.endsWith("%") ? whole / 100 : term.endsWith("px") ? 1 : NaN;
  return terms.reduce((total, term) => total + parseFloat(term) * unitOf(term), 0);
}

/** `size` is a keyword of `object-fit`, or a layer of `background-size`. Null where it is not worked out here. */
export function fit(natural: Size, area: DOMRect, size: string, position: string): DOMRect | null {
  const scales = [area.width / natural.width, area.height / natural.height];
  const scale = {
    cover: Math.max(...scales),
    contain: Math.min(...scales),
    "scale-down": Math.min(1, ...scales),
    none: 1,
    auto: 1,
    "auto auto": 1,
  }[size];
  const [across = "auto", down = "auto"] = splitOutside(size === "fill" ? "100% 100%" : size, " ");
  const ratio = natural.width / natural.height;
  const [ownWidth, ownHeight] = [lengthOf(across, area.width), lengthOf(down, area.height)];
  const width = scale ? natural.width * scale : across === "auto" ? ownHeight * ratio : ownWidth;
  const height = scale ? natural.height * scale : down === "auto" ? ownWidth / ratio : ownHeight;
  const [x = "", y = "", more] = splitOutside(position, " ");
  const numbers = [
    area.x + lengthOf(x, area.width - width),
    area.y + lengthOf(y, area.height - height),
    width,
    height,
  ];
  return !more && numbers.every(Number.isFinite) ? new DOMRect(...numbers) : null;
}

function startsOfTiles(start: number, length: number, whole: number): number[] | null {
  const first = start - Math.ceil(start / length - 1e-4) * length;
  const count = Math.ceil((whole - first) / length - 1e-4);
  return count <= MOST_TILES_IN_LINE
    ? Array.from({ length: count }, (_, at) => first + at * length)
    : null;
}

/** The places of a background in its border box. Null where they are not worked out here. */
export function tile(place: DOMRect, box: Size, repeat: string): DOMRect[] | null {
  const spelt =
    { "repeat-x": "repeat no-repeat", "repeat-y": "no-repeat repeat" }[repeat] ?? repeat;
  if (/round|space/.test(spelt)) return null;
  const [across, down = across] = spelt.split(" ");
  const xs = across === "repeat" ? startsOfTiles(place.x, place.width, box.width) : [place.x];
  const ys = down === "repeat" ? startsOfTiles(place.y, place.height, box.height) : [place.y];
  return xs && ys && xs.flatMap((x) => ys.map((y) => new DOMRect(x, y, place.width, place.height)));
}

/** `border-box`, `padding-box` or `content-box`, in the coordinates of the first. */
export function innerBox(
  style: CSSStyleDeclaration,
  { width, height }: Size,
  name: string,
): DOMRect {
  const read = (property: string): number => parseFloat(style.getPropertyValue(property));
  const [top = 0, right = 0, bottom = 0, left = 0] = ["top", "right", "bottom", "left"].map(
    (side) =>
      (name === "border-box" ? 0 : read(`border-${side}-width`)) +
      (name === "content-box" ? read(`padding-${side}`) : 0),
  );
  return new DOMRect(left, top, width - left - right, height - top - bottom);
}

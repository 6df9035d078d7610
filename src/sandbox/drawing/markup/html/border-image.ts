import type { Item } from "../../../../design/drawing/drawing.ts";
import type { Rect } from "../../../../design/drawing/matrix.ts";
import { cssImage } from "../css/layers.ts";
import { fourSides, lengthOf } from "../css/lengths.ts";
import { inset, ringArea, rounded, SQUARE } from "../css/rounded-rect.ts";
import type { Edges } from "../css/rounded-rect.ts";
import { concreteSize } from "../images.ts";
import { grouped, rectArea, stretch } from "../items.ts";
import { NoVectorForm } from "../scene.ts";
import type { Scene } from "../scene.ts";
import type { Box, Fragment } from "./boxes.ts";

/** A bare number counts border widths. */
function edgeOf(css: string, borderWidth: number, whole: number): number {
  return /\d$/.test(css) ? Number(css) * borderWidth : lengthOf(css, whole);
}

export function outsetsOf({ style }: Box, { widths }: Fragment): Edges {
  return fourSides(style.borderImageOutset.split(" ")).map((css, at) =>
    edgeOf(css, widths[at]!, 0),
  );
}

/** Row by row. */
function ninths(
  { x, y, width, height }: Rect,
  [top = 0, right = 0, bottom = 0, left = 0]: Edges,
): Rect[] {
  const xs = [x, x + left, x + width - right, x + width];
  const ys = [y, y + top, y + height - bottom, y + height];
  return [0, 1, 2].flatMap((row) =>
    [0, 1, 2].map((column) => ({
      x: xs[column]!,
      y: ys[row]!,
      width: xs[column + 1]! - xs[column]!,
      height: ys[row + 1]! - ys[row]!,
    })),
  );
}

export function drawBorderImage(scene: Scene, box: Box, fragment: Fragment): Item[] {
  const { style } = box;
  if (style.borderImageRepeat !== "stretch") throw new NoVectorForm("repeating border-image");
  const image = cssImage(scene, box.element, style.borderImageSource);
  if (!image) return [];
  const area = inset(
    rounded(fragment.border, SQUARE),
    outsetsOf(box, fragment).map((by) => -by),
  );
  const source = { x: 0, y: 0, ...concreteSize(image, {}, area) };
  const along = (rect: Rect, side: number): number => (side % 2 ? rect.width : rect.height);
  const words = style.borderImageSlice.split(" ");
  const slices = fourSides(words.filter((word) => word !== "fill")).map((css, side) =>
    Math.min(lengthOf(css, along(source, side)), along(source, side)),
  );
  const given = fourSides(style.borderImageWidth.split(" ")).map((css, side) =>
    css === "auto" ? slices[side]! : edgeOf(css, fragment.widths[side]!, along(area, side)),
  );
  const fit = Math.min(
    1,
    area.height / (given[0]! + given[2]!),
    area.width / (given[1]! + given[3]!),
  );
  const widths = given.map((width) => width * fit);
  const [from, to] = [ninths(source, slices), ninths(area, widths)];
  const whole = image.draw(source);
  const pieces = to.flatMap((rect, at) => {
    const isEmpty = [rect, from[at]!].some(({ width, height }) => !(width > 0 && height > 0));
    if (isEmpty || (at === 4 && !words.includes("fill"))) return [];
    return grouped(whole, { transform: stretch(from[at]!, rect), clip: rectArea(from[at]!) });
  });
  const clip = words.includes("fill") ? rectArea(area) : ringArea(area, inset(area, widths));
  return grouped(pieces, { clip });
}

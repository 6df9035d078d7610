import type { Color } from "../../../../design/drawing/paint.ts";
import { splitOutside } from "../../../css-text.ts";
import { parseColor } from "../../css-color.ts";

export interface Shadow {
  css: string;
  color: Color;
  x: number;
  y: number;
  blur: number;
  spread: number;
  isInset: boolean;
}

/** Those of a computed `box-shadow` or `text-shadow` that show, from back to front. */
export function parseShadows(list: string): Shadow[] {
  if (list === "none") return [];
  const shadows = splitOutside(list, ",").map((css) => {
    const [color, ...lengths] = splitOutside(css, " ");
    const [x = 0, y = 0, blur = 0, spread = 0] = lengths.map((word) => parseFloat(word) || 0);
    return { css, color: parseColor(color!), x, y, blur, spread, isInset: css.endsWith("inset") };
  });
  return shadows.filter(({ color }) => (color & 255) > 0).toReversed();
}

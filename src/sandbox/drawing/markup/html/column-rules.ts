import type { Item } from "../../../../design/drawing/drawing.ts";
import { parseColor } from "../../css-color.ts";
import { lengthOf } from "../css/lengths.ts";
import { NoVectorForm } from "../scene.ts";
import { childBoxes, innerBox, wholeOf } from "./boxes.ts";
import type { Box } from "./boxes.ts";
import { straightLine } from "./lines.ts";

/** The lines between columns that have something in them. */
export function drawColumnRules(box: Box): Item[] {
  const { style } = box;
  const kind = style.columnRuleStyle;
  const hasRowRule = !/^(none)?$/.test(style.getPropertyValue("row-rule-style"));
  if (kind === "none" && !hasRowRule) return [];
  const isPlain =
    /^(solid|dashed|dotted)$/.test(kind) &&
    !hasRowRule &&
    (style.columnCount !== "auto" || style.columnWidth !== "auto") &&
    style.writingMode === "horizontal-tb" &&
    style.direction === "ltr" &&
    childBoxes(box).every((child) => child.style.columnSpan !== "all");
  if (!isPlain) throw new NoVectorForm("column-rule");

  const { x, y, width, height } = innerBox(wholeOf(box), "content-box");
  const gap = lengthOf(style.columnGap === "normal" ? style.fontSize : style.columnGap, width);
  const fitting = Math.floor((width + gap) / (parseFloat(style.columnWidth) + gap));
  const count = Math.min(
    Number(style.columnCount) || Infinity,
    Number.isNaN(fitting) ? Infinity : fitting || 1,
  );
  const step = (width + gap) / count;
  const range = document.createRange();
  range.selectNodeContents(box.element);
  const lastStart = [...range.getClientRects()].reduce((most, { left }) => Math.max(most, left), x);
  const line = {
    style: kind,
    width: parseFloat(style.columnRuleWidth),
    color: parseColor(style.columnRuleColor),
  };
  return Array.from({ length: Math.floor((lastStart - x + 1) / step) }, (_, at) => {
    const middle = Math.round(x + step * (at + 1) - (gap + line.width) / 2) + line.width / 2;
    return straightLine(line, [middle, y], [middle, y + height]);
  });
}

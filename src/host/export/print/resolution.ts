import type { Drawing } from "../../../design/drawing/drawing.ts";
import { multiply } from "../../../design/drawing/matrix.ts";
import { walk } from "../../../design/drawing/walk.ts";
import { formatPaper } from "../../../design/print/paper.ts";

const COARSE_DPI = 150;

/** A notice for each image that would print coarsely, by its name. */
export function coarseImages(drawing: Drawing, pointsPerPixel: number): Map<string, string> {
  const worst = new Map<string, { dpi: number; notice: string }>();
  walk(drawing.items, (item, parent) => {
    if (item.kind !== "image" || item.image.name === null) return;
    const { name, width, height } = item.image;
    const [a, b, c, d] = multiply(parent, item.transform);
    const printed = {
      width: Math.abs(item.width) * Math.hypot(a, b) * pointsPerPixel,
      height: Math.abs(item.height) * Math.hypot(c, d) * pointsPerPixel,
    };
    const dpi = Math.round(72 * Math.min(width / printed.width, height / printed.height));
    if (dpi >= (worst.get(name)?.dpi ?? COARSE_DPI)) return;
    const notice = `The image ${name} would print at ${dpi} dpi: it has ${width} × ${height} px for ${formatPaper(printed)}. Below ${COARSE_DPI} dpi it looks soft, so use a larger one.`;
    worst.set(name, { dpi, notice });
  });
  return new Map([...worst].map(([name, { notice }]) => [name, notice]));
}

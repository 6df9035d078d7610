import type { Rect } from "../../../../design/drawing/matrix.ts";
import type { PageLayout } from "../../../../design/print/page-layout.ts";
import { POINTS_PER_PIXEL } from "../../../../design/print/page-layout.ts";
import { POINTS } from "../../../../design/print/paper.ts";
import { decimal, decimals } from "../space.ts";
import { rectAttributes } from "./markup.ts";

/** What stands around the picture in an SVG file. Its units are the picture's pixels. */
export interface Sheet {
  start: string;
  end: string;
  /** What the bleed shows of the picture. */
  shown: Rect;
}

/** `isOnPaper` gives its size in millimetres, not in pixels. */
export function sheetOf(layout: PageLayout, pictureWidthPx: number, isOnPaper: boolean): Sheet {
  const { picture, marks } = layout;
  const ratio = pictureWidthPx / picture.width;
  const inPixels = ({ x, y, width, height }: Rect): Rect => ({
    x: (x - picture.x) * ratio,
    y: (y - picture.y) * ratio,
    width: width * ratio,
    height: height * ratio,
  });
  const length = (points: number): string =>
    isOnPaper ? `${decimal(points / POINTS.mm, 3)}mm` : decimal(points / POINTS_PER_PIXEL, 3);
  const { x, y, width, height } = inPixels({ ...layout, x: 0, y: 0 });
  const root = `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="${length(layout.width)}" height="${length(layout.height)}" viewBox="${decimals([x, y, width, height])}">\n`;
  const shown = inPixels(layout.bleed);
  if (marks.length === 0) return { start: root, end: "</svg>\n", shown };
  const lines = marks.map((mark) => `<rect${rectAttributes(inPixels(mark))}/>`);
  return {
    start: `${root}<clipPath id="framewright-bleed"><rect${rectAttributes(shown)}/></clipPath>\n<g clip-path="url(#framewright-bleed)">\n`,
    end: `</g>\n<g id="crop-marks" style="fill:#000;stroke:none">${lines.join("")}</g>\n</svg>\n`,
    shown,
  };
}

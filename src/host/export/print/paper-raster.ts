import type { Rect } from "../../../design/drawing/matrix.ts";
import type { Size } from "../../../design/limits.ts";
import { scaledSize } from "../../../design/output/export-options.ts";
import type { PageLayout } from "../../../design/print/page-layout.ts";
import type { Raster } from "../../../protocol/requests.ts";

/** The page in whole pixels, and the scale to draw the picture at, so that it is not resampled. */
export function paperRaster(
  layout: PageLayout,
  picture: Size,
  dpi: number,
): { raster: Omit<Raster, "background">; scale: number } {
  const sheet = scaledSize(layout, dpi / 72);
  const centred = ({ width, height }: Size): Rect => ({
    x: Math.floor((sheet.width - width) / 2),
    y: Math.floor((sheet.height - height) / 2),
    width,
    height,
  });
  const bleed = centred(scaledSize(layout.bleed, dpi / 72));
  const scale = Math.max(bleed.width / picture.width, bleed.height / picture.height);
  const marks = layout.marks.map((mark) => ({
    ...scaledSize(mark, dpi / 72),
    x: Math.round((mark.x * dpi) / 72),
    y: Math.round((mark.y * dpi) / 72),
  }));
  const paper = { picture: centred(scaledSize(picture, scale)), bleed, marks };
  return { raster: { ...sheet, paper }, scale };
}

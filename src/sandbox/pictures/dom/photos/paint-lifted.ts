import { canvasHasFilters } from "../../canvas-filters.ts";
import type { Lifted } from "./lift.ts";
import { around, grown, snapped } from "./rectangles.ts";
import { scaleOf } from "./uses.ts";

type Context = OffscreenCanvasRenderingContext2D;

/** How far a photo's colours are carried beyond its edge, for the pixels that it partly covers. */
const BLEED_PX = 2;
/** A photo with more than this many times the sheet's pixels is not kept at its drawn size. */
const MOST_SHEETS = 3;

/** Its place on the sheet, where that is upright and on whole pixels: a kept copy then needs no resampling. */
function wholePlace({ places }: Lifted, matrix: DOMMatrix, sheet: OffscreenCanvas): DOMRect | null {
  if (places.length > 1 || matrix.b || matrix.c || matrix.a < 0 || matrix.d < 0) return null;
  const exact = around(matrix, places[0]!);
  const whole = snapped(exact);
  const isWhole = (["left", "top", "right", "bottom"] as const).every(
    (side) => Math.abs(exact[side] - whole[side]) < 0.01,
  );
  const area = whole.width * whole.height;
  return isWhole && area > 0 && area <= MOST_SHEETS * sheet.width * sheet.height ? whole : null;
}

/** Gives a function that paints the photo, enlarged by a bleed. `matrix` leads from the use to the sheet. */
async function painterOf(
  context: Context,
  use: Lifted,
  matrix: DOMMatrix,
): Promise<(bleedPx: number) => void> {
  const { photo, places, tone } = use;
  const whole = wholePlace(use, matrix, context.canvas);
  const ready = whole && (await photo.pixelsAt?.(whole, tone));
  if (ready) {
    return (bleedPx) => {
      const { x, y, width, height } = grown(whole, bleedPx);
      context.drawImage(ready, x, y, width, height);
    };
  }
  const scale = scaleOf({ ...use, matrix });
  const pixels = await photo.pixelsFor(scale);
  const { a, b, c, d } = matrix;
  return (bleedPx) => {
    context.setTransform(matrix);
    if (canvasHasFilters) context.filter = tone;
    context.imageSmoothingQuality = scale * photo.width < pixels.width / 2 - 1 ? "medium" : "low";
    for (const place of places) {
      const { x, y, width, height } = grown(
        place,
        bleedPx / Math.hypot(a, b),
        bleedPx / Math.hypot(c, d),
      );
      context.drawImage(pixels, x, y, width, height);
    }
  };
}

function clipTo(context: Context, ...rings: DOMRect[]): void {
  context.beginPath();
  for (const { x, y, width, height } of rings) context.rect(x, y, width, height);
  context.clip("evenodd");
}

/**
 * Paints the photo within its bounds, and a rim around them that goes under its neighbours.
 * `toSheet` leads from the picture to the context's pixels.
 */
export async function paintLifted(
  context: Context,
  use: Lifted,
  toSheet: DOMMatrix,
  { bleeds }: { bleeds: boolean },
): Promise<void> {
  const paint = await painterOf(context, use, toSheet.multiply(use.matrix));
  const bounds = snapped(around(toSheet, use.bounds!));
  context.save();
  clipTo(context, bounds);
  paint(0);
  context.restore();

  const reach = BLEED_PX * Math.ceil(toSheet.a);
  const fillsBounds =
    !use.matrix.b &&
    !use.matrix.c &&
    use.places.length === 1 &&
    Math.min(bounds.width, bounds.height) > 2 * reach;
  const finished = !bleeds ? [bounds] : fillsBounds ? [grown(bounds, -reach)] : [];
  context.save();
  context.globalCompositeOperation = "destination-over";
  clipTo(context, grown(bounds, reach), ...finished);
  paint(bleeds ? reach : 0);
  context.restore();
}

import type { Size } from "../../../design/limits.ts";
import { offscreenContext, prepare } from "../canvas-picture.ts";
import { toImage, withCss } from "./embed.ts";
import type { Loaded } from "./embed.ts";
import type { FootageBackdrop } from "./footage-backdrop.ts";

const NO_PICTURE = new Blob([]);

let sheet: OffscreenCanvasRenderingContext2D | undefined;

/** The picture, with `scale` pixels for each of its own. They are valid until the next call. */
export async function paintOverFootage(
  loaded: Loaded,
  { shown, place, overlayCss }: FootageBackdrop,
  size: Size,
  scale: number,
): Promise<OffscreenCanvas> {
  const { footage, time } = (await shown)!;
  const ownAt = loaded.items.findIndex((item) => !(item instanceof Blob) && item.footage);
  const overlay = toImage(
    withCss({ ...loaded, items: loaded.items.with(ownAt, NO_PICTURE) }, overlayCss),
  );
  const hold = footage.hold(time);
  const [still, image] = await Promise.all([hold.still, overlay]).finally(() => hold.release());
  const [width, height] = [
    Math.round(size.width * scale) || 1,
    Math.round(size.height * scale) || 1,
  ];
  sheet ??= offscreenContext({ willReadFrequently: true });
  sheet.resetTransform();
  prepare(sheet, { width, height });
  sheet.scale(width / size.width, height / size.height);
  sheet.imageSmoothingQuality = "medium";
  sheet.drawImage(still!.context.canvas, place.x, place.y, place.width, place.height);
  sheet.drawImage(image, 0, 0, size.width, size.height);
  return sheet.canvas;
}

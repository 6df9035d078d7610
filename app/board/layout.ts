import type { Size } from "../../src/design/limits.ts";

/** These are the style sheet's too: the board passes them on. */
export const GAP_PX = 20;
export const CAPTION_PX = 24;
/** A narrower picture still gets this much room for its name. */
export const LEAST_WIDTH_PX = 72;

/** Below this height the board scrolls instead. */
const LEAST_ROW_PX = 64;

/** An upright picture is as high as its row. A wide one is lower, so that it covers no more than a square would. */
function scalesAt(rowPx: number, pictures: Size[], room: Size): number[] {
  return pictures.map(({ width, height }) =>
    Math.min(1, rowPx / height, rowPx / Math.sqrt(width * height), room.width / width),
  );
}

/** Of the pictures at these scales, in rows that wrap. */
function heightOf(scales: number[], pictures: Size[], room: Size): number {
  const rows: Size[] = [];
  for (const [index, picture] of pictures.entries()) {
    const width = Math.max(LEAST_WIDTH_PX, Math.ceil(picture.width * scales[index]!));
    const height = Math.ceil(picture.height * scales[index]!) + CAPTION_PX;
    const row = rows.at(-1);
    if (!row || row.width + GAP_PX + width > room.width) rows.push({ width, height });
    else
      Object.assign(row, {
        width: row.width + GAP_PX + width,
        height: Math.max(row.height, height),
      });
  }
  return rows.reduce((sum, { height }) => sum + height + GAP_PX, -GAP_PX);
}

/** The scale of each picture, so that together they fill the room. None is enlarged. */
export function fitPictures(pictures: Size[], room: Size): number[] {
  let rowPx = Math.max(LEAST_ROW_PX, Math.floor(room.height));
  const fits = (): boolean =>
    heightOf(scalesAt(rowPx, pictures, room), pictures, room) <= room.height;
  while (rowPx > LEAST_ROW_PX && !fits()) rowPx -= 2;
  return scalesAt(rowPx, pictures, room);
}

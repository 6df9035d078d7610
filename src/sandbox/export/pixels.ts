import type { Raster } from "../../protocol/requests.ts";
import { getOffscreenContext } from "../natives.ts";
import { offscreenContext, prepare } from "../pictures/canvas-picture.ts";
import type { Picture } from "../pictures/picture.ts";

/** Four bytes a pixel, in rows without padding. Valid until the next read. */
export interface Pixels {
  width: number;
  height: number;
  words: Uint32Array;
  /** Blue comes first in memory, not red. */
  isBgr: boolean;
}

let sheet: OffscreenCanvasRenderingContext2D | undefined;
/** What the sheet shows, if that is an image element: those never change, and are slow to draw. */
let onSheet: { image: HTMLImageElement; raster: string } | undefined;
let spare = new Uint32Array(0);

function drawOnPaper(
  context: OffscreenCanvasRenderingContext2D,
  image: CanvasImageSource,
  { picture, bleed, marks }: NonNullable<Raster["paper"]>,
): void {
  context.save();
  context.fillStyle = "black";
  for (const { x, y, width, height } of marks) context.fillRect(x, y, width, height);
  context.beginPath();
  context.rect(bleed.x, bleed.y, bleed.width, bleed.height);
  context.clip();
  context.drawImage(image, picture.x, picture.y, picture.width, picture.height);
  context.restore();
}

/** The picture at the raster's size, only to be read, and only until the next call. */
export async function flatten(
  picture: Picture,
  { width, height, background, paper }: Raster,
): Promise<OffscreenCanvasRenderingContext2D> {
  const image = await picture.rasterize(paper?.picture ?? { width, height });
  const fits = image instanceof OffscreenCanvas && image.width === width && image.height === height;
  if (fits && !background && !paper) return getOffscreenContext(image, "2d")!;
  sheet ??= offscreenContext({ willReadFrequently: true });
  const raster = `${width} ${height} ${background} ${JSON.stringify(paper)}`;
  if (onSheet?.image === image && onSheet.raster === raster) return sheet;
  onSheet = image instanceof HTMLImageElement ? { image, raster } : undefined;
  prepare(sheet, { width, height });
  if (background) {
    sheet.fillStyle = background;
    sheet.fillRect(0, 0, width, height);
  }
  sheet.imageSmoothingQuality = width === picture.width ? "low" : "high";
  if (paper) drawOnPaper(sheet, image, paper);
  else sheet.drawImage(image, 0, 0, width, height);
  return sheet;
}

function imagePixels(context: OffscreenCanvasRenderingContext2D): Pixels {
  const { width, height } = context.canvas;
  const { buffer } = context.getImageData(0, 0, width, height).data;
  return { width, height, words: new Uint32Array(buffer), isBgr: false };
}

/** Red first, and not multiplied by alpha. The caller may keep and change them. */
export async function readStraightPixels(picture: Picture, raster: Raster): Promise<Pixels> {
  return imagePixels(await flatten(picture, raster));
}

/** The fast way, in the browser's own layout. Colours that are not opaque may be premultiplied. */
export async function readCanvas(
  context: OffscreenCanvasRenderingContext2D,
  into?: Uint32Array,
): Promise<Pixels> {
  const { width, height } = context.canvas;
  // A VideoFrame copies into a buffer that we keep; getImageData allocates one for every frame.
  if (typeof VideoFrame === "function") {
    const frame = new VideoFrame(context.canvas, { timestamp: 0 });
    try {
      if (frame.format && /^(RGB|BGR)/.test(frame.format)) {
        if (!into && spare.length !== width * height) spare = new Uint32Array(width * height);
        const words = into ?? spare;
        await frame.copyTo(words);
        return { width, height, words, isBgr: frame.format.startsWith("BGR") };
      }
    } finally {
      frame.close();
    }
  }
  return imagePixels(context);
}

/** As `readCanvas`. */
export async function readPixels(
  picture: Picture,
  raster: Raster,
  into?: Uint32Array,
): Promise<Pixels> {
  return readCanvas(await flatten(picture, raster), into);
}

/** Equal for equal pictures. */
export async function digest(picture: Picture): Promise<string> {
  const { width, height } = picture;
  const { words } = await readPixels(picture, { width, height, background: null });
  let hash = 0;
  for (let index = 0; index < words.length; index++) {
    hash = Math.imul(hash ^ words[index]!, 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return `${width}x${height}:${hash}`;
}

import { download } from "../device/download.ts";
import { isVector, SVG_TYPE, withStatedSize } from "./vector-image.ts";

/** A picture, or where one will come from: a URL, a file, or a promise of any of these. */
export type TextureSource = ImmediateSource | Promise<ImmediateSource>;
type ImmediateSource = TexImageSource | string | URL | Blob;

/** Decoded pictures, by their URL or their file. */
export type PictureCache = Map<unknown, TexImageSource>;

export function cacheKey(source: TextureSource): unknown {
  return source instanceof URL ? source.href : source;
}

/** Whether the source can be uploaded now. */
export function isDecoded(source: TextureSource): source is TexImageSource {
  if (source instanceof HTMLImageElement) return source.complete && source.naturalWidth > 0;
  if (source instanceof HTMLVideoElement) return source.readyState >= source.HAVE_CURRENT_DATA;
  return typeof source === "object" && ("width" in source || "displayWidth" in source);
}

export function sizeOf(source: TexImageSource): [width: number, height: number] {
  if ("naturalWidth" in source) return [source.naturalWidth, source.naturalHeight];
  if ("videoWidth" in source) return [source.videoWidth, source.videoHeight];
  if ("displayWidth" in source) return [source.displayWidth, source.displayHeight];
  return [source.width, source.height];
}

/** Changes when a video or an animated image shows another picture. Undefined for any other source. */
export function versionOf(source: TexImageSource): unknown {
  // The studio's sandbox tells exactly.
  const told: unknown = Reflect.get(source, Symbol.for("framewright.pictureVersion"));
  return told ?? (source instanceof HTMLVideoElement ? source.currentTime : undefined);
}

export function describeSource(source: TextureSource): string {
  if (source instanceof File) return `"${source.name}"`;
  if (typeof source === "string" || source instanceof URL)
    return `"${String(source).slice(0, 200)}"`;
  return "src" in source ? describeSource(source.src) : "its source";
}

// Events, not image.decode(), which can stall in a page that is not being rendered.
function whenReady(element: HTMLImageElement | HTMLVideoElement): Promise<TexImageSource> {
  return new Promise((resolve, reject) => {
    const fail = (): void => reject(new Error("it is not a picture that this browser can read"));
    const isImage = element instanceof HTMLImageElement;
    if (isImage ? element.complete : element.error) fail();
    element.addEventListener(isImage ? "load" : "loadeddata", () => resolve(element), {
      once: true,
    });
    element.addEventListener("error", fail, { once: true });
  });
}

// An element, not createImageBitmap(), which cannot read SVG.
async function decodeBlob(blob: Blob): Promise<TexImageSource> {
  const isSvg = blob.type.startsWith(SVG_TYPE);
  const url = URL.createObjectURL(isSvg ? await withStatedSize(blob) : blob);
  const image = new Image();
  image.dataset.format = isSvg ? "svg" : "bitmap";
  image.src = url;
  try {
    return await whenReady(image);
  } finally {
    URL.revokeObjectURL(url);
  }
}

export async function decode(pending: TextureSource): Promise<TexImageSource> {
  const source = await pending;
  if (typeof source === "string" || source instanceof URL)
    return decodeBlob(await download(source));
  if (source instanceof Blob) return decodeBlob(source);
  const isElement = source instanceof HTMLImageElement || source instanceof HTMLVideoElement;
  const element = isElement ? source : undefined;
  if (isDecoded(source)) return source;
  if (element) return whenReady(element);
  throw new TypeError("it is not an image, a canvas, a video, a file or a URL");
}

/** Whether WebGL takes the source rightly as it is. */
function isUploadable(source: TexImageSource, premultiply: boolean): boolean {
  // WebGL ignores its flip and alpha settings for an ImageBitmap, and obeys them for a canvas.
  if (source instanceof ImageBitmap || isVector(source)) return false;
  if (!(source instanceof HTMLImageElement) || source.dataset.format) return true;
  // A blob may be an SVG with no size, which uploads as black. A canvas would spoil straight colour.
  return !(premultiply && source.src.startsWith("blob:"));
}

/** The source, or a canvas that holds it at this size. */
export function uploadable(
  source: TexImageSource,
  width: number,
  height: number,
  premultiply: boolean,
): TexImageSource {
  const [ownWidth, ownHeight] = sizeOf(source);
  const isResized = width !== ownWidth || height !== ownHeight;
  return isResized || !isUploadable(source, premultiply) ? paint(source, width, height) : source;
}

function paint(source: TexImageSource, width: number, height: number): OffscreenCanvas {
  const canvas = new OffscreenCanvas(width, height);
  const ctx = canvas.getContext("2d", { willReadFrequently: true })!;
  ctx.imageSmoothingQuality = "high";
  if (!(source instanceof ImageData)) ctx.drawImage(source, 0, 0, width, height);
  else if (source.width === width && source.height === height) ctx.putImageData(source, 0, 0);
  else ctx.drawImage(paint(source, source.width, source.height), 0, 0, width, height);
  return canvas;
}

import { download } from "../device/download.ts";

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
  const url = URL.createObjectURL(blob);
  const image = new Image();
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

/** WebGL ignores its flip and alpha settings for an ImageBitmap, and obeys them for a canvas. */
export function uploadable(source: TexImageSource): TexImageSource {
  if (!(source instanceof ImageBitmap)) return source;
  const canvas = new OffscreenCanvas(source.width, source.height);
  canvas.getContext("2d")!.drawImage(source, 0, 0);
  return canvas;
}

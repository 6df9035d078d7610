// An SVG image loads nothing but data URLs, so every frame carries its fonts and images in it.
import type { Size } from "../../../design/limits.ts";
import { toImageFile } from "../../export/image-file.ts";
import { loadImage, revokeObjectUrl } from "../../natives.ts";
import { awaitLateFiles } from "../late-files.ts";
import { isFirefox } from "../which-browser.ts";
import { fillPlaceholders, splitAtPlaceholders } from "./attachments.ts";
import type { Attachment } from "./attachments.ts";
import { reportLimit, toDataUrl } from "./resources.ts";
import { malformedError } from "./show.ts";
import { SVG } from "./tree-copy.ts";

/** A snapshot's markup, and what its placeholders stand for. */
export interface Loaded {
  markup: string;
  items: Attachment[];
}

/** A blob URL costs a few milliseconds more to open, and half as much for each byte. */
const LEAST_BYTES_FOR_BLOB = 150_000;
/** A frame with glass or photos takes several. */
const MOST_KEPT_IMAGES = 4;

const heldImages = new WeakMap<Attachment, Promise<unknown>>();
const embeddedBlobs = new WeakMap<Attachment, Blob>();
/** In the order of their last use. */
const kept: { loaded: Loaded; image: HTMLImageElement }[] = [];

/** An SVG document of this size in a layout. `fitting` is its `preserveAspectRatio`. */
export function sizedSvg({ width, height }: Size, fitting: string, content: string): string {
  return `<svg xmlns="${SVG}" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" preserveAspectRatio="${fitting}">${content}</svg>`;
}

/** For `sizedSvg`: the image at a data URL, stretched to fill it. */
export function fillingImage(url: string): string {
  return `<image width="100%" height="100%" preserveAspectRatio="none" href="${url}"/>`;
}

async function dataUrlOf(item: Attachment): Promise<string> {
  if (item instanceof Blob) return toDataUrl(item);
  const canvas = (await item.rasterize()) as OffscreenCanvas;
  // At its finest a JPEG keeps all the colour of a video, in a fraction of a PNG's time.
  const file = toImageFile(canvas, item.footage?.isOpaque ? "image/jpeg" : "image/png", 1);
  const url = await toDataUrl(await file);
  if (canvas.width === item.width) return url;
  // At an export scale it has more pixels, which must not make it larger in the layout.
  return `data:image/svg+xml;base64,${btoa(sizedSvg(item, "none", fillingImage(url)))}`;
}

async function embed(item: Attachment): Promise<string> {
  const url = await dataUrlOf(item);
  // Firefox may draw an SVG image without the images in it, unless it holds those already.
  if (isFirefox && url.startsWith("data:image/")) {
    if (!heldImages.has(item)) heldImages.set(item, loadImage(url));
    await heldImages.get(item);
  }
  return url;
}

/** The files of all frames share its bytes. */
async function embedAsBlob(item: Attachment): Promise<Blob> {
  const blob = embeddedBlobs.get(item) ?? new Blob([await embed(item)]);
  embeddedBlobs.set(item, blob);
  return blob;
}

/** With rules that come after all of its own. */
export function withCss(loaded: Loaded, css: string): Loaded {
  if (!css) return loaded;
  const style = `<style>${css.replace(/[&<]/g, (character) => `&#${character.charCodeAt(0)};`)}</style>`;
  const end = loaded.markup.lastIndexOf("</");
  return { ...loaded, markup: loaded.markup.slice(0, end) + style + loaded.markup.slice(end) };
}

export function hasHtml({ markup }: Loaded): boolean {
  return /<(\w+:)?foreignObject/.test(markup);
}

export async function toFile({ markup, items }: Loaded): Promise<Blob> {
  const parts = splitAtPlaceholders(
    `<?xml version="1.0" encoding="UTF-8"?>\n${markup}\n`,
    await Promise.all(items.map(embedAsBlob)),
  );
  return new Blob(parts, { type: "image/svg+xml" });
}

/** As a blob URL, an SVG with HTML anywhere in it would taint the canvas that it is drawn on. */
function suitsBlobUrl(loaded: Loaded): boolean {
  let bytes = 0;
  for (const item of loaded.items) {
    if (!(item instanceof Blob) || item.type.includes("svg")) return false;
    bytes += item.size;
  }
  return bytes >= LEAST_BYTES_FOR_BLOB && !hasHtml(loaded);
}

async function openAsBlob(loaded: Loaded): Promise<HTMLImageElement | null> {
  const url = URL.createObjectURL(await toFile(loaded));
  return loadImage(url).finally(() => revokeObjectUrl(url));
}

async function openAsData({ markup, items }: Loaded): Promise<HTMLImageElement | null> {
  const text = fillPlaceholders(encodeURIComponent(markup), await Promise.all(items.map(embed)));
  return loadImage(`data:image/svg+xml;charset=utf-8,${text}`);
}

function isSame(a: Loaded, b: Loaded): boolean {
  return a.markup === b.markup && a.items.every((item, index) => item === b.items[index]);
}

async function open(loaded: Loaded): Promise<HTMLImageElement> {
  const image = await (suitsBlobUrl(loaded) ? openAsBlob(loaded) : openAsData(loaded));
  if (!image) throw malformedError();
  const sizes = loaded.items.map((item) =>
    item instanceof Blob && item.type.startsWith("image/") ? item.size : 0,
  );
  if (sizes.length > 0) await awaitLateFiles(image, Math.max(...sizes), reportLimit);
  return image;
}

/**
 * It stays vectors, so it is sharp at whatever size it is drawn. A frame like the one before it
 * gets the same image.
 */
export async function toImage(loaded: Loaded): Promise<HTMLImageElement> {
  const at = kept.findIndex((entry) => isSame(entry.loaded, loaded));
  const image = at >= 0 ? kept.splice(at, 1)[0]!.image : await open(loaded);
  if (kept.push({ loaded, image }) > MOST_KEPT_IMAGES) kept.shift();
  return image;
}

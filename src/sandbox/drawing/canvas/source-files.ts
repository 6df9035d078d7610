import type { DrawingImage } from "../../../design/drawing/drawing.ts";
import { kindOf, SVG_TYPE } from "../../../design/files/file-kind.ts";
import { ProblemError } from "../../../design/problems/problem.ts";
import { quote } from "../../../design/problems/wording.ts";
import { toImageFile } from "../../export/image-file.ts";
import { imageNameOf } from "../../images/image-names.ts";
import { withOwnSize } from "../../images/svg-markup.ts";
import { loadImage, readBytes, readDataUrl } from "../../natives.ts";
import type { PixelSource } from "./commands.ts";

export interface OpenFile {
  element: HTMLImageElement;
  image: DrawingImage;
  isSvg: boolean;
}

const opened = new WeakMap<Blob, Promise<OpenFile>>();
const encoded = new WeakMap<PixelSource, Promise<DrawingImage>>();

async function open(file: Blob): Promise<OpenFile> {
  const bytes = new Uint8Array(await readBytes(file));
  const markup = (kindOf(bytes)?.imageType ?? file.type) === SVG_TYPE && withOwnSize(bytes);
  const given = imageNameOf(file) ?? (file instanceof File ? file.name : "");
  const name = given ? quote(given) : "on the canvas";
  // From an object URL, an SVG with a <foreignObject> taints the canvas in some browsers.
  const url = markup
    ? await readDataUrl(new Blob([markup], { type: SVG_TYPE }))
    : URL.createObjectURL(file);
  const element = await loadImage(url);
  URL.revokeObjectURL(url);
  if (!element) throw new ProblemError({ headline: `The image ${name} cannot be read again.` });
  const image = { file, name, width: element.naturalWidth, height: element.naturalHeight };
  return { element, image, isSvg: Boolean(markup) };
}

export function openFile(file: Blob): Promise<OpenFile> {
  if (!opened.has(file)) opened.set(file, open(file));
  return opened.get(file)!;
}

export async function encodeCanvas(
  canvas: OffscreenCanvas,
  name: string | null,
): Promise<DrawingImage> {
  const { width, height } = canvas;
  return { file: await toImageFile(canvas, "image/png"), width, height, name };
}

export function encodePixels(source: PixelSource): Promise<DrawingImage> {
  if (!encoded.has(source))
    encoded.set(source, encodeCanvas(source.canvas, "of a canvas's pixels"));
  return encoded.get(source)!;
}

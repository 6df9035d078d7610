// An image is read by its content: it gets the type of what it is, whatever its name says.
import { kindOf, SVG_TYPE } from "../../design/files/file-kind.ts";
import { cutOffError, imageSizeError, whyNoImage } from "../../design/files/image-errors.ts";
import type { Size } from "../../design/limits.ts";
import { ProblemError } from "../../design/problems/problem.ts";
import { quote } from "../../design/problems/wording.ts";
import { measureImage, readBytes } from "../natives.ts";
import { noteImageName } from "./image-names.ts";
import { linkedImageOf, toStandaloneSvg } from "./svg-markup.ts";

const IMAGE_NAME = /\.(png|apng|jpe?g|jfif|gif|webp|avif|bmp|svg)$/i;

const linkedImages = new WeakMap<File, string | undefined>();

function refuseIf(headline: string | null): void {
  if (headline) throw new ProblemError({ headline });
}

/** `size` is null if the browser cannot open it. */
async function readImage(
  name: string,
  given: Blob,
): Promise<{ blob: Blob; bytes: Uint8Array; size: Size | null }> {
  const bytes = new Uint8Array(await readBytes(given));
  refuseIf(cutOffError(name, bytes));
  noteImageName(given, name);
  const { imageType } = kindOf(bytes) ?? {};
  const blob = given.slice(0, given.size, imageType ?? given.type);
  const size = await measureImage(blob);
  if (size || imageType !== SVG_TYPE) return { blob, bytes, size };
  const standalone = new Blob([toStandaloneSvg(bytes) ?? ""], { type: SVG_TYPE });
  return { blob: standalone, bytes, size: await measureImage(standalone) };
}

/** The file of an image input. It rejects with a problem that names the file. */
export async function openImage(given: File): Promise<File> {
  const { name, lastModified } = given;
  const { blob, bytes, size } = await readImage(name, given);
  refuseIf(size ? imageSizeError(name, size) : whyNoImage(name, bytes));
  const file = new File([blob], name, { type: blob.type, lastModified });
  if (file.type === SVG_TYPE) linkedImages.set(file, linkedImageOf(bytes));
  return file;
}

/** What is missing from the picture of an image that `openImage` gave; null if nothing is. */
export function imageNotice(file: File): string | null {
  const linked = linkedImages.get(file);
  if (!linked) return null;
  return `${quote(file.name)} links to the image ${quote(linked)}, which is left out. Export it with its images embedded.`;
}

/** A file of `static/`. One that is named as an image must be one; any other is the design's to read. */
export async function openStaticFile(path: string, given: Blob): Promise<Blob> {
  if (!IMAGE_NAME.test(path)) return given;
  const name = `/static/${path}`;
  const { blob, bytes, size } = await readImage(name, given);
  if (size) return blob;
  // A part of an SVG is no image, but a design may put it into its markup.
  const isSvgPart = given.type.startsWith(SVG_TYPE) && !kindOf(bytes);
  refuseIf(isSvgPart ? null : whyNoImage(name, bytes));
  return given;
}

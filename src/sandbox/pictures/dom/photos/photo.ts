import type { Size } from "../../../../design/limits.ts";
import { toImageFile } from "../../../export/image-file.ts";
import { blankContext } from "../../../media/footage.ts";
import { createRealBitmap, measureImage, readBytes } from "../../../natives.ts";
import { canvasHasFilters } from "../../canvas-filters.ts";
import type { Picture } from "../../picture.ts";
import type { Attachment } from "../attachments.ts";
import { fillingImage, sizedSvg } from "../embed.ts";
import { toDataUrl } from "../resources.ts";
import { keptBitmap } from "./kept-bitmaps.ts";

/** An image or a video's picture. A `scale` is how many of the file's pixels each of its own becomes. */
export interface Photo extends Size {
  isOpaque(): Promise<boolean>;
  /** Draw them at once. */
  pixelsFor(scale: number): Promise<ImageBitmap | OffscreenCanvas>;
  /** With exactly this many, and through a filter. They are kept, so a video has none. */
  pixelsAt?(size: Size, filter: string): Promise<ImageBitmap>;
  /** The lightest attachment that looks the same, and is as large in a layout. */
  copyFor(scale: number, fitting: string): Promise<Attachment>;
}

export class UndecodablePhoto extends Error {}

const SMALLEST_SIDE_PX = 32;

const stills = new WeakMap<Blob, Promise<Still | null>>();
let lastId = 0;

function onCanvas(bitmap: ImageBitmap): OffscreenCanvasRenderingContext2D {
  const context = blankContext(bitmap);
  context.drawImage(bitmap, 0, 0);
  return context;
}

/** The image at one size. */
interface Level extends Size {
  /** By their fitting. */
  copies: Map<string, Promise<Blob>>;
}

/** Each level has half the sides of the one before, as in a browser; so it is as sharp as the preview. */
class Still implements Photo {
  readonly width: number;
  readonly height: number;

  readonly #id = ++lastId;
  readonly #file: Blob;
  readonly #levels: Level[];
  #isOpaque: Promise<boolean> | undefined;

  constructor(file: Blob, { width, height }: Size) {
    this.#file = file;
    this.width = width;
    this.height = height;
    const halvings = Math.floor(Math.log2(Math.min(width, height) / SMALLEST_SIDE_PX));
    this.#levels = Array.from({ length: 1 + Math.max(0, halvings) }, (_, level) => ({
      width: Math.ceil(width / 2 ** level),
      height: Math.ceil(height / 2 ** level),
      copies: new Map(),
    }));
  }

  isOpaque(): Promise<boolean> {
    const look = async (): Promise<boolean> => {
      const context = onCanvas(await this.pixelsFor(1));
      const { data } = context.getImageData(0, 0, this.width, this.height);
      context.canvas.width = 0;
      for (let at = 3; at < data.length; at += 4) if (data[at] !== 255) return false;
      return true;
    };
    return (this.#isOpaque ??= this.#isJpeg().then((isJpeg) => isJpeg || look()));
  }

  pixelsFor(scale: number): Promise<ImageBitmap> {
    const level = this.#levelFor(scale);
    return keptBitmap(`${this.#id} level ${level.width}`, () => this.#decode(level));
  }

  pixelsAt({ width, height }: Size, filter: string): Promise<ImageBitmap> {
    return keptBitmap(`${this.#id} ${width} ${height} ${filter}`, async () => {
      const source = await this.pixelsFor(Math.max(width / this.width, height / this.height));
      const context = blankContext({ width, height });
      if (canvasHasFilters) context.filter = filter;
      context.drawImage(source, 0, 0, width, height);
      return context.canvas.transferToImageBitmap();
    });
  }

  async copyFor(scale: number, fitting: string): Promise<Blob> {
    const level = this.#levelFor(scale);
    if (level === this.#levels[0]) return this.#file;
    if (!level.copies.has(fitting)) level.copies.set(fitting, this.#encode(level, fitting));
    return level.copies.get(fitting)!;
  }

  /** By its first bytes: a browser opens a file whatever its name says. */
  async #isJpeg(): Promise<boolean> {
    const [first, second] = new Uint8Array(await readBytes(this.#file.slice(0, 2)));
    return first === 0xff && second === 0xd8;
  }

  #levelFor(scale: number): Level {
    const wanted = Math.floor(-Math.log2(scale) + 1e-6);
    return this.#levels[Math.max(0, Math.min(wanted, this.#levels.length - 1))]!;
  }

  async #decode(level: Level): Promise<ImageBitmap> {
    // In two steps, since browsers differ in whether they resize before they turn a phone's photo.
    const whole = await createRealBitmap(this.#file).catch(() =>
      Promise.reject(new UndecodablePhoto()),
    );
    if (level === this.#levels[0]) return whole;
    const options = { resizeWidth: level.width, resizeHeight: level.height };
    return createRealBitmap(whole, { ...options, resizeQuality: "medium" }).finally(() =>
      whole.close(),
    );
  }

  async #encode(level: Level, fitting: string): Promise<Blob> {
    const bitmap = await this.#decode(level);
    const { canvas } = onCanvas(bitmap);
    bitmap.close();
    // Only at its finest does a JPEG keep all of its colour.
    const file = await toImageFile(canvas, (await this.#isJpeg()) ? "image/jpeg" : "image/png", 1);
    const svg = sizedSvg(this, fitting, fillingImage(await toDataUrl(file)));
    const copy = new Blob([svg], { type: "image/svg+xml" });
    return copy.size < this.#file.size ? copy : this.#file;
  }
}

function ofFootage(picture: Picture): Photo {
  return {
    width: picture.width,
    height: picture.height,
    isOpaque: () => Promise.resolve(picture.footage!.isOpaque),
    pixelsFor: () => picture.rasterize() as Promise<OffscreenCanvas>,
    copyFor: () => Promise.resolve(picture),
  };
}

/** Null for a file that the browser cannot open. */
export async function openPhoto(item: Attachment): Promise<Photo | null> {
  if (!(item instanceof Blob)) return ofFootage(item);
  const still =
    stills.get(item) ?? measureImage(item).then((size) => size && new Still(item, size));
  stills.set(item, still);
  return still;
}

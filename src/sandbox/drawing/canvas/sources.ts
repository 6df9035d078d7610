// What `drawImage` and `createPattern` are given, as it is at that moment.
import { IDENTITY } from "../../../design/drawing/matrix.ts";
import type { Size } from "../../../design/limits.ts";
import { wrapMethod } from "../../environment/patch.ts";
import { currentPicture } from "../../media/drawn-footage.ts";
import type { AnyCanvas } from "../../pictures/canvas-calls.ts";
import { loadResource } from "../../pictures/dom/resources.ts";
import { contains, uprightRect, wholeOf } from "./bounds.ts";
import type { CanvasSource, Source } from "./commands.ts";
import { wholeImage } from "./recording.ts";
import { copyPixels } from "./surfaces.ts";

type Method = (this: unknown, ...args: unknown[]) => unknown;

const FOREIGN_CANVAS = "A WebGL canvas became an image, since it has no vector form.";
export const WRITTEN_PIXELS =
  "Pixels that the design wrote by hand, as with putImageData or updatePixels, became an image.";

export function isAnyCanvas(image: unknown): image is AnyCanvas {
  return image instanceof HTMLCanvasElement || image instanceof OffscreenCanvas;
}

function sizeOf(image: unknown): Size {
  if (image instanceof HTMLImageElement)
    return { width: image.naturalWidth, height: image.naturalHeight };
  if (image instanceof SVGImageElement) return image.getBBox();
  const { width, height, displayWidth, displayHeight } = image as Record<string, number>;
  return { width: displayWidth ?? width ?? 0, height: displayHeight ?? height ?? 0 };
}

/** The source of which a canvas is a plain copy, as p5 makes of every image. */
function copiedSource(canvas: CanvasSource): Source | null {
  const [only] = canvas.commands;
  if (canvas.count !== 1 || only?.kind !== "image") return null;
  const { source, from, to, transform, effects } = only;
  const isWhole = [source, from, to].every(
    (part) => part.width === canvas.width && part.height === canvas.height,
  );
  const isInPlace = [from, to].every((rect) => contains(wholeOf(canvas), rect));
  const isPlain =
    transform.every((value, index) => value === IDENTITY[index]) &&
    effects.alpha === 1 &&
    effects.composite === "source-over" &&
    !(effects.clip ?? effects.filter ?? effects.shadow);
  return isWhole && isInPlace && isPlain ? source : null;
}

export class Sources {
  readonly #recorded: (canvas: AnyCanvas) => CanvasSource | undefined;
  /** An image goes on showing a file whose URL has been revoked. */
  readonly #objectUrls = new Map<string, Blob>();
  readonly #images = new WeakMap<object, { url: string; source: Source }>();
  readonly #bitmaps = new WeakMap<object, Source>();

  constructor(recorded: (canvas: AnyCanvas) => CanvasSource | undefined) {
    this.#recorded = recorded;
  }

  /** Null where a canvas draws nothing, as for an image that has not loaded. */
  of(given: unknown): Source | null {
    const image = currentPicture(given) as CanvasImageSource;
    const { width, height } = sizeOf(image);
    if (!(width > 0 && height > 0)) return null;
    const whole = wholeOf({ width: Math.ceil(width), height: Math.ceil(height) });
    if (image !== given) return copyPixels(image, whole, null);
    if (image instanceof HTMLImageElement) return this.#ofImage(image);
    if (isAnyCanvas(image)) {
      const canvas = this.#recorded(image);
      return canvas ? (copiedSource(canvas) ?? canvas) : copyPixels(image, whole, FOREIGN_CANVAS);
    }
    const source = this.#bitmaps.get(image) ?? copyPixels(image, whole, null);
    if (image instanceof ImageBitmap) this.#bitmaps.set(image, source);
    return source;
  }

  noteObjectUrl(url: string, object: unknown): void {
    if (object instanceof Blob) this.#objectUrls.set(url, object);
  }

  noteTransfer(bitmap: ImageBitmap, source: Source | undefined): void {
    this.#bitmaps.set(bitmap, source ?? copyPixels(bitmap, wholeOf(bitmap), FOREIGN_CANVAS));
  }

  /** Call it with the arguments of `createImageBitmap`, and what it returns with the bitmap. */
  expectBitmap([given, ...rest]: unknown[]): (bitmap: ImageBitmap) => void {
    const crop = rest.length >= 4 ? uprightRect(rest.slice(0, 4).map(Number)) : null;
    const options = (rest[crop ? 4 : 0] ?? {}) as ImageBitmapOptions;
    const isKept = options.imageOrientation !== "flipY" && !(given instanceof Blob && crop);
    const isElement = isAnyCanvas(given) || given instanceof HTMLImageElement;
    const whole = isKept && (isElement || given instanceof ImageBitmap) ? this.of(given) : null;
    return (bitmap) => {
      const size = { width: bitmap.width, height: bitmap.height };
      if (given instanceof ImageData)
        this.#bitmaps.set(bitmap, copyPixels(bitmap, wholeOf(size), WRITTEN_PIXELS));
      if (given instanceof Blob && isKept)
        this.#bitmaps.set(bitmap, { kind: "file", file: Promise.resolve(given), ...size });
      if (!whole) return;
      const part = { ...wholeImage(whole, size), from: crop ?? wholeOf(whole) };
      const { depth = 0, shapes = 1 } = whole.kind === "canvas" ? whole : {};
      const canvas: CanvasSource = {
        kind: "canvas",
        ...size,
        commands: [part],
        count: 1,
        isOpaque: false,
        depth: depth + 1,
        shapes,
      };
      this.#bitmaps.set(bitmap, copiedSource(canvas) ?? canvas);
    };
  }

  #ofImage(image: HTMLImageElement): Source {
    const url = image.currentSrc;
    const known = this.#images.get(image);
    if (known?.url === url) return known.source;
    const blob = this.#objectUrls.get(url);
    const file = blob ? Promise.resolve(blob) : loadResource(url);
    // A failure is reported if the drawing needs the file.
    file.catch(() => {});
    const source: Source = { kind: "file", file, ...sizeOf(image) };
    this.#images.set(image, { url, source });
    return source;
  }
}

/** `current` is null while nothing is recorded. */
export function watchSources(current: () => Sources | null): void {
  wrapMethod(URL, "createObjectURL", (create) => (object: Blob | MediaSource) => {
    const url = create.call(URL, object);
    current()?.noteObjectUrl(url, object);
    return url;
  });
  wrapMethod(window as object as Record<string, Method>, "createImageBitmap", (create) => {
    return (...args: unknown[]) => {
      const bitmap = create.apply(window, args) as Promise<ImageBitmap>;
      // The design hears of a failure from the promise that it gets.
      bitmap.then(current()?.expectBitmap(args), () => {});
      return bitmap;
    };
  });
}

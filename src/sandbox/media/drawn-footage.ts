// Whatever takes a <video> or an animated <img> as a source of pixels gets the frame's picture.
import type { Size } from "../../design/limits.ts";
import { wrapMethod } from "../environment/patch.ts";
import { clockedElementOf } from "./elements/element-members.ts";
import type { Still } from "./footage.ts";
import { blankContext } from "./footage.ts";
import { animationOf, watchAnimatedBitmaps } from "./images/animated-elements.ts";
import { activeMedia } from "./run-media.ts";

type Method = (this: unknown, ...args: unknown[]) => unknown;

/** The toolkit's textures read it from an element: it changes when they have to upload anew. */
const PICTURE_VERSION = Symbol.for("framewright.pictureVersion");
/** The p5 engine reads it from a canvas, to copy an animated image to it again. */
const COPY_OF = Symbol.for("framewright.copyOf");
const UPLOADS = ["texImage2D", "texSubImage2D", "texImage3D", "texSubImage3D"];

let blank: OffscreenCanvas | undefined;

/** Null for any other source, and for a video that has not loaded. */
function footageIn(source: unknown): { size: Size; still: Still | undefined } | null {
  if (source instanceof HTMLVideoElement) {
    const clocked = clockedElementOf(source);
    const footage = clocked?.file?.footage;
    return footage ? { size: footage, still: clocked.takeStill(footage) } : null;
  }
  const footage = animationOf(source);
  return footage ? { size: footage, still: activeMedia().takeAnimationStill(footage) } : null;
}

/**
 * What a video or an animated image shows now, as a canvas that is valid until the design next
 * waits. Any other source comes back as it is.
 */
export function currentPicture<Source>(source: Source): Source | OffscreenCanvas {
  const found = footageIn(source);
  if (!found) return source;
  if (found.still) return found.still.context.canvas;
  // The frame is not for show, but a texture must get its size.
  const { size } = found;
  if (blank?.width !== size.width || blank.height !== size.height)
    blank = blankContext(size).canvas;
  return blank;
}

function swapSource(owner: object, name: string, at: (args: unknown[]) => number): void {
  wrapMethod(owner as Record<string, Method>, name, (original) => {
    return function (this: unknown, ...args: unknown[]) {
      // WebGL flips a canvas, but not a bitmap.
      const isKept = UPLOADS.includes(name) && args[at(args)] instanceof ImageBitmap;
      if (args.length > 0 && !isKept) args[at(args)] = currentPicture(args[at(args)]);
      return original.apply(this, args);
    };
  });
}

function swapInDrawImage(prototype: object): void {
  wrapMethod(prototype as Record<string, Method>, "drawImage", (drawImage) => {
    return function (this: CanvasRenderingContext2D, ...args: unknown[]) {
      const found = footageIn(args[0]);
      if (found && args.length === 3 && animationOf(args[0]))
        Reflect.set(this.canvas, COPY_OF, args[0]);
      if (found && !found.still) return;
      if (found) args[0] = found.still!.context.canvas;
      drawImage.apply(this, args);
    };
  });
}

export function installDrawnFootage(): void {
  for (const { prototype } of [CanvasRenderingContext2D, OffscreenCanvasRenderingContext2D]) {
    swapInDrawImage(prototype);
    swapSource(prototype, "createPattern", () => 0);
  }
  swapSource(window, "createImageBitmap", () => 0);
  watchAnimatedBitmaps();
  for (const { prototype } of [WebGLRenderingContext, WebGL2RenderingContext])
    for (const name of UPLOADS) swapSource(prototype, name, (args) => args.length - 1);
  for (const { prototype } of [HTMLVideoElement, HTMLImageElement, ImageBitmap]) {
    Object.defineProperty(prototype, PICTURE_VERSION, {
      get(this: Element) {
        const found = footageIn(this);
        // NaN equals nothing, so a picture that was missing is asked for again.
        return found ? (found.still?.timestamp ?? NaN) : undefined;
      },
    });
  }
  if (typeof VideoFrame !== "function") return;
  window.VideoFrame = new Proxy(VideoFrame, {
    construct(target, [source, init]: [unknown, object?], newTarget) {
      const isVideo = source instanceof HTMLVideoElement;
      const stamped = isVideo ? { timestamp: source.currentTime * 1e6, ...init } : init;
      return Reflect.construct(target, [currentPicture(source), stamped], newTarget) as object;
    },
  });
}

// Finds out which <img> elements and bitmaps show an animated image.
import { activeEnvironment } from "../../environment/environment.ts";
import { wrapMethod } from "../../environment/patch.ts";
import { loadResource } from "../../pictures/dom/resources.ts";
import { blobOfUrl } from "../files/object-urls.ts";
import type { Footage } from "../footage.ts";
import { activeMedia } from "../run-media.ts";
import { HEAD_BYTES, mayBeAnimated, openAnimation, peekAnimation } from "./open-animation.ts";

const NAMED_AS_STILL = /^[^?#]*\.(jpe?g|svg|bmp)([?#]|$)/i;

const STILL_BITMAP =
  "A bitmap that is cropped, resized or flipped as it is made holds only the first frame of an animated image. Make it whole, and do that in drawImage.";

const animations = new WeakMap<object, Footage>();
const probes = new WeakMap<HTMLImageElement, Promise<unknown>>();

export function animationOf(source: unknown): Footage | undefined {
  return animations.get(source as object);
}

/** Set until it is known whether the image is animated. Meanwhile it must not count as loaded. */
export function animationProbe(image: HTMLImageElement): Promise<unknown> | undefined {
  return probes.get(image);
}

function headOf(dataUrl: string): string {
  const start = dataUrl.indexOf(",") + 1;
  try {
    return dataUrl.endsWith(";base64,", start)
      ? atob(dataUrl.slice(start, start + HEAD_BYTES))
      : "";
  } catch {
    // The image's own error tells of that.
    return "";
  }
}

/** Null where it is plain at once that the image is not animated. */
function fileOf(url: string): Blob | Promise<Blob> | null {
  if (url.startsWith("data:")) return mayBeAnimated(headOf(url)) ? loadResource(url) : null;
  if (!url.startsWith("blob:"))
    return url === "" || NAMED_AS_STILL.test(url) ? null : loadResource(url);
  const blob = blobOfUrl(url);
  return blob && peekAnimation(blob) !== null ? blob : null;
}

/** Call it as the image gets a URL. Its `load` event waits until its picture can be drawn. */
export function watchAnimation(image: HTMLImageElement, url: string): void {
  animations.delete(image);
  probes.delete(image);
  const file = fileOf(url);
  if (!file) return;
  const [environment, media] = [activeEnvironment(), activeMedia()];
  const look = async (): Promise<void> => {
    // A file that does not load is reported through the image.
    const footage = await Promise.resolve(file).then(openAnimation, () => null);
    if (footage) await media.followAnimation(footage);
    if (probes.get(image) !== probe) return;
    if (footage) animations.set(image, footage);
    probes.delete(image);
  };
  const probe = environment.track(look().catch(environment.fail));
  probes.set(image, probe);
  const delay = (event: Event): void => {
    if (probes.get(image) !== probe) return;
    event.stopImmediatePropagation();
    void probe.then(() => probes.has(image) || image.dispatchEvent(new Event("load")));
  };
  image.addEventListener("load", delay, { capture: true, once: true });
}

/** A bitmap of an animated file stands for all its frames, since that is how an image input is drawn. */
export function watchAnimatedBitmaps(): void {
  type Create = (source: unknown, ...rest: unknown[]) => Promise<ImageBitmap>;
  wrapMethod(window as { createImageBitmap: Create }, "createImageBitmap", (create) => {
    return (source: unknown, ...rest: unknown[]) => {
      const bitmap = create.call(window, source, ...rest);
      if (!(source instanceof Blob) || peekAnimation(source) === null) return bitmap;
      const media = activeMedia();
      const following = openAnimation(source).then(async (footage) => {
        if (footage) await media.followAnimation(footage);
        return footage;
      });
      return Promise.all([bitmap, activeEnvironment().track(following)]).then(([made, footage]) => {
        const isFlipped = (rest[0] as ImageBitmapOptions | undefined)?.imageOrientation === "flipY";
        const isWhole = made.width === footage?.width && made.height === footage.height;
        if (footage && isWhole && rest.length < 4 && !isFlipped) animations.set(made, footage);
        else if (footage) media.notify(STILL_BITMAP);
        return made;
      });
    };
  });
}

import { noteMediaSource } from "../media/elements/element-members.ts";
import { animationProbe, watchAnimation } from "../media/images/animated-elements.ts";
import { setAttribute } from "../natives.ts";
import { staticPath } from "../static-files.ts";
import type { StaticFiles } from "../static-files.ts";
import { activeEnvironment } from "./environment.ts";
import { wrapMethod } from "./patch.ts";
import { DEAD_URL, requestStatic, unreachable } from "./request-globals.ts";
import { isSheetPath, servedUrl } from "./static-sheets.ts";
import { trackEvents } from "./work-globals.ts";

const URL_PROPERTIES = [
  [HTMLImageElement, "src"],
  [HTMLMediaElement, "src"],
  [HTMLSourceElement, "src"],
  [HTMLScriptElement, "src"],
  [HTMLLinkElement, "href"],
] as const;

/** Elements whose static file is on its way; each promise settles once the URL is set. */
const awaited = new WeakMap<Element, Promise<void>>();
const releases = new WeakMap<Element, () => void>();
const staticUrls = new WeakMap<Element, string>();

/** The `/static/…` URL that the design gave an element, whose attribute holds another or none yet. */
export function authoredUrl(element: Element): string | undefined {
  return staticUrls.get(element);
}

/** Settles once the element's static file has come, and its URL is set. */
export function urlArrival(element: Element): Promise<void> {
  return awaited.get(element) ?? Promise.resolve();
}

/** False for an element that has its URL from markup, or from the one that it was cloned from. */
export function isUrlHandled(element: Element): boolean {
  return staticUrls.has(element) || releases.has(element);
}

/** Holds the clock for an image, and asks for it with CORS, or it would taint every canvas. */
function watchImage(image: HTMLImageElement, url: string): void {
  const { loadFailures } = activeEnvironment();
  releases.get(image)?.();
  releases.set(image, trackEvents(image, ["load", "error"]));
  watchAnimation(image, url);
  // A lazy image in an unpainted document would never load.
  if (image.loading === "lazy") image.loading = "eager";
  if (/^(data|blob):|^$/.test(url)) return;
  image.crossOrigin ??= "anonymous";
  const note = (): void => void loadFailures.add(unreachable(url));
  image.addEventListener("error", note, { capture: true, once: true });
}

function setUrl(files: StaticFiles, element: Element, attribute: string, url: string): void {
  // Media is read in parts, by its own URL.
  if (element instanceof HTMLMediaElement || element instanceof HTMLSourceElement) {
    setAttribute(element, attribute, url);
    return noteMediaSource(element);
  }
  const apply = (finalUrl: string): void => {
    if (element instanceof HTMLImageElement) watchImage(element, finalUrl);
    setAttribute(element, attribute, finalUrl);
  };
  awaited.delete(element);
  const path = staticPath(url);
  if (path === null) staticUrls.delete(element);
  else staticUrls.set(element, url);
  const known = path === null ? url : isSheetPath(path) ? undefined : files.peek(path)?.url;
  if (path === null || known !== undefined) return apply(known ?? url);
  const served = requestStatic(files, path).then((file) => file && servedUrl(files, path, file));
  const arrival = served.then((finalUrl) => {
    if (awaited.get(element) !== arrival) return;
    awaited.delete(element);
    apply(finalUrl ?? DEAD_URL);
  });
  awaited.set(element, arrival);
}

/** Serves `/static/…` to images, media, scripts and style sheets. */
export function installElementGlobals(files: StaticFiles): void {
  for (const [{ prototype }, name] of URL_PROPERTIES) {
    Object.defineProperty(prototype, name, {
      ...Object.getOwnPropertyDescriptor(prototype, name),
      set(this: Element, url: unknown) {
        setUrl(files, this, name, String(url));
      },
    });
  }
  Element.prototype.setAttribute = function (name: string, value: unknown) {
    const isUrl = URL_PROPERTIES.some(
      ([type, property]) => property === name && this instanceof type,
    );
    if (isUrl) setUrl(files, this, name, String(value));
    else setAttribute(this, name, value as string);
  };

  const { prototype } = HTMLImageElement;
  const complete = Object.getOwnPropertyDescriptor(prototype, "complete");
  Object.defineProperty(prototype, "complete", {
    get(this: HTMLImageElement) {
      return !awaited.has(this) && !animationProbe(this) && complete?.get?.call(this);
    },
  });
  wrapMethod(prototype, "decode", (decode) => {
    return async function (this: HTMLImageElement) {
      await awaited.get(this);
      await animationProbe(this);
      // The browser's own is asked only for its error. Chromium decodes when it next paints, which
      // is never out of sight, and WebKit draws nothing of an image that it is still decoding.
      const hasLoaded = new Promise<boolean>((resolve) => {
        if (this.complete) return resolve(this.naturalWidth > 0);
        this.addEventListener("load", () => resolve(true), { once: true });
        this.addEventListener("error", () => resolve(false), { once: true });
      });
      return activeEnvironment().track(
        hasLoaded.then((isGood) => (isGood ? undefined : decode.call(this))),
      );
    };
  });
}

// Files that markup and styles name. They pass through no function that could be replaced, so the
// document is watched for them.
import { LINKING_ATTRIBUTES, listCssUrls, replaceCssUrls } from "../css-urls.ts";
import { clockedElementOf } from "../media/elements/element-members.ts";
import { loadFontFace, loadImage, setAttribute, within } from "../natives.ts";
import { chooseCandidate } from "../srcset.ts";
import { staticPath } from "../static-files.ts";
import type { StaticFiles } from "../static-files.ts";
import { authoredUrl, isUrlHandled, urlArrival } from "./element-globals.ts";
import type { Environment } from "./environment.ts";
import { defineGetter, wrapMethod } from "./patch.ts";
import { requestStatic } from "./request-globals.ts";
import { watchShadowRoots } from "./shadow-roots.ts";
import { servedUrl, spellOutImports } from "./static-sheets.ts";

const NAMES_A_FILE = [
  "img, source[srcset], input[type=image], video, audio, image, feImage",
  'style, link[rel~=stylesheet], [style*="url("], [style*="image-set("], use:not([*|href^="#"])',
  ...LINKING_ATTRIBUTES.map((name) => `[${name}*="static/"]`),
].join(", ");

/** A sheet that is taken out of the page while it loads never says that it has ended. */
const SHEET_PATIENCE_MS = 10_000;

/** A design often revokes an object URL once its image has loaded; its pictures read it later. */
const LATE_REVOCATIONS = 64;

const narrowed = new WeakMap<Element, string>();

let files: StaticFiles;
/** Resolves once the files of the markup so far have loaded. */
let catchUp = (): Promise<unknown> => Promise.resolve();

/** Null where there is no such file. */
async function liveUrl(url: string): Promise<string | null> {
  const path = staticPath(url);
  const file = path === null ? null : await requestStatic(files, path);
  return file && (await servedUrl(files, path!, file)) + url.replace(/^[^#]*/, "");
}

/** Swaps `/static/…` for object URLs. It reads again after waiting, since the design may write. */
export async function swapCssUrls(read: () => string, write: (css: string) => void): Promise<void> {
  const urls = listCssUrls(spellOutImports(read())).filter((url) => staticPath(url) !== null);
  if (urls.length === 0) return;
  const swaps = new Map(
    await Promise.all(urls.map(async (url) => [url, await liveUrl(url)] as const)),
  );
  const css = replaceCssUrls(spellOutImports(read()), (url) => swaps.get(url) ?? null);
  if (css !== read()) write(css);
}

/** Leaves the one candidate that pictures take too, so that the page is laid out as they are. */
async function narrowSrcset(element: Element): Promise<void> {
  const given = element.getAttribute("srcset");
  if (given === null || narrowed.get(element) === given) return;
  const candidate = chooseCandidate(element);
  if (!candidate) return element.removeAttribute("srcset");
  const url = (await liveUrl(candidate.url)) ?? candidate.url;
  if (element.getAttribute("srcset") !== given) return;
  const srcset = `${url} ${candidate.density}x`;
  narrowed.set(element, srcset);
  // Beside a density, `src` is a candidate too.
  if (element.hasAttribute("src") || authoredUrl(element)) element.setAttribute("src", "");
  setAttribute(element, "srcset", srcset);
  await loadImage(url);
}

async function swapHref(image: Element): Promise<void> {
  const href = image.getAttributeNode("href") ?? image.getAttributeNode("xlink:href");
  const url = href?.value ?? "";
  const path = staticPath(url);
  if (!href || path === null) return;
  const file = files.peek(path) ?? (await requestStatic(files, path));
  if (!file || href.value !== url) return;
  href.value = file.url + url.replace(/^[^#]*/, "");
  if (image.isConnected) await loadImage(file.url);
}

async function swapAttribute(element: Element, name: string): Promise<void> {
  const given = element.getAttribute(name) ?? "";
  const url = await liveUrl(given);
  if (!url || element.getAttribute(name) !== given) return;
  setAttribute(element, name, url);
  await loadImage(url);
}

/** Sets the URL anew, this time through the replaced setter. */
function handleUrl(element: Element, attribute: string): void {
  const url = element.getAttribute(attribute);
  if (!url || isUrlHandled(element)) return;
  element.removeAttribute(attribute);
  element.setAttribute(attribute, url);
}

function sheetEnded(owner: Element): Promise<unknown> {
  const ended = new Promise((resolve) => {
    for (const type of ["load", "error"]) owner.addEventListener(type, resolve, { once: true });
  });
  return within(SHEET_PATIENCE_MS, ended);
}

/** A canvas, or code that measures text, does not wait for a font. */
function loadFaces(): Promise<unknown> {
  const faces = [...document.fonts].filter(
    ({ status }) => status === "loading" || status === "unloaded",
  );
  return Promise.allSettled(faces.map((face) => loadFontFace(face)));
}

async function loadStyle(style: Element): Promise<void> {
  const texts = [...style.childNodes].filter((node) => node instanceof Text);
  let imports = style.textContent.includes("@import") ? sheetEnded(style) : null;
  const swaps = texts.map((text) =>
    swapCssUrls(
      () => text.data,
      (css) => {
        text.data = css;
        imports = css.includes("@import") ? sheetEnded(style) : null;
      },
    ),
  );
  await Promise.all(swaps);
  await imports;
  await loadFaces();
}

async function loadLink(link: HTMLLinkElement): Promise<void> {
  if (staticPath(link.href) !== null) handleUrl(link, "href");
  await urlArrival(link);
  if (link.hasAttribute("href") && !link.sheet && !link.disabled) await sheetEnded(link);
  await loadFaces();
}

async function loadFilesOf(element: Element): Promise<void> {
  const name = element.localName;
  if (name === "image" || name === "feImage" || name === "use") await swapHref(element);
  if (!element.isConnected || element.hasAttribute("data-framewright")) return;
  if (name === "img") handleUrl(element, "src");
  if (name === "img" || name === "source") await narrowSrcset(element);
  if (name === "input") await swapAttribute(element, "src");
  if (element instanceof HTMLMediaElement) clockedElementOf(element)?.catchUp();
  if (name === "video") await swapAttribute(element, "poster");
  if (name === "style") await loadStyle(element);
  if (element instanceof HTMLLinkElement) await loadLink(element);
  for (const attribute of ["style", ...LINKING_ATTRIBUTES]) {
    await swapCssUrls(
      () => element.getAttribute(attribute) ?? "",
      (css) => setAttribute(element, attribute, css),
    );
  }
}

function changedElements(records: MutationRecord[]): Set<Element> {
  const elements = new Set<Element>();
  const note = (node: Node | null): void => {
    if (node instanceof Element && node.matches(NAMES_A_FILE)) elements.add(node);
  };
  for (const { type, target, addedNodes } of records) {
    note(type === "characterData" ? target.parentNode : target);
    for (const node of addedNodes) {
      note(node);
      if (node instanceof Element) node.querySelectorAll(NAMES_A_FILE).forEach(note);
    }
  }
  return elements;
}

/** Serves `/static/…` to the design's markup and styles, and holds the clock while they load. */
export function watchMarkup(environment: Environment): void {
  let loaded: Promise<unknown> = Promise.resolve();
  const load = (records: MutationRecord[]): void => {
    const loads = Array.from(changedElements(records), loadFilesOf);
    if (loads.length === 0) return;
    loaded = environment.track(Promise.all([loaded, ...loads]).then(() => {}, environment.fail));
  };
  const observer = new MutationObserver(load);
  const attributeFilter = ["href", "style", "srcset"];
  const watch = (root: Node): void =>
    observer.observe(root, {
      subtree: true,
      childList: true,
      characterData: true,
      attributeFilter,
    });
  watch(document);
  watchShadowRoots(watch);
  environment.onDispose(() => observer.disconnect());
  catchUp = () => {
    load(observer.takeRecords());
    return loaded;
  };
}

export function installMarkupFiles(staticFiles: StaticFiles): void {
  files = staticFiles;
  const { fonts } = document;
  // The browser's own promise waits for a paint, which a hidden page never does.
  defineGetter(fonts, "ready", () => catchUp().then(() => fonts));
  wrapMethod(fonts, "load", (load) => async (font: string, text?: string) => {
    await catchUp();
    return load.call(fonts, font, text);
  });

  const revoked: string[] = [];
  wrapMethod(URL, "revokeObjectURL", (revoke) => (url: string) => {
    if (revoked.push(url) > LATE_REVOCATIONS) revoke.call(URL, revoked.shift()!);
  });
}

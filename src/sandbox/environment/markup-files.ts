// Files that markup and styles name. They pass through no function that could be replaced, so the
// document is watched for them.
import { listCssUrls, replaceCssUrls } from "../css-urls.ts";
import { loadFontFace, loadImage, setAttribute, within } from "../natives.ts";
import { staticPath } from "../static-files.ts";
import type { StaticFiles } from "../static-files.ts";
import { isUrlHandled } from "./element-globals.ts";
import type { Environment } from "./environment.ts";
import { defineGetter, wrapMethod } from "./patch.ts";
import { requestStatic } from "./request-globals.ts";

const NAMES_A_FILE = 'img[src], image, feImage, style, link[rel~=stylesheet], [style*="url("]';

/** A sheet that is taken out of the page while it loads never says that it has ended. */
const SHEET_PATIENCE_MS = 10_000;

/** A design often revokes an object URL once its image has loaded; its pictures read it later. */
const LATE_REVOCATIONS = 64;

let files: StaticFiles;
/** Resolves once the files of the markup so far have loaded. */
let catchUp = (): Promise<unknown> => Promise.resolve();

/** Swaps `/static/…` for object URLs. It reads again after waiting, since the design may write. */
async function swapCssUrls(read: () => string, write: (css: string) => void): Promise<void> {
  const paths = listCssUrls(read()).flatMap((url) => staticPath(url) ?? []);
  if (paths.length === 0) return;
  await Promise.all(paths.map((path) => requestStatic(files, path)));
  const css = replaceCssUrls(read(), (url) => files.peek(staticPath(url) ?? "")?.url ?? null);
  if (css !== read()) write(css);
}

async function swapHref(image: Element): Promise<void> {
  const href = image.getAttributeNode("href") ?? image.getAttributeNode("xlink:href");
  const url = href?.value ?? "";
  const path = staticPath(url);
  if (!href || path === null) return;
  const file = files.peek(path) ?? (await requestStatic(files, path));
  if (!file || href.value !== url) return;
  href.value = file.url;
  if (image.isConnected) await loadImage(file.url);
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
        imports = null;
      },
    ),
  );
  await Promise.all(swaps);
  await imports;
  await loadFaces();
}

async function loadLink(link: HTMLLinkElement): Promise<void> {
  if (staticPath(link.href) !== null) handleUrl(link, "href");
  if (link.hasAttribute("href") && !link.sheet && !link.disabled) await sheetEnded(link);
  await loadFaces();
}

async function loadFilesOf(element: Element): Promise<void> {
  const name = element.localName;
  if (name === "image" || name === "feImage") await swapHref(element);
  if (!element.isConnected || element.hasAttribute("data-framewright")) return;
  if (name === "img") handleUrl(element, "src");
  if (name === "style") await loadStyle(element);
  if (element instanceof HTMLLinkElement) await loadLink(element);
  await swapCssUrls(
    () => element.getAttribute("style") ?? "",
    (css) => setAttribute(element, "style", css),
  );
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
  observer.observe(document, {
    subtree: true,
    childList: true,
    characterData: true,
    attributeFilter: ["href", "style"],
  });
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

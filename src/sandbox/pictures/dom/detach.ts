import { authoredUrl } from "../../environment/element-globals.ts";
import { setAttribute } from "../../natives.ts";
import type { Attachments } from "./attachments.ts";
import { reportMissing } from "./resources.ts";
import { appendStyle, hrefOf, inertDocument, XLINK } from "./tree-copy.ts";
import type { TreeCopy } from "./tree-copy.ts";

/** Marks a nested canvas with the index of its pixels among the attachments. */
export const CANVAS_MARK = "data-attachment";

const XML_NAME = /^[a-z_][\w.-]*$/i;
const PREFIXED_NAME = /^[a-z_][\w.-]*:[a-z_][\w.-]*$/i;
const ACTIVE_ELEMENTS = /^(script|iframe|frame|object|embed|audio|meta|base|template)$/;
const LINKS = /^(href|action|formaction)$/;
/** A URL, and what follows it up to the next. The URL itself may hold commas. */
const SRCSET_CANDIDATE = /([^\s,](?:\S*[^\s,])?)([^,]*)/g;

function isSafeLink(url: string): boolean {
  const base = "https://localhost";
  return URL.canParse(url, base) && new URL(url, base).protocol !== "javascript:";
}

/** Leaves only attributes that are well-formed in XML and run nothing. */
function cleanAttributes(element: Element): void {
  for (const name of element.getAttributeNames()) {
    if (XML_NAME.test(name) && !/^(on|xmlns$|autofocus$)/i.test(name) && !LINKS.test(name))
      continue;
    const attribute = element.getAttributeNode(name);
    if (!attribute) continue;
    const { localName, namespaceURI, value } = attribute;
    const isLink = LINKS.test(localName) || name === "xlink:href";
    const isKept = isLink
      ? isSafeLink(value)
      : namespaceURI !== null && PREFIXED_NAME.test(name) && !name.startsWith("xmlns");
    const lacksNamespace = isLink && name.includes(":") && namespaceURI === null;
    if (!isKept || lacksNamespace) element.removeAttributeNode(attribute);
    if (isKept && lacksNamespace) element.setAttributeNS(XLINK, name, value);
  }
}

function attachPixels(canvas: HTMLCanvasElement, twin: Element, attachments: Attachments): void {
  twin.replaceChildren();
  if (canvas.width === 0 || canvas.height === 0) return;
  const { placeholder, index } = attachments.addCanvas(canvas);
  setAttribute(twin, CANVAS_MARK, String(index));
  // Where scripts do not run, as in an SVG image, a canvas shows nothing but its `content`.
  appendStyle(twin, `content: url("${placeholder}")`);
}

function attachVideo(video: HTMLVideoElement, twin: Element, attachments: Attachments): void {
  const still = document.createElement("canvas");
  Object.assign(still, { width: video.videoWidth, height: video.videoHeight });
  if (still.width > 0) still.getContext("2d")?.drawImage(video, 0, 0);
  const standIn = inertDocument.createElement("canvas");
  for (const name of ["id", "class", "style"]) {
    setAttribute(standIn, name, twin.getAttribute(name) ?? "");
  }
  const { width, height, objectFit } = getComputedStyle(video);
  appendStyle(standIn, `width: ${width}; height: ${height}; object-fit: ${objectFit}`);
  attachPixels(still, standIn, attachments);
  twin.replaceWith(standIn);
}

/** For an `<img>`, or a `<source>` of a `<picture>`. The browser picks among the candidates. */
function attachImage(live: Element, twin: Element, attachments: Attachments): void {
  for (const name of ["src", "loading", "decoding"]) twin.removeAttribute(name);
  const placeholder = attachments.addUrl(authoredUrl(live) ?? live.getAttribute("src") ?? "");
  if (placeholder) setAttribute(twin, "src", placeholder);
  const srcset = twin.getAttributeNode("srcset");
  if (!srcset) return;
  srcset.value = srcset.value.replace(
    SRCSET_CANDIDATE,
    (_, url: string, rest: string) => (attachments.addUrl(url) ?? "") + rest,
  );
}

function attachHref(twin: Element, attachments: Attachments): void {
  const href = hrefOf(twin);
  if (!href || href.value.startsWith("#")) return;
  if (!href.namespaceURI) twin.removeAttributeNS(XLINK, "href");
  href.value = attachments.addUrl(href.value) ?? "";
}

function copyFormState(live: Element, twin: Element): void {
  if (live instanceof HTMLTextAreaElement) twin.textContent = live.value;
  else if (live instanceof HTMLOptionElement) twin.toggleAttribute("selected", live.selected);
  else if (live instanceof HTMLInputElement) {
    setAttribute(twin, "value", live.value);
    twin.toggleAttribute("checked", live.checked);
  }
}

function removeRemarks(root: Element): void {
  const kinds = NodeFilter.SHOW_COMMENT | NodeFilter.SHOW_PROCESSING_INSTRUCTION;
  const remarks = inertDocument.createNodeIterator(root, kinds);
  for (let node = remarks.nextNode(); node; node = remarks.nextNode()) (node as Comment).remove();
}

/** Makes the copy stand alone: it gets the state that cloning leaves out, and loses all that runs. */
export function detachCopy({ root, pairs }: TreeCopy, attachments: Attachments): void {
  removeRemarks(root);
  for (const [live, twin] of pairs) {
    const name = live.localName;
    if (ACTIVE_ELEMENTS.test(name) || !XML_NAME.test(name)) {
      twin.remove();
      continue;
    }
    if (live.shadowRoot && live.parentNode !== document.documentElement) {
      reportMissing(
        new Error(
          `The shadow root of <${name}> is left out of the picture. Render its elements into the page.`,
        ),
      );
    }
    cleanAttributes(twin);
    const style = twin.getAttribute("style");
    if (style?.includes("url(")) setAttribute(twin, "style", attachments.addCssUrls(style));

    // Their rules are gathered elsewhere. The elements stay, since `:nth-child` counts them.
    if (name === "style") twin.replaceChildren();
    else if (name === "link") twin.removeAttribute("href");
    else if (name === "image" || name === "feImage") attachHref(twin, attachments);
    else if (live instanceof SVGElement) continue;
    else if (live.matches("img, picture > source")) attachImage(live, twin, attachments);
    else if (live instanceof HTMLCanvasElement) attachPixels(live, twin, attachments);
    else if (live instanceof HTMLVideoElement) attachVideo(live, twin, attachments);
    else copyFormState(live, twin);
  }
}

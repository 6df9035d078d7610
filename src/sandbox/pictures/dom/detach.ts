import { authoredUrl } from "../../environment/element-globals.ts";
import { shownBy } from "../../media/markup-footage.ts";
import { setAttribute } from "../../natives.ts";
import { chooseCandidate } from "../../srcset.ts";
import type { Attachments } from "./attachments.ts";
import { nameElement } from "./element-name.ts";
import { reportLimit } from "./resources.ts";
import { appendStyle, hrefOf, inertDocument, XLINK, XML_NAME } from "./tree-copy.ts";
import type { TreeCopy } from "./tree-copy.ts";

/** Marks a nested canvas with the index of its pixels among the attachments. */
export const CANVAS_MARK = "data-attachment";

const PREFIXED_NAME = /^[a-z_][\w.-]*:[a-z_][\w.-]*$/i;
const ACTIVE_ELEMENTS = /^(script|noscript|frame|meta|base|template)$/;
/** They show another document, or the browser's own controls. */
const EMBEDDING_ELEMENTS = /^(iframe|object|embed|audio)$/;
const LINKS = /^(href|action|formaction)$/;

function isSafeLink(url: string): boolean {
  const base = "https://localhost";
  return URL.canParse(url, base) && new URL(url, base).protocol !== "javascript:";
}

/** Leaves only attributes that are well-formed in XML and run nothing. */
function cleanAttributes(element: Element): void {
  for (const name of element.getAttributeNames()) {
    if (XML_NAME.test(name) && !/^(on|(xmlns|autofocus|is)$)/i.test(name) && !LINKS.test(name))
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

function attachPixels(canvas: HTMLCanvasElement, clone: Element, attachments: Attachments): void {
  clone.replaceChildren();
  if (canvas.width === 0 || canvas.height === 0) return;
  showPixels(clone, attachments.addCanvas(canvas));
}

function showPixels(
  clone: Element,
  { placeholder, index }: { placeholder: string; index: number },
): void {
  setAttribute(clone, CANVAS_MARK, String(index));
  // Where scripts do not run, as in an SVG image, a canvas shows nothing but its `content`.
  appendStyle(clone, `content: url("${placeholder}")`);
}

/** Puts an element of the same size in the place of one that cannot be copied. */
function standIn(copy: TreeCopy, live: Element, kind = "canvas"): Element {
  const clone = copy.rename(live, kind);
  clone.replaceChildren();
  for (const name of ["src", "srcdoc", "data", "poster"]) clone.removeAttribute(name);
  copy.pin(live, ["display", "width", "height", "border", "object-fit"]);
  return clone;
}

function attachVideo(copy: TreeCopy, video: HTMLVideoElement, attachments: Attachments): void {
  if (video.controls) reportLimit(`The controls of ${nameElement(video)} are left out.`);
  if (video.querySelector("track[default]"))
    reportLimit(`The captions of ${nameElement(video)} are left out. Set them as text over it.`);
  const shown = shownBy(video);
  const poster = shown === "poster" ? attachments.addUrl(video.getAttribute("poster") ?? "") : null;
  if (poster) return setAttribute(standIn(copy, video, "img"), "src", poster);
  if (shown instanceof Promise)
    return showPixels(standIn(copy, video), attachments.addFootage(shown));
  // A stream, or nothing.
  const still = document.createElement("canvas");
  Object.assign(still, { width: video.videoWidth, height: video.videoHeight });
  if (still.width > 0) still.getContext("2d")?.drawImage(video, 0, 0);
  attachPixels(still, standIn(copy, video), attachments);
}

function leaveEmpty(copy: TreeCopy, live: Element): void {
  if (!live.checkVisibility()) return copy.pairs.get(live)!.remove();
  standIn(copy, live);
  const remedy = live.localName === "audio" ? "" : " Use <img>, or put its elements in the design.";
  reportLimit(
    `${nameElement(live)} is left empty, since a picture cannot hold its content.${remedy}`,
  );
}

/** For an `<img>`, an image button, or a `<source>` of a `<picture>`. */
function attachImage(live: Element, clone: Element, attachments: Attachments): void {
  for (const name of ["src", "srcset", "loading", "decoding"]) clone.removeAttribute(name);
  const candidate = chooseCandidate(live);
  const url = candidate?.url ?? authoredUrl(live) ?? live.getAttribute("src") ?? "";
  const placeholder = attachments.addUrl(url);
  if (placeholder && candidate)
    setAttribute(clone, "srcset", `${placeholder} ${candidate.density}x`);
  else if (placeholder) setAttribute(clone, "src", placeholder);
}

function attachHref(clone: Element, attachments: Attachments): void {
  const href = hrefOf(clone);
  if (!href || href.value.startsWith("#")) return;
  if (!href.namespaceURI) clone.removeAttributeNS(XLINK, "href");
  href.value = attachments.addUrl(href.value) ?? "";
}

function attachStyle(clone: Element, attachments: Attachments): void {
  const style = clone.getAttribute("style") ?? "";
  if (/(url|image-set)\(/i.test(style)) setAttribute(clone, "style", attachments.addCssUrls(style));
}

function removeRemarks(root: Element): void {
  const kinds = NodeFilter.SHOW_COMMENT | NodeFilter.SHOW_PROCESSING_INSTRUCTION;
  const remarks = inertDocument.createNodeIterator(root, kinds);
  for (let node = remarks.nextNode(); node; node = remarks.nextNode()) (node as Comment).remove();
}

/** Makes the copy stand alone: it gets its files, and loses all that runs. */
export function detachCopy(copy: TreeCopy, attachments: Attachments): void {
  removeRemarks(copy.root);
  for (const clone of copy.backdrops.values()) attachStyle(clone, attachments);
  for (const [live, clone] of copy.pairs) {
    const name = live.localName;
    if (ACTIVE_ELEMENTS.test(name) || !XML_NAME.test(clone.localName)) {
      clone.remove();
      continue;
    }
    cleanAttributes(clone);
    attachStyle(clone, attachments);

    // Their rules are gathered elsewhere. The elements stay, since `:nth-child` counts them.
    if (name === "style") clone.replaceChildren();
    else if (name === "link") clone.removeAttribute("href");
    else if (name === "image" || name === "feImage") attachHref(clone, attachments);
    else if (EMBEDDING_ELEMENTS.test(name)) leaveEmpty(copy, live);
    else if (live instanceof SVGElement) continue;
    else if (live.matches("img, picture > source, input[type=image]"))
      attachImage(live, clone, attachments);
    else if (live instanceof HTMLCanvasElement) attachPixels(live, clone, attachments);
    else if (live instanceof HTMLVideoElement) attachVideo(copy, live, attachments);
    else if (name === "marquee")
      reportLimit(`${nameElement(live)} does not follow the frame clock. Use a CSS animation.`);
  }
}

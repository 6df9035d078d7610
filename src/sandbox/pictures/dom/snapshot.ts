import type { Size } from "../../../design/limits.ts";
import { setAttribute } from "../../natives.ts";
import type { Attachments } from "./attachments.ts";
import { freezeCompositing } from "./compositing.ts";
import { detachCopy } from "./detach.ts";
import { addedFaces } from "./font-faces.ts";
import type { Face } from "./font-faces.ts";
import { facesCovering, facesUsed, readFontUses } from "./font-use.ts";
import { freezeAnimations } from "./freeze.ts";
import { pinInlineStyles } from "./lost-styles.ts";
import { freezeScrolling } from "./scrolling.ts";
import { redirectRoot, ROOT_MARK } from "./selectors.ts";
import { inlineSprites } from "./sprites.ts";
import { StyleSheets } from "./style-sheets.ts";
import { appendStyle, inertDocument, SVG, TreeCopy } from "./tree-copy.ts";

/** One frame as text, with placeholders for its attachments. The preview and exports both show it. */
export interface Snapshot {
  /** A well-formed SVG document. */
  markup: string;
  /** The `@font-face` rules in it. */
  fontCss: string;
}

// oxlint-disable-next-line no-control-regex -- these are the characters that XML forbids
const NOT_XML = /[\0-\x08\v\f\x0e-\x1f\ufffe\uffff]/g;

function setSize(element: Element, { width, height }: Size): void {
  setAttribute(element, "width", String(width));
  setAttribute(element, "height", String(height));
}

function important(...declarations: string[]): string {
  return declarations.map((declaration) => `${declaration} !important`).join("; ");
}

/** Puts a copied page into an SVG element, out of reach of the page's own rules. */
function wrapPage(html: Element, size: Size): Element {
  const svg = inertDocument.createElementNS(SVG, "svg");
  const frame = inertDocument.createElementNS(SVG, "foreignObject");
  const box = [`width: ${size.width}px`, `height: ${size.height}px`];
  const reset = ["all: initial", "display: block", "overflow: hidden"];
  // `rem` refers to the outermost element.
  const rem = `font-size: ${getComputedStyle(document.documentElement).fontSize}`;
  appendStyle(svg, important(...reset, rem));
  appendStyle(frame, important(...reset, ...box));
  setSize(frame, size);
  // Their backgrounds fill the picture, as they would fill a window.
  for (const element of [html, ...html.querySelectorAll(":scope > body")]) {
    appendStyle(element, important(...box, "margin: 0", "border: 0", "box-sizing: border-box"));
  }
  appendStyle(html, important("padding: 0"));
  setAttribute(html, ROOT_MARK, "");
  html.querySelector("framewright-display")?.remove();
  html.querySelector("head")?.replaceChildren(inertDocument.createElement("style"));
  svg.appendChild(frame).append(html);
  return svg;
}

async function fontRules(faces: Face[], attachments: Attachments): Promise<string> {
  const sources = await Promise.all(faces.map((face) => face.load()));
  const rules = sources.flatMap((source, index) => {
    if (source === null) return [];
    const src = typeof source === "string" ? source : `url("${attachments.add(source)}")`;
    return [`@font-face { ${faces[index]!.descriptors} src: ${src}; }`];
  });
  return rules.join("\n");
}

function serialize(svg: Element, css: string): string {
  if (css) {
    const style =
      svg.querySelector("style") ?? svg.appendChild(inertDocument.createElementNS(SVG, "style"));
    for (const name of style.getAttributeNames()) style.removeAttribute(name);
    style.textContent = css;
  }
  return new XMLSerializer().serializeToString(svg).replace(NOT_XML, "").toWellFormed();
}

/**
 * Reads all that it needs of the live document before it returns; only files come later. An SVG
 * element is copied alone, and an HTML element with the whole page around it.
 */
export function takeSnapshot(
  element: SVGSVGElement | HTMLElement,
  size: Size,
  attachments: Attachments,
): Promise<Snapshot> {
  const isSvg = element instanceof SVGSVGElement;
  const copy = new TreeCopy(isSvg ? element : document.documentElement);
  const sheets = new StyleSheets(copy, attachments);
  pinInlineStyles(copy);
  freezeAnimations(copy, sheets.keyframeVariables);
  detachCopy(copy, attachments);
  freezeScrolling(copy);
  freezeCompositing(copy);
  const pinnedCss = attachments.addCssUrls(copy.pinnedRules.join("\n"));
  const added = addedFaces();
  const mayHaveFonts = added.length > 0 || sheets.faces.length > 0 || sheets.isFetching;
  const uses = mayHaveFonts ? readFontUses(copy.liveRoot, sheets.pseudoSelectors) : [];

  const svg = isSvg ? copy.root : wrapPage(copy.root, size);
  setSize(svg, size);
  if (!svg.hasAttribute("viewBox"))
    setAttribute(svg, "viewBox", `0 0 ${size.width} ${size.height}`);

  return Promise.all([sheets.css, inlineSprites(svg, attachments)]).then(async ([rules]) => {
    const faces = [...sheets.faces, ...added];
    const used = sheets.hasLateRules
      ? facesCovering(faces, svg.textContent + rules)
      : facesUsed(faces, uses);
    const fontCss = await fontRules(used, attachments);
    const css = [fontCss, isSvg ? rules : redirectRoot(rules), pinnedCss].filter(Boolean);
    return { markup: serialize(svg, css.join("\n")), fontCss };
  });
}

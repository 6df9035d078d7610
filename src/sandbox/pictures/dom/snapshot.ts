import type { Size } from "../../../design/limits.ts";
import { setAttribute } from "../../natives.ts";
import type { Attachments } from "./attachments.ts";
import { reportBrowserLacks } from "./browser-lacks.ts";
import { freezeCompositing } from "./compositing.ts";
import { reportSplitPixels } from "./dense-screen.ts";
import { detachCopy } from "./detach.ts";
import { copyStates } from "./element-states.ts";
import { addedFaces } from "./font-faces.ts";
import type { Face } from "./font-faces.ts";
import { facesCovering, facesUsed, readFontUses } from "./font-use.ts";
import { freezeAnimations } from "./freeze.ts";
import { readGlass } from "./glass.ts";
import type { Glass } from "./glass.ts";
import { pinInlineStyles } from "./lost-styles.ts";
import { wrapPage } from "./page-frame.ts";
import { includeReferenced, separateIds } from "./references.ts";
import { freezeScrolling } from "./scrolling.ts";
import { setSize } from "./size.ts";
import { inlineSprites } from "./sprites.ts";
import { StyleSheets } from "./style-sheets.ts";
import { addBackdrops, raiseTopLayer } from "./top-layer.ts";
import { inertDocument, SVG, TreeCopy } from "./tree-copy.ts";

/** One frame as text, with placeholders for its attachments. The preview and exports both show it. */
export interface Snapshot {
  /** A well-formed SVG document. */
  markup: string;
  /** Its rules that work only in a document's own style sheets, such as `@font-face`. */
  globalCss: string;
  /** Those that its text may be set in. */
  faces: Face[];
  glass: Glass[];
}

// oxlint-disable-next-line no-control-regex -- these are the characters that XML forbids
const NOT_XML = /[\0-\x08\v\f\x0e-\x1f\ufffe\uffff]/g;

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
  if (isSvg) includeReferenced(copy);
  const browserRules = addBackdrops(copy);
  const sheets = new StyleSheets(copy, attachments);
  pinInlineStyles(copy);
  freezeAnimations(copy, sheets.keyframeVariables);
  browserRules.push(...copyStates(copy));
  separateIds(copy);
  detachCopy(copy, attachments);
  freezeScrolling(copy);
  freezeCompositing(copy);
  reportSplitPixels(copy);
  reportBrowserLacks(copy);
  const glass = readGlass(copy, sheets.pseudoElements, size).map((pane) => ({
    ...pane,
    css: attachments.addCssUrls(pane.css),
  }));
  const added = addedFaces();
  const mayHaveFonts = added.length > 0 || sheets.faces.length > 0 || sheets.isFetching;
  const uses = mayHaveFonts ? readFontUses(copy, sheets.pseudoElements) : [];
  raiseTopLayer(copy);
  const pinnedCss = attachments.addCssUrls(copy.pinnedRules.join("\n"));
  // In the first layer, so that every rule of the design wins over them.
  const browserCss = browserRules.length > 0 ? `@layer {\n${browserRules.join("\n")}\n}` : "";

  const svg = isSvg ? copy.root : wrapPage(copy, size);
  setSize(svg, size);
  if (!svg.hasAttribute("viewBox"))
    setAttribute(svg, "viewBox", `0 0 ${size.width} ${size.height}`);
  const language = element.closest("[lang]")?.getAttribute("lang");
  if (isSvg && language && svg.querySelector("text, foreignObject"))
    setAttribute(svg, "lang", language);

  return Promise.all([sheets.css, inlineSprites(svg, attachments)]).then(async ([rules]) => {
    const faces = [...sheets.faces, ...added];
    const unmatched = sheets.hasUnmatchedRules
      ? facesCovering(faces, `${svg.textContent}${rules}0123456789`)
      : [];
    const matched = facesUsed(faces, uses);
    const used = faces.filter((face) => matched.includes(face) || unmatched.includes(face));
    const globalCss = [await fontRules(used, attachments), ...sheets.definitions].join("\n").trim();
    const css = [globalCss, browserCss, rules, pinnedCss].filter(Boolean);
    return { markup: serialize(svg, css.join("\n")), globalCss, faces: used, glass };
  });
}

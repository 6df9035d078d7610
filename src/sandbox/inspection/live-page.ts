// Shows the design's own elements in place of their copy, so that the two can be compared.
import type { Size } from "../../design/limits.ts";
import { activeEnvironment } from "../environment/environment.ts";
import { swapCssUrls } from "../environment/markup-files.ts";
import { pageRoots, shadowRootOf } from "../environment/shadow-roots.ts";
import { showLivePage } from "../pictures/display.ts";
import { nameElement } from "../pictures/dom/element-name.ts";
import { appendStyle, important, layoutParent } from "../pictures/dom/tree-copy.ts";
import { keepFootage } from "./live-footage.ts";
import { keepMoment } from "./moments.ts";
import type { Moment } from "./moments.ts";

const MOST_QUOTED = 24;

/** Saved before the environment puts it on the frame clock. */
const requestPaint = requestAnimationFrame.bind(window);

let isWaiting = false;
let kept: {
  element: Element;
  size: Size;
  moment: Moment;
  showFootage: () => Promise<void>;
} | null = null;

/** The next picture that is taken of elements can be revealed. */
export function inspectNextPicture(): void {
  showLivePage(false);
  isWaiting = true;
  kept = null;
}

/** Call it for each picture that is taken of elements. */
export function offerForInspection(element: Element, size: Size): void {
  if (isWaiting) kept = { element, size, moment: keepMoment(), showFootage: keepFootage() };
  isWaiting = false;
}

function rulesOf(owner: CSSStyleSheet | CSSRule): CSSRule[] {
  try {
    return [...((owner as Partial<CSSStyleSheet>).cssRules ?? [])].flatMap((rule) => [
      rule,
      ...rulesOf(rule),
    ]);
  } catch {
    // The sheet is another site's, so it names no static file.
    return [];
  }
}

/** Rules that a script wrote have passed unseen, so the live page has not had their files yet. */
function serveStaticFiles(): Promise<unknown> {
  const sheets = pageRoots().flatMap((root) => [...root.styleSheets, ...root.adoptedStyleSheets]);
  const styles = sheets
    .flatMap(rulesOf)
    .flatMap((rule) => (rule as Partial<CSSStyleRule>).style ?? []);
  return Promise.all(
    styles.map((style) =>
      swapCssUrls(
        () => style.cssText,
        (css) => (style.cssText = css),
      ),
    ),
  );
}

/** The picture of an SVG element is that element alone, at the picture's size. */
function setApart(svg: Element, { width, height }: Size): void {
  const place = ["position: fixed", "inset: 0", "margin: 0", "max-width: none", "max-height: none"];
  const { visibility } = getComputedStyle(svg);
  appendStyle(
    svg,
    important(...place, `width: ${width}px`, `height: ${height}px`, `visibility: ${visibility}`),
  );
  for (const outer of [document.documentElement, document.body])
    appendStyle(outer, important("visibility: hidden", "background: none", "color-scheme: light"));
}

/** False where the picture was not one of elements. The run is of no use afterwards. */
export async function revealInspected(): Promise<boolean> {
  if (!kept) return false;
  const { element, size, moment, showFootage } = kept;
  kept = null;
  const environment = activeEnvironment();
  environment.animations.isStopped = true;
  await environment.settle();
  moment.restoreElements();
  if (element instanceof SVGElement) setApart(element, size);
  showLivePage(true);
  await serveStaticFiles();
  await showFootage();
  await document.fonts.ready;
  const images = pageRoots().flatMap((root) => [...root.querySelectorAll("img")]);
  await Promise.allSettled(images.map((image) => image.decode()));
  await environment.settle();
  moment.restoreStates();
  // The second comes once the first has been painted.
  for (let frames = 0; frames < 2; frames++) await new Promise(requestPaint);
  return true;
}

function elementAt(root: Document | ShadowRoot, x: number, y: number): Element | null {
  const element = root.elementFromPoint(x, y);
  const inner = element && shadowRootOf(element);
  return (inner && inner !== root && elementAt(inner, x, y)) || element;
}

function namedAround(element: Element | null): Element | null {
  return !element || element.id || element.classList.length > 0
    ? element
    : namedAround(layoutParent(element));
}

/** What is at a point of the revealed page, in words that lead to it in the design's source. */
export function describeAt(x: number, y: number): string {
  const element = elementAt(document, x, y) ?? document.documentElement;
  const named = namedAround(element);
  if (named === element) return nameElement(element);
  const text =
    element.childElementCount === 0 ? element.textContent.trim().slice(0, MOST_QUOTED) : "";
  return [nameElement(element), text && JSON.stringify(text), named && `in ${nameElement(named)}`]
    .filter(Boolean)
    .join(" ");
}

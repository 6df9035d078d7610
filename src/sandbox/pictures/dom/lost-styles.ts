// Styles that the text of the style sheets would not give the copy. They are pinned on it instead.
import { ownerSelector, pseudoElementsOf, selectAll } from "./selectors.ts";
import type { TreeCopy } from "./tree-copy.ts";

/**
 * After `background: var(--paint); background-clip: text`, the browser writes the shorthand's
 * other parts with no value.
 */
const BLANK_VALUE = /: +(!important)?;/;

const INHERITED =
  /^(--|font|fill|stroke|marker|color|direction|line-height|paint-order|visibility|white-space|writing-mode|dominant-baseline|(letter|word)-spacing|(shape|text|image)-rendering|text-(anchor|transform|shadow))/;

function blankProperties(style: CSSStyleDeclaration): string[] {
  return [...style].filter((name) => !name.startsWith("--") && !style.getPropertyValue(name));
}

function pinSelected(copy: TreeCopy, selector: string, properties: string[]): void {
  if (properties.length === 0) return;
  const parts = [null, ...pseudoElementsOf(selector)];
  for (const element of selectAll(copy.liveRoot, selector)) {
    for (const part of parts) copy.pin(element, properties, part);
  }
}

function pinBlankRule(copy: TreeCopy, rule: CSSRule, outerSelector: string | null): void {
  const { selectorText = "&", style, cssRules = [] } = rule as Partial<CSSStyleRule>;
  const selector = outerSelector
    ? selectorText.replaceAll("&", `:is(${outerSelector})`)
    : selectorText;
  if (style) pinSelected(copy, selector, blankProperties(style));
  for (const inner of cssRules) pinBlankRule(copy, inner, selector);
}

/** For a rule that the copy keeps, as `text`. */
export function pinBlankValues(copy: TreeCopy, rule: CSSStyleRule, text: string): void {
  if (BLANK_VALUE.test(text)) pinBlankRule(copy, rule, null);
}

/** For a rule that selects nothing in a copied SVG, but may reach it through the page around it. */
export function pinOuterRule(copy: TreeCopy, { selectorText, style }: CSSStyleRule): void {
  const { liveRoot } = copy;
  if (!liveRoot.parentElement) return;
  const isSelected = selectAll(liveRoot, selectorText).length > 0;
  if (isSelected) pinSelected(copy, selectorText, [...style]);
  if (liveRoot.parentElement.closest(ownerSelector(selectorText))) pinInherited(copy, style);
}

function pinInherited(copy: TreeCopy, style: CSSStyleDeclaration): void {
  copy.pin(
    copy.liveRoot,
    [...style].filter((name) => INHERITED.test(name) && style.getPropertyValue(name) !== "unset"),
  );
}

/** For the style attributes of the copied elements and of those around them. */
export function pinInlineStyles(copy: TreeCopy): void {
  for (const element of selectAll(copy.liveRoot, "[style]") as HTMLElement[]) {
    if (!BLANK_VALUE.test(element.getAttribute("style")!)) continue;
    copy.pin(element, blankProperties(element.style));
  }
  for (let outer = copy.liveRoot.parentElement; outer; outer = outer.parentElement) {
    pinInherited(copy, outer.style);
  }
}

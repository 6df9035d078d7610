// A photo can be drawn in ways that `findUses` does not find: in a mask, a pattern, a border or a
// pseudo-element. Such a one must stay in the markup as it is.
import { splitOutside } from "../../../css-text.ts";
import { CANVAS_MARK } from "../detach.ts";
import { hrefOf } from "../tree-copy.ts";
import { contentUrl } from "./uses.ts";

const BACKGROUND = /^background(-image)?\s*:/i;
const SOURCE = /^(src|srcset|(xlink:)?href)$/;

/** The declarations of a block that may draw a photo other than as the background of an element. */
function otherDeclarations(css: string, isPseudo: boolean): string[] {
  return splitOutside(css, ";").filter((declaration) => isPseudo || !BACKGROUND.test(declaration));
}

function inRules(rules: CSSRuleList, isPseudo = false): string[] {
  return [...rules].flatMap((rule) => {
    const isInPseudo =
      isPseudo || (rule instanceof CSSStyleRule && rule.selectorText.includes("::"));
    const { style, cssRules } = rule as Partial<CSSStyleRule>;
    if (!style && !cssRules) return [rule.cssText];
    return [
      ...otherDeclarations(style?.cssText ?? "", isInPseudo),
      ...(cssRules ? inRules(cssRules, isInPseudo) : []),
    ];
  });
}

function inAttributes(element: Element, urls: string[]): string[] {
  return [...element.attributes].flatMap(({ name, value }) => {
    if (!/blob:|data:,/.test(value) || (SOURCE.test(name) && contentUrl(element, urls))) return [];
    if (name !== "style") return [value];
    const others = otherDeclarations(value, false);
    return element.hasAttribute(CANVAS_MARK)
      ? others.filter((each) => !each.startsWith("content:"))
      : others;
  });
}

/** Those of the attachments' URLs that a laid-out snapshot may draw elsewhere too. */
export function urlsWithOtherUses(svg: Element, urls: string[]): Set<string> {
  const elements = [svg, ...svg.querySelectorAll("*")];
  const sheets = [...svg.querySelectorAll("style")].filter(({ textContent }) =>
    /blob:|inherit/.test(textContent),
  );
  const texts = [
    ...sheets.flatMap(({ sheet }) => (sheet ? inRules(sheet.cssRules) : [])),
    ...elements.flatMap((element) => inAttributes(element, urls)),
  ];
  if (texts.some((text) => /^(background(-image)?|all):\s*inherit/.test(text)))
    return new Set(urls);
  const root = svg.getRootNode() as ShadowRoot;
  const reused = [...svg.querySelectorAll("use, feImage")].map(
    (user) => root.getElementById(hrefOf(user)?.value.slice(1) ?? "")?.outerHTML ?? "",
  );
  const text = [...texts, ...reused].join();
  return new Set(urls.filter((url) => text.includes(url)));
}

import { replaceSyntax } from "../../css-text.ts";
import { setAttribute } from "../../natives.ts";
import {
  parseSelectors,
  sameSpecificity,
  selectCopied,
  unnest,
} from "../../pictures/dom/selectors.ts";
import type { Selector } from "../../pictures/dom/selectors.ts";
import { SVG } from "../../pictures/dom/tree-copy.ts";

const BY_MARK = /^(:where\()?\[data-mark-/;

interface Rule {
  source: CSSStyleRule;
  /** They find at least the elements that it styles: conditions and scopes are left out. */
  selectors: Selector[];
  isNested: boolean;
}

function listRules(rules: CSSRuleList, parentList: string | null, isNested: boolean): Rule[] {
  return [...rules].flatMap((rule) => {
    const source = rule as CSSStyleRule;
    const isStyling = rule instanceof CSSStyleRule || (parentList !== null && "style" in rule);
    if (!isStyling) {
      const isScope = rule.cssText.startsWith("@scope");
      const inner = source.cssRules && !(rule instanceof CSSKeyframesRule) ? source.cssRules : null;
      return inner ? listRules(inner, isScope ? "*" : parentList, isNested || isScope) : [];
    }
    const given = replaceSyntax(source.selectorText ?? "&", /:scope\b/g, () => ":is(*)");
    const list = parentList ? unnest(given, parentList) : given;
    const inner = source.cssRules ? listRules(source.cssRules, list, true) : [];
    const selectors = parseSelectors(list);
    return [{ source, selectors, isNested: isNested || inner.length > 0 }, ...inner];
  });
}

/** The style rules of a laid-out copy. They tell which properties are worth reading on which element. */
export class Rules {
  readonly #root: SVGSVGElement;
  readonly #sheets: CSSStyleSheet[];
  readonly #rules: Rule[];
  readonly #declared = new Map<string, Map<Element, string[]>>();
  readonly #added = new Set<string>();
  /** What each mark that `pin` gave stands for. */
  #pins: Map<string, Selector> | null = null;

  constructor(root: SVGSVGElement) {
    this.#root = root;
    this.#sheets = [...root.querySelectorAll("style")].flatMap(({ sheet }) => sheet ?? []);
    this.#rules = this.#sheets.flatMap(({ cssRules }) => listRules(cssRules, null, false));
  }

  get css(): string {
    const rules = this.#sheets.flatMap(({ cssRules }) => [...cssRules]);
    return rules.map(({ cssText }) => cssText).join("\n");
  }

  get pseudoElements(): Set<string> {
    const selectors = this.#rules.flatMap((rule) => rule.selectors);
    return new Set(selectors.map(({ pseudo }) => pseudo).filter(Boolean));
  }

  /** The properties that rules may set, by element. It is read once: change the copy first. */
  declared(pseudo = "", within = "*"): Map<Element, string[]> {
    const known = this.#declared.get(pseudo + within);
    if (known) return known;
    const names = new Map<Element, string[]>();
    for (const { source, selectors } of this.#rules) {
      const own = [...source.style];
      for (const selector of selectors.filter((each) => each.pseudo === pseudo)) {
        for (const element of selectCopied(this.#root, selector) ?? []) {
          if (within !== "*" && !element.matches(within)) continue;
          names.set(element, names.get(element)?.concat(own) ?? own);
        }
      }
    }
    this.#declared.set(pseudo + within, names);
    return names;
  }

  /** Ties each rule to the elements that it styles now, so that others can be added and removed. */
  pin(): void {
    if (this.#pins) return;
    const pins = (this.#pins = new Map<string, Selector>());
    for (const rule of this.#rules) {
      if (rule.isNested || BY_MARK.test(rule.source.selectorText)) continue;
      const marked = rule.selectors.map((selector) => {
        const mark = `data-pin-${pins.size}`;
        pins.set(mark, selector);
        for (const element of selectCopied(this.#root, selector) ?? [])
          setAttribute(element, mark, "");
        return `:where([${mark}])${sameSpecificity(selector)}${selector.pseudo}`;
      });
      rule.source.selectorText = marked.join(", ");
      rule.selectors = parseSelectors(rule.source.selectorText);
    }
  }

  /** For the copy that a `<use>` shows, whose elements find none of the picture's around them. */
  pinApart(copy: Element): void {
    for (const [mark, selector] of this.#pins ?? []) {
      for (const element of [copy, ...copy.querySelectorAll(`[${mark}]`)])
        element.removeAttribute(mark);
      for (const element of selectCopied(copy, selector) ?? []) setAttribute(element, mark, "");
    }
  }

  add(css: string): void {
    if (this.#added.has(css)) return;
    this.#added.add(css);
    this.pin();
    const style = this.#root.appendChild(document.createElementNS(SVG, "style"));
    style.textContent = css;
    this.#sheets.push(style.sheet!);
  }
}

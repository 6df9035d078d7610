import { authoredUrl } from "../../environment/element-globals.ts";
import { readBytes } from "../../natives.ts";
import type { Attachments } from "./attachments.ts";
import { faceOfRule } from "./font-faces.ts";
import type { Face } from "./font-faces.ts";
import { pinBlankValues, pinOuterRule } from "./lost-styles.ts";
import { loadResource, reportMissing } from "./resources.ts";
import { isSelecting } from "./selectors.ts";
import type { TreeCopy } from "./tree-copy.ts";

type Text = string | Promise<string>;

/** The custom properties in each `@keyframes` rule, by its name. `getKeyframes` leaves them out. */
export type KeyframeVariables = Map<string, string[]>;

const MOST_IMPORT_DEPTH = 8;
const fetchedSheets = new WeakMap<Blob, Promise<CSSStyleSheet>>();

/** A constructed sheet would drop `@import`; one in a document without a window keeps it. */
async function parseSheet(blob: Blob): Promise<CSSStyleSheet> {
  const page = document.implementation.createHTMLDocument();
  const style = page.head.appendChild(page.createElement("style"));
  style.textContent = new TextDecoder().decode(await readBytes(blob));
  return style.sheet!;
}

/** Null while the sheet is loading, and where it comes from another site. */
function readableRules(sheet: CSSStyleSheet | null): CSSRuleList | null {
  try {
    return sheet?.cssRules.length ? sheet.cssRules : null;
  } catch {
    return null;
  }
}

async function join(parts: Text[], header = ""): Promise<string> {
  const texts = await Promise.all(parts.map((part) => Promise.resolve(part)));
  const body = texts.filter(Boolean).join("\n");
  return header && body ? `${header} {\n${body}\n}` : body;
}

function mediaHeader(media: string): string {
  return media ? `@media ${media}` : "";
}

/** Where rules come from. Those of a sheet that had to be fetched come after the frame has passed. */
interface Origin {
  base: string;
  fetchDepth: number;
}

/** The page's style rules that apply to one copy, read as the copy is made. */
export class StyleSheets {
  /** With placeholders for its URLs, and with neither `@font-face` nor `@keyframes`. */
  readonly css: Promise<string>;
  /** Complete once `css` has resolved. */
  readonly faces: Face[] = [];
  /** The selectors that name pseudo-elements. */
  readonly pseudoSelectors: string[] = [];
  readonly keyframeVariables: KeyframeVariables = new Map();
  /** Some sheet is being fetched. */
  isFetching = false;
  /** Some rule may not have been in force in the live document. Known once `css` has resolved. */
  hasLateRules = false;

  readonly #copy: TreeCopy;
  readonly #attachments: Attachments;

  constructor(copy: TreeCopy, attachments: Attachments) {
    this.#copy = copy;
    this.#attachments = attachments;
    const page = { base: document.baseURI, fetchDepth: 0 };
    const owners = document.querySelectorAll<HTMLStyleElement | HTMLLinkElement>(
      "style:not([data-framewright]), link[rel~=stylesheet]:not([rel~=alternate])",
    );
    const parts = [...owners].map((owner) => {
      if (owner.sheet?.disabled) return "";
      const url = owner instanceof HTMLLinkElement ? (authoredUrl(owner) ?? owner.href) : "";
      return join([this.#readSheet(owner.sheet, url, page)], mediaHeader(owner.media));
    });
    const adopted = document.adoptedStyleSheets.filter(({ disabled }) => !disabled);
    this.css = join([...parts, ...adopted.map((sheet) => this.#readSheet(sheet, "", page))]);
  }

  #readSheet(sheet: CSSStyleSheet | null, url: string, outer: Origin): Text {
    const base = url && URL.canParse(url, outer.base) ? new URL(url, outer.base).href : outer.base;
    const rules = readableRules(sheet);
    if (rules) return this.#readRules(rules, { ...outer, base });
    if (!url || outer.fetchDepth >= MOST_IMPORT_DEPTH) return "";
    this.isFetching = true;
    return this.#fetchSheet({ base, fetchDepth: outer.fetchDepth + 1 });
  }

  async #fetchSheet(origin: Origin): Promise<string> {
    const blob = await loadResource(origin.base).catch(reportMissing);
    if (!blob) return "";
    const sheet = fetchedSheets.get(blob) ?? parseSheet(blob);
    fetchedSheets.set(blob, sheet);
    return this.#readRules((await sheet).cssRules, origin);
  }

  #readRules(rules: CSSRuleList, origin: Origin, header?: string): Text {
    return join(
      Array.from(rules, (rule) => this.#readRule(rule, origin)),
      header,
    );
  }

  #readRule(rule: CSSRule, origin: Origin): Text {
    if (rule instanceof CSSStyleRule) return this.#readStyleRule(rule, origin);
    if (rule instanceof CSSNamespaceRule) return "";
    if (rule instanceof CSSKeyframesRule) {
      this.keyframeVariables.set(rule.name, rule.cssText.match(/--[\w-]+(?=:)/g) ?? []);
      return "";
    }
    if (rule instanceof CSSFontFaceRule) {
      this.faces.push(faceOfRule(rule, origin.base));
      return "";
    }
    if (rule instanceof CSSImportRule) {
      const sheet = this.#readSheet(rule.styleSheet, rule.href, origin);
      const layer = rule.layerName === null ? "" : `@layer ${rule.layerName}`;
      return join([join([sheet], layer)], mediaHeader(rule.media.mediaText));
    }
    if (rule instanceof CSSLayerBlockRule) {
      // Even an empty layer takes its place in the order of layers.
      const order = rule.name && `@layer ${rule.name};`;
      return join([order, this.#readRules(rule.cssRules, origin, `@layer ${rule.name}`)]);
    }
    if (rule instanceof CSSConditionRule) {
      return this.#readRules(rule.cssRules, origin, rule.cssText.split("{", 1)[0]!.trim());
    }
    return this.#attachments.addCssUrls(rule.cssText, origin.base);
  }

  #readStyleRule(rule: CSSStyleRule, { base, fetchDepth }: Origin): string {
    const isLate = fetchDepth > 0;
    if (!isSelecting(this.#copy.root, rule.selectorText)) {
      if (!isLate) pinOuterRule(this.#copy, rule);
      return "";
    }
    const text = rule.cssText;
    if (isLate) this.hasLateRules = true;
    else pinBlankValues(this.#copy, rule, text);
    const pseudoElements = text.match(/::[\w-]+/g) ?? [];
    for (const part of new Set(pseudoElements)) {
      const isOwn = rule.selectorText.includes(part);
      this.pseudoSelectors.push(isOwn ? rule.selectorText : `*${part}`);
    }
    return this.#attachments.addCssUrls(text, base);
  }
}

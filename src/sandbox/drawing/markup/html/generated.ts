// Nothing tells where a pseudo-element lies, so each becomes an element that looks the same.
import { splitOutside } from "../../../css-text.ts";
import { listCssUrls } from "../../../css-urls.ts";
import { setAttribute } from "../../../natives.ts";
import { parseCall } from "../css/lengths.ts";
import { drawOr, GENERATED_MARK, NoVectorForm } from "../scene.ts";
import type { Scene } from "../scene.ts";
import { Counters, formatCounter } from "./counters.ts";

const PSEUDO_ELEMENTS = ["::before", "::after"];
const REPLACED_MARK = "data-without";
const WITHOUT = PSEUDO_ELEMENTS.map(
  (pseudo) =>
    `[${REPLACED_MARK}~="${pseudo}"]:is(*, #a#a#a#a)${pseudo} { content: none !important }`,
);
const CHILDLESS = /^(img|canvas|input|select|textarea|progress|meter|video|br|svg|math)$/;
const SYMBOLS = /^(disc|circle|square|disclosure-(open|closed))$/;
/** `quotes: auto` follows the language, by a table that only the browser has. */
const ENGLISH_QUOTES = ["“", "”", "‘", "’"];

export interface Generated {
  /** What spells the marker of each list item. It gives null for a bullet, and may find no vector form. */
  markers: Map<Element, () => string | null>;
  /** The elements whose generated content cannot be made, each with what stands in the way. */
  refused: Map<Element, string>;
}

function unquote(css: string): string {
  return css
    .slice(1, -1)
    .replace(/\\(?:([\da-f]{1,6}) ?|(.))/gis, (_, code?: string, plain?: string) =>
      code ? String.fromCodePoint(parseInt(code, 16)) : plain!,
    );
}

class ContentReader {
  readonly counters = new Counters();
  #quoteDepth = 0;

  read(owner: Element, style: CSSStyleDeclaration): (string | Element)[] {
    const words = splitOutside(style.content, " ");
    const shown = words.includes("/") ? words.slice(0, words.indexOf("/")) : words;
    return shown.map((word) => {
      if (word.startsWith('"')) return unquote(word);
      if (word.endsWith("-quote")) return this.#quote(word, owner, style);
      const [name, inside] = parseCall(word);
      const [first = "", second, third] = splitOutside(inside, ",");
      if (name === "attr") return owner.getAttribute(first) ?? "";
      const values = this.counters.valuesOf(first);
      if (name === "counter") return formatCounter(values.at(-1)!, second ?? "decimal");
      if (name === "counters")
        return values
          .map((value) => formatCounter(value, third ?? "decimal"))
          .join(unquote(second!));
      if (name !== "url") throw new NoVectorForm(`generated ${name}()`);
      const image = document.createElement("img");
      setAttribute(image, "src", listCssUrls(word)[0]!);
      return image;
    });
  }

  marker(item: Element, { listStyleType }: CSSStyleDeclaration): string | null {
    const style = getComputedStyle(item, "::marker");
    if (style.content === "none") return "";
    if (style.content !== "normal") {
      const parts = this.read(item, style);
      if (parts.every((part) => typeof part === "string")) return parts.join("");
      throw new NoVectorForm("list marker");
    }
    if (SYMBOLS.test(listStyleType)) return null;
    if (listStyleType.startsWith('"')) return unquote(listStyleType);
    const number = formatCounter(this.counters.valuesOf("list-item").at(-1)!, listStyleType);
    return number && `${number}. `;
  }

  #quote(word: string, owner: Element, { quotes }: CSSStyleDeclaration): string {
    const isOpening = word.includes("open");
    if (!isOpening && this.#quoteDepth === 0) return "";
    const depth = isOpening ? this.#quoteDepth++ : --this.#quoteDepth;
    if (word.startsWith("no-") || quotes === "none") return "";
    const isAuto = !quotes.startsWith('"');
    const language = owner.closest("[lang]")?.getAttribute("lang") || "en";
    if (isAuto && !/^en\b/i.test(language)) throw new NoVectorForm("automatic quotation mark");
    const marks = isAuto ? ENGLISH_QUOTES : splitOutside(quotes, " ").map(unquote);
    return marks[Math.min(2 * depth, marks.length - 2) + Number(!isOpening)]!;
  }
}

/** Reads it now, and tells or refuses later. */
function settled<Value>(read: () => Value): () => Value {
  return drawOr(
    () => {
      const value = read();
      return () => value;
    },
    (feature) => () => {
      throw new NoVectorForm(feature);
    },
  );
}

interface Replacement {
  owner: Element;
  pseudo: string;
  content: (string | Element)[];
}

function replace(scene: Scene, replacements: Replacement[]): void {
  scene.rules.add(WITHOUT.join("\n"));
  for (const { owner, pseudo } of replacements)
    setAttribute(owner, REPLACED_MARK, `${owner.getAttribute(REPLACED_MARK) ?? ""} ${pseudo}`);
  // Once it has no box, its style gives `auto` and percentages as they were written.
  const spans = replacements.map(({ owner, pseudo, content }) => {
    const style = getComputedStyle(owner, pseudo);
    const names = new Set(scene.rules.declared(pseudo).get(owner));
    const declarations = [...names]
      .filter((name) => name !== "content" && !name.startsWith("--"))
      .map((name) => `${name}: ${style.getPropertyValue(name)}`);
    const span = document.createElement("span");
    setAttribute(span, GENERATED_MARK, pseudo);
    setAttribute(span, "style", declarations.join("; "));
    span.append(...content);
    return span;
  });
  replacements.forEach(({ owner, pseudo }, at) =>
    pseudo === "::before" ? owner.prepend(spans[at]!) : owner.append(spans[at]!),
  );
}

/** Changes the copy below these elements, and leaves its layout as it is. */
export function generateContent(scene: Scene, roots: Element[]): Generated {
  const generated: Generated = { markers: new Map(), refused: new Map() };
  const reader = new ContentReader();
  const replacements: Replacement[] = [];

  const generate = (owner: Element, pseudo: string): void => {
    if (owner.localName !== "q" && !scene.rules.declared(pseudo).has(owner)) return;
    const style = getComputedStyle(owner, pseudo);
    if (/^(none|normal)$/.test(style.content) || style.display === "none") return;
    reader.counters.enter(null, style, owner);
    if (owner.localName === "details" || style.display.includes("list-item"))
      throw new NoVectorForm("generated content");
    replacements.push({ owner, pseudo, content: reader.read(owner, style) });
  };
  const visit = (element: Element): void => {
    const style = getComputedStyle(element);
    if (style.display === "none") return;
    reader.counters.enter(element, style, element.parentElement);
    if (CHILDLESS.test(element.localName)) return;
    const attempt = (make: () => void): void =>
      drawOr(make, (feature) => void generated.refused.set(element, feature));
    if (style.display.includes("list-item"))
      generated.markers.set(
        element,
        settled(() => reader.marker(element, style)),
      );
    attempt(() => generate(element, "::before"));
    for (const child of element.children) visit(child);
    attempt(() => generate(element, "::after"));
    reader.counters.leave(element);
  };
  roots.forEach(visit);
  if (replacements.length > 0) replace(scene, replacements);
  return generated;
}

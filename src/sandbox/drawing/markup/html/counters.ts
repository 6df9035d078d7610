import { NoVectorForm } from "../scene.ts";

const ROMAN = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});

interface Counter {
  name: string;
  value: number;
  /** It lasts to the end of this element. */
  scope: Element | null;
  /** What a list item adds to it. */
  step: number;
}

function roman(value: number): string {
  const [digits, worth] = ROMAN.find(([, each]) => each <= value) ?? ["", 0];
  return digits && digits + roman(value - worth);
}

function letters(value: number): string {
  if (value < 1) return "";
  return letters(Math.floor((value - 1) / 26)) + String.fromCharCode(97 + ((value - 1) % 26));
}

export function formatCounter(value: number, style: string): string {
  if (style === "none") return "";
  if (style === "decimal") return String(value);
  if (style === "decimal-leading-zero") return String(value).padStart(2, "0");
  const [, height, system] = /^(lower|upper)-(alpha|latin|roman)$/.exec(style) ?? [];
  if (!system) throw new NoVectorForm(`${style} counter style`);
  if (value < 1 || (system === "roman" && value > 3999)) return String(value);
  const text = system === "roman" ? roman(value) : letters(value);
  return height === "upper" ? text.toUpperCase() : text;
}

function pairsOf(css: string): [name: string, value: number][] {
  return Array.from(css.matchAll(/(\S+) (-?\d+)/g), ([, name, value]) => [name!, Number(value)]);
}

/** The counters of CSS, as a walk through the elements in their order finds them. */
export class Counters {
  #open: Counter[] = [];

  /** From the outermost. */
  valuesOf(name: string): number[] {
    const values = this.#open.filter((each) => each.name === name).map(({ value }) => value);
    return values.length > 0 ? values : [0];
  }

  /** `element` is null for a pseudo-element. */
  enter(element: Element | null, style: CSSStyleDeclaration, scope: Element | null): void {
    if (element?.matches("ol, ul, menu")) {
      const isReversed = element.hasAttribute("reversed");
      const count = isReversed ? element.querySelectorAll(":scope > li").length : 1;
      const start = parseInt(element.getAttribute("start") ?? String(count));
      const step = isReversed ? -1 : 1;
      this.#open.push({ name: "list-item", value: start - step, scope: element, step });
    }
    for (const [name, value] of pairsOf(style.counterReset)) {
      this.#open = this.#open.filter((each) => each.name !== name || each.scope !== scope);
      // Inside another of its name it ends with its own element.
      const isNested = this.#open.some((each) => each.name === name);
      this.#open.push({ name, value, scope: isNested ? (element ?? scope) : scope, step: 1 });
    }
    const increments = pairsOf(style.counterIncrement);
    for (const [name, by] of increments) this.#find(name, scope).value += by;
    const isItem = style.display.includes("list-item") && element?.localName !== "summary";
    if (isItem && !increments.some(([name]) => name === "list-item")) {
      const counter = this.#find("list-item", scope);
      const own = parseInt(element?.getAttribute("value") ?? "");
      counter.value = Number.isNaN(own) ? counter.value + counter.step : own;
    }
    for (const [name, value] of pairsOf(style.counterSet)) this.#find(name, scope).value = value;
  }

  leave(element: Element): void {
    if (this.#open.length > 0) this.#open = this.#open.filter(({ scope }) => scope !== element);
  }

  #find(name: string, scope: Element | null): Counter {
    const counter = this.#open.findLast((each) => each.name === name);
    if (!counter) this.#open.push({ name, value: 0, scope, step: 1 });
    return counter ?? this.#open.at(-1)!;
  }
}

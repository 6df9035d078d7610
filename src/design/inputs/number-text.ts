// Numbers as people write them: with either decimal mark, grouped digits and a unit.
import { labelFrom, quote } from "../problems/wording.ts";
import type { CommonSpec } from "./spec.ts";

type NumberSpec = CommonSpec & { min?: number; max?: number };

export type DecimalMark = "." | ",";

/** What a text's surroundings say of `1.080` and `1,080`, which can each be two numbers. */
export interface MarkHint {
  /** The decimal mark, where other numbers show it. */
  known?: DecimalMark | undefined;
  /** Whether `1.080` is 1.08 when the input's range allows both. */
  prefersPoint: boolean;
}

/** For a flag, a field or a look, where a number stands alone. */
const ALONE: MarkHint = { prefersPoint: true };

const WRITTEN_WITH: Record<DecimalMark, RegExp> = {
  ".": /^[+-]?(?=\.?\d)(\d*|[1-9]\d{0,2}([, '’])\d{3}(\2\d{3})*|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?(e[+-]?\d+)?$/i,
  ",": /^[+-]?(?=,?\d)(\d*|[1-9]\d{0,2}([. '’])\d{3}(\2\d{3})*)(,\d*)?(e[+-]?\d+)?$/i,
};

/** A typographer's minus, and an accountant's `(3)` and `3-`. */
const NEGATIVE = /^[−–]|^\((.+)\)$|^(.*\d)-$/;
const CURRENCY = /^([+-]?)[$€£¥₹₩] ?| ?[$€£¥₹₩]$/;

/** Each unit's spellings, after a number or as a word of an input's name or label. */
const UNITS = {
  px: /^(px|pixels?)$/,
  percent: /^(%|percent(age)?|pct)$/,
  degrees: /^(°|deg|degrees?)$/,
  radians: /^(rad|radians?)$/,
  seconds: /^(s|secs?|seconds?)$/,
  ms: /^(ms|milliseconds?)$/,
  pt: /^pt$/,
  em: /^em$/,
  mm: /^mm$/,
  cm: /^cm$/,
  inches: /^inch(es)?$/,
};
type Unit = keyof typeof UNITS;

function unitNamed(word: string): Unit | undefined {
  return (Object.keys(UNITS) as Unit[]).find((unit) => UNITS[unit].test(word));
}

/** The unit that ends the input's label or name: "Delay (ms)", `opacityPercent`. */
function unitOf({ name, label }: NumberSpec): Unit | undefined {
  const lastWords = [label, labelFrom(name)].map(
    (text) => /([%°]|(?<![\p{L}'’])\p{L}+)[)\]]?$/u.exec(text.toLowerCase())?.[1] ?? "",
  );
  return lastWords.map(unitNamed).find(Boolean);
}

function splitUnit(text: string): { digits: string; word: string } {
  const plain = text.normalize("NFKC").trim().toLowerCase().replace(NEGATIVE, "-$1$2");
  const word = /(?<![a-z])[a-z]+$|[%°]$/.exec(plain)?.[0] ?? "";
  const digits = plain.slice(0, plain.length - word.length).trimEnd();
  return { digits: word ? digits : digits.replace(CURRENCY, "$1"), word };
}

function readWith(mark: DecimalMark, digits: string): number | null {
  if (!WRITTEN_WITH[mark].test(digits)) return null;
  return Number(digits.replace(/[., '’]/g, (character) => (character === mark ? "." : "")));
}

/** A number that belongs to no input: it may have a currency's sign, and `50%` is 0.5. */
export function readPlainNumber(text: string, mark: DecimalMark): number | null {
  if (/^-?\d+$/.test(text)) return Number(text);
  if (!/\p{Nd}/u.test(text)) return null;
  const { digits, word } = splitUnit(text);
  const number = word === "" || word === "%" ? readWith(mark, digits) : null;
  if (number === null || !Number.isFinite(number)) return null;
  return word ? Number((number / 100).toPrecision(15)) : number;
}

/** The decimal mark that the text has, if it can be read with no other. */
export function markShownBy(text: string): DecimalMark | undefined {
  const { digits } = splitUnit(text);
  const [mark, other] = ([".", ","] as const).filter((each) => readWith(each, digits) !== null);
  return mark && !other && digits.includes(mark) ? mark : undefined;
}

function fits({ min = -Infinity, max = Infinity, options }: NumberSpec, number: number): boolean {
  return options ? options.some(({ value }) => value === number) : number >= min && number <= max;
}

/** Those that fit the input; all of them where none does. */
function settle(spec: NumberSpec, numbers: number[]): number[] {
  const fitting = numbers.filter((number) => fits(spec, number));
  return [...new Set(fitting.length > 0 ? fitting : numbers)];
}

/** `50%` is 50 to an input that counts to 100, and 0.5 to one that counts to 1. */
function fromPercent(spec: NumberSpec, number: number): number[] {
  const share = Number((number / 100).toPrecision(15));
  if (unitOf(spec) === "percent" || spec.max === 100) return [number];
  return (spec.max ?? Infinity) <= 2 ? [share] : [share, number];
}

/** What a number with this unit is to the input; nothing if the input measures something else. */
function inInputUnit(spec: NumberSpec, number: number, word: string): number[] {
  if (word === "") return [number];
  const given = unitNamed(word);
  const own = spec.name === "width" || spec.name === "height" ? "px" : unitOf(spec);
  if (own && own !== given) return [];
  if (given === "percent") return fromPercent(spec, number);
  const passesRadians = given === "degrees" && (spec.max ?? 0) > 7;
  return own || given === "px" || passesRadians ? [number] : [];
}

/** Every number that the text may mean to the input. With more than one, it is ambiguous. */
export function readNumbers(spec: NumberSpec, text: string, hint: MarkHint = ALONE): number[] {
  const { digits, word } = splitUnit(text);
  const read = (mark: DecimalMark): number[] => {
    const number = readWith(mark, digits);
    return number === null ? [] : inInputUnit(spec, number, word);
  };
  const readings = { ".": read("."), ",": read(",") };
  if (hint.known && readings[hint.known].length > 0) return settle(spec, readings[hint.known]);
  const left = settle(spec, [...readings["."], ...readings[","]]);
  const withPoint = left.filter((number) => readings["."].includes(number));
  return hint.prefersPoint && digits.includes(".") && withPoint.length > 0 ? withPoint : left;
}

/** For a text of which `readNumbers` gives several. */
export function describeDoubt(text: string, numbers: number[]): string {
  const [large, ...smaller] = numbers.toSorted((a, b) => Math.abs(b) - Math.abs(a));
  const { digits, word } = splitUnit(text);
  const fix =
    unitNamed(word) === "percent"
      ? "Write the one that you mean, without the % sign."
      : `Write ${large} for the first, or ${digits}0 for the second.`;
  return `${quote(text.trim())} could be ${large} or ${smaller.join(" or ")}. ${fix}`;
}

// Places on the picture, as shares of its width and height. They are stored as "x,y" or
// "x,y,width,height"; the design gets them as objects.
import { isRecord } from "../problems/definition-error.ts";
import { quote } from "../problems/wording.ts";
import type { InputRules } from "./rules.ts";
import { alongCubic, cubicOf } from "./smooth-path.ts";

/** From 0 to 1, across and down the picture. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

/** `x` and `y` are its top left corner. Each number is from 0 to 1. */
export interface Box extends Point {
  readonly width: number;
  readonly height: number;
}

const POINT_PARTS = ["x", "y"] as const;
const BOX_PARTS = ["x", "y", "width", "height"] as const;
const MIXED_DECIMALS = 12;
const SHARE = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)(%?)$/i;

function clampShare(share: number): number {
  return Math.min(1, Math.max(0, share));
}

function readShare(word: string): number {
  const [, digits, percent] = SHARE.exec(word) ?? [];
  return percent ? Number((Number(digits) / 100).toPrecision(14)) : Number(digits);
}

function wordsIn(text: string, count: number): string[] {
  const bare = text.replace(/^\s*[[(]|[\])]\s*$/g, "").replace(/\s%/g, "%");
  const words = bare.match(/[^\s;]+/g) ?? [];
  // In "0,2; 0,8" the commas are decimal marks.
  const hasDecimalCommas =
    words.length === count && words.every((word) => /^-?\d+(,\d+)?%?$/.test(word));
  return (hasDecimalCommas ? bare.replaceAll(",", ".") : bare).match(/[^\s,;]+/g) ?? [];
}

function parseObject(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

/** The numbers of text, a list or an object, in the order of `parts`. Their range is not checked. */
function sharesOf(given: unknown, parts: readonly string[]): number[] | null {
  let shares = given;
  if (typeof given === "string") {
    shares = /^\s*\{/.test(given)
      ? parseObject(given)
      : wordsIn(given, parts.length).map(readShare);
  }
  if (isRecord(shares) && Object.keys(shares).length === parts.length) {
    shares = parts.map((part) => Reflect.get(shares as object, part));
  }
  const isRight =
    Array.isArray(shares) && shares.length === parts.length && shares.every(Number.isFinite);
  return isRight ? (shares as number[]) : null;
}

function parse<Part extends string>(
  given: unknown,
  parts: readonly Part[],
): Record<Part, number> | null {
  const shares = sharesOf(given, parts);
  const entries = shares?.map((share, index) => [parts[index], share]);
  return entries ? Object.fromEntries(entries) : null;
}

/** Four decimals place it within half a pixel of a picture 10,000 wide. */
function format(shares: number[], decimals = 4): string {
  return shares.map((share) => Number(clampShare(share).toFixed(decimals))).join(",");
}

export function parsePoint(given: unknown): Point | null {
  return parse(given, POINT_PARTS);
}

export function parseBox(given: unknown): Box | null {
  return parse(given, BOX_PARTS);
}

/** The stored form of a point that a pointer chose: rounded, and brought inside the picture. */
export function formatPoint({ x, y }: Point): string {
  return format([x, y]);
}

/** As `formatPoint`. */
export function formatBox({ x, y, width, height }: Box): string {
  return format([x, y, width, height]);
}

function placeRules(parts: readonly string[], fallback: string, wanted: string): InputRules {
  const store = <Given>(given: Given): Given | string => sharesOf(given, parts)?.join(",") ?? given;
  function error(value: unknown): string | null {
    const shares = sharesOf(value, parts);
    if (!shares) return `Must be ${wanted}, not ${quote(value)}.`;
    const wrong = shares.findIndex((share) => share !== clampShare(share));
    if (wrong < 0) return null;
    return `Its ${parts[wrong]} must be from 0 to 1, as a share of the picture, not ${shares[wrong]}.`;
  }
  return {
    keys: {},
    fallback: () => fallback,
    error: (_, value) => error(value),
    deliver: (_, value) => parse(value, parts) ?? value,
    mix(_, from, to, amount) {
      const [start, end] = [sharesOf(from, parts), sharesOf(to, parts)];
      if (!start || !end) return from;
      const mixed = start.map((share, index) => share + (end[index]! - share) * amount);
      return format(mixed, MIXED_DECIMALS);
    },
    mixSmoothly(values, amount) {
      const [before, from, to, after] = values.map((value) => sharesOf(value, parts));
      if (!from || !to) return values[1];
      return format(alongCubic(cubicOf({ before, from, to, after }), amount), MIXED_DECIMALS);
    },
    store,
    fromText: (_, text) => store(text),
    checkOption(value) {
      const wrong = error(value);
      return wrong ? [wrong, "Give places on the picture."] : null;
    },
  };
}

export const pointRules = placeRules(
  POINT_PARTS,
  "0.5,0.5",
  'x and y from 0 to 1, such as "0.2,0.8"',
);

export const boxRules = placeRules(
  BOX_PARTS,
  "0.25,0.25,0.5,0.5",
  'x, y, width and height from 0 to 1, such as "0.1,0.1,0.5,0.3"',
);

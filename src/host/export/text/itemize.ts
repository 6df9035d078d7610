// A shaper takes text of one direction, script and face. This cuts a line into such spans.
import bidiFactory from "bidi-js";
import type { PlacedText } from "../../../design/drawing/text.ts";
import type { Choice } from "./font-chain.ts";

export interface Span {
  /** In UTF-16 units. */
  start: number;
  end: number;
  choice: Choice;
  /** Odd where it runs from right to left. */
  level: number;
  /** An ISO 15924 code, or "" for the shaper to find. */
  script: string;
  /** Capitals at a smaller size stand in for small capitals. */
  isFakeSmallCaps: boolean;
}

const SCRIPTS = (
  "Latn Cyrl Grek Arab Hebr Hani Kana Hang Thai Deva Beng Taml Telu Knda Mlym Gujr Guru Orya " +
  "Sinh Khmr Laoo Mymr Tibt Ethi Geor Armn Syrc Thaa Nkoo Mong Bopo"
)
  .split(" ")
  .map((code) => {
    const letters = code === "Kana" ? "[\\p{sc=Kana}\\p{sc=Hira}]" : `\\p{sc=${code}}`;
    return { code, pattern: new RegExp(`^${letters}`, "u") };
  });
const SHARED = /^[\p{sc=Common}\p{sc=Inherited}]/u;
const MAY_RUN_BACKWARDS = /[\u0590-\u08ff\u200f\u202a-\u202e\u2066-\u2069\ufb1d-\ufefc]/;
const ASTRAL = /[\u{10000}-\u{10ffff}]/gu;
const ASTRAL_BACKWARDS = /[\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

const bidi = bidiFactory();

/** bidi-js reads UTF-16 units, so each pair is replaced by two characters of its kind. */
function withoutPairs(text: string): string {
  return text.replace(ASTRAL, (character) => {
    if (ASTRAL_BACKWARDS.test(character)) return "\u05d0\u05d0";
    return /\p{L}/u.test(character) ? "aa" : "**";
  });
}

function levelsOf({ text, direction }: PlacedText): ArrayLike<number> {
  const plain = withoutPairs(text);
  if (direction === "ltr" && !MAY_RUN_BACKWARDS.test(plain)) return [];
  return bidi.getEmbeddingLevels(plain, direction).levels;
}

/** Digits and punctuation take the script of what comes before them, or else of what follows. */
function scriptsOf(graphemes: string[]): string[] {
  const own = graphemes.map((grapheme) =>
    SHARED.test(grapheme) ? null : (SCRIPTS.find((it) => it.pattern.test(grapheme))?.code ?? ""),
  );
  let script = own.find((code) => code !== null) ?? "Latn";
  return own.map((code) => (script = code ?? script));
}

function fakesSmallCaps({ font }: PlacedText, choice: Choice, grapheme: string): boolean {
  if (!/(small|petite)-caps/.test(font.caps) || !font.synthesis.caps) return false;
  if (choice.kind === "pixels" || choice.face.file.features.has("smcp")) return false;
  return font.caps.startsWith("all-") || grapheme !== grapheme.toUpperCase();
}

/** Each stretch of a level, from the highest down, is turned round. */
function inVisualOrder(spans: Span[]): Span[] {
  const ordered = [...spans];
  const highest = spans.reduce((most, { level }) => Math.max(most, level), 0);
  for (let level = highest; level > 0; level--) {
    for (let start = 0; start < ordered.length; start++) {
      let end = start;
      while (end < ordered.length && ordered[end]!.level >= level) end++;
      ordered.splice(start, end - start, ...ordered.slice(start, end).toReversed());
      start = end;
    }
  }
  return ordered;
}

/** From left to right. `choices` has one for each of the text's graphemes. */
export function itemize(placed: PlacedText, graphemes: string[], choices: Choice[]): Span[] {
  const levels = levelsOf(placed);
  const scripts = scriptsOf(graphemes);
  const spans: Span[] = [];
  for (const [index, grapheme] of graphemes.entries()) {
    const last = spans.at(-1);
    const start = last?.end ?? 0;
    const choice = choices[index]!;
    const span = {
      start,
      end: start + grapheme.length,
      choice,
      level: levels[start] ?? 0,
      script: scripts[index]!,
      isFakeSmallCaps: fakesSmallCaps(placed, choice, grapheme),
    };
    const keys = ["choice", "level", "script", "isFakeSmallCaps"] as const;
    if (last && keys.every((key) => last[key] === span[key])) last.end = span.end;
    else spans.push(span);
  }
  return inVisualOrder(spans);
}

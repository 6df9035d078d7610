// Letters, joined into the stretches of a line that one font sets in one direction.
import type { PlacedText } from "../../../../design/drawing/text.ts";
import { textFontOf } from "../../text-font.ts";
import { measureText } from "../font-measures.ts";
import { NoVectorForm } from "../scene.ts";
import { languageOf } from "./letters.ts";
import type { Letter } from "./letters.ts";

/** Browsers round a character's edges outwards, some to whole pixels. */
const TOUCHING_PX = 1.1;
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufeff]/;
const JOINER = "\u200d";
const JOINS_BACK = /^[\u0622-\u064a\u066e-\u06d3]/;
const JOINS_ON =
  /[\u0626\u0628\u062a-\u062e\u0633-\u0647\u0649\u064a\u067e\u0686\u06a9\u06af\u06cc]\p{M}*$/u;

export interface Piece extends PlacedText {
  style: CSSStyleDeclaration;
}

/** What lies around a text node in its block. */
export interface Setting {
  owner: Element;
  textBefore: string;
  textAfter: string;
  /** What the browser adds to each baseline, to put the block on a whole pixel. */
  nudge: number;
}

interface Run {
  letters: Letter[];
  /** Null while its letters do not tell. */
  isRightToLeft: boolean | null;
}

function runsOf(letters: Letter[]): Run[] {
  const runs: Run[] = [];
  for (const letter of letters) {
    const run = runs.at(-1);
    const last = run?.letters.at(-1);
    const isAlike =
      last?.style === letter.style && !letter.isApart && Math.abs(last.y - letter.y) < 0.5;
    const after = isAlike ? Math.abs(letter.x - last.x - last.width) : Infinity;
    const before = isAlike ? Math.abs(last.x - letter.x - letter.width) : Infinity;
    // The letters of a ligature may share one rectangle, and a mark may have none.
    const isWithin =
      isAlike && (letter.width * last.width === 0 || Math.abs(letter.x - last.x) < 0.01);
    const isRightToLeft = run?.isRightToLeft ?? before < after;
    if (run && (isWithin || (isRightToLeft ? before : after) < TOUCHING_PX)) {
      run.letters.push(letter);
      if (!isWithin) run.isRightToLeft = isRightToLeft;
    } else runs.push({ letters: [letter], isRightToLeft: null });
  }
  return runs;
}

function inCase(text: string, transform: string, language: string, before: string): string {
  if (transform === "none") return text;
  const locale = /^(tr|az|lt|el)\b/i.exec(language)?.[0] ?? "en";
  if (transform === "uppercase") return text.toLocaleUpperCase(locale);
  if (transform === "lowercase") return text.toLocaleLowerCase(locale);
  if (transform !== "capitalize") throw new NoVectorForm(`text-transform: ${transform}`);
  const goesOn = /[\p{L}\p{M}\p{N}_]$|\p{L}['\u2019\u00b7]$/u.test(before);
  return goesOn ? text : text.toLocaleUpperCase(locale);
}

function isSpread(style: CSSStyleDeclaration): boolean {
  return style.textAlign === "justify" || style.textAlignLast === "justify";
}

/** `before` and `after` are the characters next to the run. */
function pieceOf(
  { letters, isRightToLeft }: Run,
  setting: Setting,
  before: string,
  after: string,
): Piece {
  const [{ style, y: top, height }] = letters as [Letter];
  const font = textFontOf(style, languageOf(setting.owner));
  const { textTransform } = style;
  let written = before;
  const shown = letters.map((letter) => {
    const text = inCase(letter.text, textTransform, font.language, written);
    written = written.slice(-2) + letter.text;
    return text;
  });
  const plain = letters.map((letter) => letter.text).join("");
  const x = letters.reduce((least, letter) => Math.min(least, letter.x), Infinity);
  const right = letters.reduce((most, letter) => Math.max(most, letter.x + letter.width), x);
  const { ascent, descent } = measureText(font, "");
  const y = top + (height * ascent) / (ascent + descent || 1) + setting.nudge;
  const isBackward =
    isRightToLeft ??
    (RIGHT_TO_LEFT.test(plain) || (!/[\p{L}\p{N}]/u.test(plain) && style.direction === "rtl"));
  const piece = {
    style,
    font,
    x,
    y,
    width: right - x,
    direction: isBackward ? "rtl" : "ltr",
  } as const;

  // Ruby is spread over what it belongs to: letter by letter where its script has no spaces.
  const isRuby = style.display.startsWith("ruby");
  const spare = isRuby ? piece.width - measureText(font, plain).width : 0;
  if (spare > 1 && /[\u2e80-\ud7ff]/.test(plain)) throw new NoVectorForm("spread ruby");
  if (spare > 1)
    return { ...piece, text: shown.join(""), x: x + spare / 2, width: piece.width - spare };
  if (isSpread(style) || style.unicodeBidi.includes("override")) {
    const places = letters.flatMap((letter, at) =>
      Array.from({ length: shown[at]!.length }, () => ({ x: letter.x, y, angle: 0 })),
    );
    return { ...piece, text: shown.join(""), places };
  }
  // Some letters change case by those around them.
  const text = textTransform.endsWith("case")
    ? inCase(plain, textTransform, font.language, "")
    : shown.join("");
  // An Arabic word keeps its joins where its style changes.
  const joiner = (first: string, second: string): string =>
    JOINS_ON.test(first) && JOINS_BACK.test(second) ? JOINER : "";
  return { ...piece, text: joiner(before, text) + text + joiner(text, after) };
}

export function piecesOf(given: Letter[], setting: Setting): Piece[] {
  const letters = given.flatMap((letter) =>
    letter.text ? [letter, letter.follower ?? []].flat() : [],
  );
  const runs = runsOf(letters);
  return runs.map((run, at) => {
    const [before, after] = [runs[at - 1]?.letters.at(-1), runs[at + 1]?.letters[0]];
    const [first, last] = [run.letters[0]!, run.letters.at(-1)!];
    const isBroken = before !== undefined && first.y > before.y + 1;
    if (isBroken && first.style.hyphens === "auto" && /^\p{L}{2}$/u.test(before.text + first.text))
      throw new NoVectorForm("automatic hyphenation");
    const textAfter = after ? (after.y > last.y + 1 ? " " : after.text) : setting.textAfter;
    return pieceOf(run, setting, isBroken ? " " : (before?.text ?? setting.textBefore), textAfter);
  });
}

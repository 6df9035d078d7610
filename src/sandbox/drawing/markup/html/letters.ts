// Where the browser has put each character of HTML text.
import { invert, transformRect } from "../../../../design/drawing/matrix.ts";
import type { Matrix, Rect } from "../../../../design/drawing/matrix.ts";
import { NoVectorForm } from "../scene.ts";

const COLLAPSIBLE = /^[ \t\r\n\f]+$/;
const SOFT_HYPHEN = "\u00ad";
/** These stand upright in a vertical line. */
const UPRIGHT =
  /[\u1100-\u11ff\u2e80-\ud7ff\uf900-\ufaff\ufe30-\ufe4f\uff00-\uffe7\p{Extended_Pictographic}]/u;

/** A character with its marks. In a vertical line, its rectangle is turned to lie level. */
export interface Letter extends Rect {
  text: string;
  style: CSSStyleDeclaration;
  /** It is the first after a tab, which is left out. */
  isApart?: boolean;
  /** An ellipsis that comes after it. A letter that the ellipsis hides has no text. */
  follower?: Letter;
}

/** From the space of level lines to that of the page. */
export function turnOf({ writingMode }: CSSStyleDeclaration): Matrix | undefined {
  if (writingMode === "horizontal-tb") return undefined;
  return writingMode === "sideways-lr" ? [0, -1, 1, 0, 0, 0] : [0, 1, -1, 0, 0, 0];
}

export function languageOf(element: Element): string {
  return element.closest("[lang]")?.getAttribute("lang") ?? "";
}

function graphemesOf(text: string): string[] {
  if (!/[^\0-\u02ff]/.test(text)) return text.split("");
  return Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment);
}

function assertLevel(text: string, style: CSSStyleDeclaration): void {
  const { textOrientation, textCombineUpright } = style;
  if (style.writingMode.startsWith("sideways") || textOrientation === "sideways") return;
  if (textOrientation === "upright" || textCombineUpright === "all" || UPRIGHT.test(text))
    throw new NoVectorForm("upright vertical text");
}

/** White space that takes no room is left out. */
export function readLetters(node: Text): Letter[] {
  const range = document.createRange();
  range.selectNodeContents(node);
  if (range.getClientRects().length === 0) return [];
  const style = getComputedStyle(node.parentElement!);
  const turn = turnOf(style);
  if (turn) assertLevel(node.data, style);
  const hasTabs = node.data.includes("\t") && /preserve$|break/.test(style.whiteSpaceCollapse);
  const letters: Letter[] = [];
  let [end, isApart] = [0, false];
  for (const given of graphemesOf(node.data)) {
    range.setStart(node, end);
    range.setEnd(node, (end += given.length));
    let rect: Rect | undefined;
    // Where a line breaks, a character also touches the end of the line before.
    for (const each of range.getClientRects()) {
      const level: Rect = turn ? transformRect(invert(turn)!, each) : each;
      if (!rect || level.width > 0 || rect.width === 0) rect = level;
    }
    const isBlank = COLLAPSIBLE.test(given) || given === SOFT_HYPHEN;
    isApart ||= hasTabs && given === "\t";
    if (!rect || (isBlank && (rect.width === 0 || (isApart && given === "\t")))) continue;
    const text = given === SOFT_HYPHEN ? "-" : isBlank ? " " : given;
    letters.push({
      text,
      style,
      isApart,
      x: rect.x,
      y: rect.y,
      width: rect.width,
      height: rect.height,
    });
    isApart = false;
  }
  return letters;
}

/** Splits the letters of a block where its lines break. */
export function linesOf(letters: Letter[], isRightToLeft: boolean): Letter[][] {
  const lines: Letter[][] = [];
  letters.forEach((letter, at) => {
    const before = letters[at - 1];
    const goesBack = before && (isRightToLeft ? letter.x >= before.x : letter.x <= before.x);
    const drop = before ? letter.y + letter.height / 2 - before.y - before.height / 2 : Infinity;
    if (drop > (goesBack ? 2 : (before?.height ?? 0) * 0.6)) lines.push([]);
    lines.at(-1)!.push(letter);
  });
  return lines;
}

// What a block does to its lines: an ellipsis, and the styles of its first letter and first line.
import { textFontOf } from "../../text-font.ts";
import { measureText } from "../font-measures.ts";
import { NoVectorForm } from "../scene.ts";
import type { Scene } from "../scene.ts";
import {
  arrangesItems,
  childBoxes,
  innerBox,
  isOutOfFlow,
  isPlainInline,
  wholeOf,
} from "./boxes.ts";
import type { Box } from "./boxes.ts";
import { linesOf, readLetters } from "./letters.ts";
import type { Letter } from "./letters.ts";

const ELLIPSIS = "\u2026";
/** What a first letter or line may have, and still be plain text. */
const TEXT_PROPERTY =
  /^(font|color|float|margin|padding|line-height|(letter|word)-spacing|text-transform|vertical-align|-webkit-text-|--)/;

/** The letters of each text node, read once. */
export class Lettering {
  readonly #letters = new Map<Text, Letter[]>();

  of(node: Text): Letter[] {
    const letters = this.#letters.get(node) ?? readLetters(node);
    this.#letters.set(node, letters);
    return letters;
  }

  /** The text in a box's own lines; with `isDeep`, in those of the blocks in it too. */
  nodesIn(box: Box, isDeep: boolean): Text[] {
    return box.children.flatMap((child) => {
      if (child instanceof Text) return [child];
      const isWithin = isPlainInline(child) || (isDeep && !child.display.startsWith("inline"));
      return isWithin && !isOutOfFlow(child) ? this.nodesIn(child, isDeep) : [];
    });
  }

  linesIn(box: Box, isDeep: boolean): Letter[][] {
    const letters = this.nodesIn(box, isDeep).flatMap((node) => this.of(node));
    return linesOf(letters, box.style.direction === "rtl");
  }
}

function hasOnlyText(box: Box): boolean {
  return childBoxes(box).every(
    (child) =>
      child.element.localName === "br" ||
      (!child.isReplaced && !child.display.startsWith("inline-") && hasOnlyText(child)),
  );
}

/** Blanks the letters that have no room, and puts an ellipsis after the rest. */
function truncate(box: Box, line: Letter[], isForced: boolean): void {
  const { style } = box;
  const content = innerBox(wholeOf(box), "content-box");
  const isRightToLeft = style.direction === "rtl";
  const endOf = ({ x, width }: Letter): number =>
    isRightToLeft ? content.x + content.width - x : x + width - content.x;
  if (!isForced && line.every((letter) => endOf(letter) <= content.width + 0.5)) return;
  if (
    !hasOnlyText(box) ||
    style.writingMode !== "horizontal-tb" ||
    style.textOverflow.includes('"')
  )
    throw new NoVectorForm("ellipsis");
  const font = { ...textFontOf(style), letterSpacing: 0 };
  const { width, ascent, descent } = measureText(font, ELLIPSIS);
  const inOrder = line.toSorted((a, b) => endOf(a) - endOf(b));
  const kept = inOrder.filter(
    (letter, at) => at === 0 || endOf(letter) <= content.width - width + 0.02,
  );
  for (const letter of inOrder.slice(kept.length)) letter.text = "";
  const last = kept.at(-1)!;
  const own = measureText(textFontOf(last.style), "");
  const baseline = last.y + (last.height * own.ascent) / (own.ascent + own.descent);
  last.follower = {
    text: ELLIPSIS,
    style,
    isApart: true,
    x: isRightToLeft ? last.x - width : last.x + last.width,
    y: baseline - ascent,
    width,
    height: ascent + descent,
  };
}

function restyleStart(scene: Scene, lettering: Lettering, box: Box, pseudo: string): void {
  const names = scene.rules.declared(pseudo).get(box.element);
  if (!names || arrangesItems(box)) return;
  const [line = []] = lettering.linesIn(box, true);
  const isWord = ({ text }: Letter): boolean => /[^\p{P}\s]/u.test(text);
  const first = line.findIndex(isWord);
  const after = line.findIndex((letter, at) => at > first && !/\p{P}/u.test(letter.text));
  const letters = pseudo === "::first-line" || after < 0 ? line : line.slice(0, after);
  const own = box.children.flatMap((child) => (child instanceof Text ? lettering.of(child) : []));
  if (
    !names.every((name) => TEXT_PROPERTY.test(name)) ||
    !letters.every((each) => own.includes(each))
  )
    throw new NoVectorForm(pseudo);
  const style = getComputedStyle(box.element, pseudo);
  for (const letter of letters) letter.style = style;
}

/** Call it for each block, before its text is drawn. */
export function finishLines(scene: Scene, lettering: Lettering, box: Box): void {
  const { style } = box;
  for (const pseudo of ["::first-line", "::first-letter"])
    restyleStart(scene, lettering, box, pseudo);
  const most = Number(style.webkitLineClamp);
  if (most > 0 && style.webkitBoxOrient === "vertical" && box.display !== "block") {
    const lines = lettering.linesIn(box, true);
    if (lines.length > most) truncate(box, lines[most - 1]!, true);
  }
  if (style.textOverflow !== "clip" && style.overflowX !== "visible" && !arrangesItems(box))
    for (const line of lettering.linesIn(box, false)) truncate(box, line, false);
}

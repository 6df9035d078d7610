// The browser numbers the characters of a <text>, and tells where it has put each.
import type { Item, Text as TextItem } from "../../../../design/drawing/drawing.ts";
import type { Matrix } from "../../../../design/drawing/matrix.ts";
import type { CharacterPlace, PlacedText } from "../../../../design/drawing/text.ts";
import { textFontOf } from "../../text-font.ts";
import { isSizeAdjusted, measureText } from "../font-measures.ts";
import { languageOf } from "../html/letters.ts";
import { blendOf, grouped, scaleOf } from "../items.ts";
import { NoVectorForm } from "../scene.ts";
import { drawTextLine, isPlainDecoration } from "../text-lines.ts";
import type { Context } from "./context.ts";
import { screenMatrixOf } from "./geometry.ts";
import { paintOrderOf, paintsOf } from "./paints.ts";
import { styleOf } from "./style.ts";

const TOUCHING = 0.05;

/** The characters of one text node, as they are shown. */
interface Span {
  owner: SVGElement;
  context: Context;
  text: string;
  /** The `<tspan>`s around it that are faded or blended. */
  effects: { opacity: number; blend: string }[];
  decorators: SVGElement[];
}

interface Character extends CharacterPlace {
  text: string;
  width: number;
}

function spansOf(owner: SVGElement, outer: Omit<Span, "owner" | "text">): Span[] {
  const isDecorated = getComputedStyle(owner).textDecorationLine !== "none";
  const own = {
    ...outer,
    decorators: isDecorated ? [...outer.decorators, owner] : outer.decorators,
  };
  return [...owner.childNodes].flatMap((node): Span[] => {
    if (node instanceof Text) return [{ ...own, owner, text: node.data }];
    if (!(node instanceof SVGElement) || !/^(tspan|textPath|a)$/.test(node.localName)) return [];
    const style = styleOf(own.context.scene, node, own.context.inherited);
    if (style.own.display === "none") return [];
    for (const name of ["filter", "clip-path", "mask-image"] as const)
      if (style.own[name] !== "none") throw new NoVectorForm(`${name} within the text`);
    const effect = { opacity: Number(style.own.opacity), blend: style.own["mix-blend-mode"] };
    const context = { ...own.context, inherited: style.inherited };
    return spansOf(node, { ...own, context, effects: [...own.effects, effect] });
  });
}

function collapseSpaces(spans: Span[]): void {
  let isAfterSpace = true;
  let last: Span | undefined;
  for (const span of spans) {
    const isKept = /^(preserve|preserve-spaces|break-spaces)$/.test(
      getComputedStyle(span.owner).whiteSpaceCollapse,
    );
    span.text = span.text.replace(/[\t\r\n]/g, " ");
    if (!isKept)
      span.text = span.text.replace(/ +/g, (_, at: number) =>
        at === 0 && isAfterSpace ? "" : " ",
      );
    if (!span.text) continue;
    isAfterSpace = !isKept && span.text.endsWith(" ");
    last = span;
  }
  if (last && isAfterSpace) last.text = last.text.slice(0, -1);
}

function inCase(text: string, { textTransform }: CSSStyleDeclaration): string {
  if (textTransform === "none") return text;
  if (textTransform === "capitalize")
    return text.replace(/(?<![\p{L}\p{N}'\u2019])\p{L}/gu, (first) => first.toUpperCase());
  return textTransform === "uppercase" ? text.toUpperCase() : text.toLowerCase();
}

/** Firefox gives a place to a character beyond either end of its path, but no length. */
function isOffPath(element: SVGTextElement, index: number): boolean {
  if (element.getSubStringLength(index, 1) !== 0) return false;
  const start = element.getStartPositionOfChar(index);
  const isAtStart = ({ x, y }: DOMPoint): boolean => x === start.x && y === start.y;
  // Nor has a mark, or the rest of a cluster. It goes with what comes before it.
  const isJoined =
    isAtStart(element.getEndPositionOfChar(index)) ||
    (index > 0 && isAtStart(element.getStartPositionOfChar(index - 1)));
  return !isJoined || (index > 0 && isOffPath(element, index - 1));
}

/** Null for one that is not shown, such as beyond the end of its path. */
function characterAt(
  element: SVGTextElement,
  index: number,
  text: string,
  drop: number | null,
): Character | null {
  const [start, end] = [element.getStartPositionOfChar(index), element.getEndPositionOfChar(index)];
  const angle = element.getRotationOfChar(index);
  const radians = (angle * Math.PI) / 180;
  const advance = (end.x - start.x) * Math.cos(radians) + (end.y - start.y) * Math.sin(radians);
  if (
    advance === 0 &&
    start.x === 0 &&
    start.y === 0 &&
    element.getExtentOfChar(index).height === 0
  )
    return null;
  const width = Math.abs(advance);
  const { x, y } = advance < 0 ? end : start;
  if (drop === null) return { text, x, y, angle, width };
  const box = element.getExtentOfChar(index);
  const [across, down] = [-Math.sin(radians), Math.cos(radians)];
  const shift = (box.x + box.width / 2 - x) * across + (box.y + box.height / 2 - y) * down + drop;
  return { text, x: x + across * shift, y: y + down * shift, angle, width };
}

/**
 * The browser tells where a character is on the baseline that it is aligned by. Where that is not the
 * alphabetic one, this is how far that lies below the middle of the character's box.
 */
function dropOf(element: SVGTextElement, owner: Element): number | null {
  const isShifted = (each: Element): boolean => {
    const style = getComputedStyle(each);
    const values = ["dominant-baseline", "alignment-baseline", "baseline-shift"].map((name) =>
      style.getPropertyValue(name),
    );
    const isPlain = values.every((value) => /^(auto|alphabetic|baseline|0px|0)?$/.test(value));
    return !isPlain || (each !== element && isShifted(each.parentElement!));
  };
  if (!isShifted(owner)) return null;
  // The font is measured, and rounded, at its size on the screen.
  const scale = scaleOf(screenMatrixOf(element)) || 1;
  const font = textFontOf(getComputedStyle(owner));
  const { ascent, descent } = measureText({ ...font, size: font.size * scale }, "");
  return (ascent - descent) / 2 / scale;
}

/** True where plain shaping would put them there. */
function isPlainLine(characters: Character[], isRightToLeft: boolean): boolean {
  return characters.every((character, at) => {
    const before = characters[at - 1];
    if (character.angle !== 0) return false;
    if (!before) return true;
    const gap = isRightToLeft
      ? before.x - character.x - character.width
      : character.x - before.x - before.width;
    return (
      Math.abs(character.y - before.y) < TOUCHING &&
      (character.x === before.x || Math.abs(gap) < TOUCHING)
    );
  });
}

function placedTextOf(
  characters: Character[],
  style: CSSStyleDeclaration,
  owner: Element,
): PlacedText {
  const x = characters.reduce((least, each) => Math.min(least, each.x), Infinity);
  const right = characters.reduce((most, each) => Math.max(most, each.x + each.width), x);
  const direction = style.direction === "rtl" ? "rtl" : "ltr";
  const isPlain = isPlainLine(characters, false) || isPlainLine(characters, true);
  const isFitted = owner.closest("[textLength]") !== null;
  return {
    text: characters.map(({ text }) => text).join(""),
    font: textFontOf(style, languageOf(owner)),
    direction,
    x,
    y: characters[0]!.y,
    width: right - x,
    ...((!isPlain || isFitted) && {
      places: characters.map((each) => ({ x: each.x, y: each.y, angle: each.angle })),
    }),
  };
}

/** How much `lengthAdjust` widens the letters. */
function wideningOf(element: SVGTextElement): number {
  const selector = "[textLength][lengthAdjust=spacingAndGlyphs]";
  if (
    element.querySelector(selector) ||
    (element.matches(selector) && element.querySelector("textPath, [rotate]"))
  )
    throw new NoVectorForm("lengthAdjust");
  if (!element.matches(selector)) return 1;
  const wanted = element.textLength.baseVal.value;
  const attribute = element.removeAttributeNode(element.getAttributeNode("textLength")!);
  const natural = element.getComputedTextLength();
  element.setAttributeNode(attribute);
  return wanted / natural || 1;
}

function drawSpan(element: SVGTextElement, span: Span, characters: Character[]): Item[] {
  const { owner, context, decorators } = span;
  const style = getComputedStyle(owner);
  if (style.writingMode !== "horizontal-tb") throw new NoVectorForm("vertical text");
  if (isSizeAdjusted(style)) throw new NoVectorForm("font-size-adjust");
  if (style.textShadow !== "none") throw new NoVectorForm("text-shadow");
  if (style.vectorEffect === "non-scaling-stroke") throw new NoVectorForm("non-scaling stroke");
  const placed = placedTextOf(characters, style, owner);
  const { fill, stroke } = paintsOf(context, () => element.getBBox());
  context.scene.texts.push(placed);
  const text: TextItem = { kind: "text", ...placed };
  const order = paintOrderOf(context.inherited["paint-order"]);
  const layers =
    order.indexOf("stroke") < order.indexOf("fill") ? [{ stroke }, { fill }] : [{ fill, stroke }];
  const letters = layers
    .filter((layer) => (layer.fill ?? layer.stroke) !== undefined)
    .map((layer) => ({ ...text, ...layer }));
  const lines = decorators.flatMap((decorator) => {
    const own = getComputedStyle(decorator);
    if (
      placed.places ||
      !isPlainDecoration(own) ||
      own.stroke !== "none" ||
      !own.fill.startsWith("rgb") ||
      own.fillOpacity !== "1"
    )
      throw new NoVectorForm("text-decoration");
    return own.textDecorationLine
      .split(" ")
      .flatMap((kind) => drawTextLine(kind, placed, own, own.fill));
  });
  return span.effects.reduceRight<Item[]>(
    (items, { opacity, blend }) =>
      grouped(items, { opacity: opacity < 1 ? opacity : undefined, blend: blendOf(blend) }),
    [...letters, ...lines],
  );
}

export function drawText(element: SVGTextElement, context: Context): Item[] {
  const count = element.getNumberOfChars();
  if (count === 0) return [];
  const spans = spansOf(element, { context, effects: [], decorators: [] });
  collapseSpaces(spans);
  for (const span of spans) span.text = inCase(span.text, getComputedStyle(span.owner));
  if (spans.reduce((sum, { text }) => sum + text.length, 0) !== count)
    throw new NoVectorForm("text layout");
  const widening = wideningOf(element);
  let index = 0;
  const items = spans.flatMap((span) => {
    const drop = span.text ? dropOf(element, span.owner) : null;
    const isOnPath = span.owner.closest("textPath") !== null;
    const characters = span.text.split("").flatMap((unit) => {
      const at = index++;
      const character = characterAt(element, at, unit, drop);
      return character && !(isOnPath && isOffPath(element, at))
        ? [{ ...character, x: character.x / widening, width: character.width / widening }]
        : [];
    });
    const isSeen =
      span.context.inherited.visibility === "visible" &&
      characters.some(({ text }) => text !== " ");
    return isSeen ? drawSpan(element, span, characters) : [];
  });
  const transform: Matrix | undefined = widening === 1 ? undefined : [widening, 0, 0, 1, 0, 0];
  return grouped(items, { transform });
}

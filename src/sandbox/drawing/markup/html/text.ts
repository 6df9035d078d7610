import type { Item, Paint, Text as TextItem } from "../../../../design/drawing/drawing.ts";
import { parseColor } from "../../css-color.ts";
import { parseShadows } from "../css/shadows.ts";
import { isSizeAdjusted } from "../font-measures.ts";
import { partImage } from "../image-parts.ts";
import { grouped, isVisible, translation, WHITE } from "../items.ts";
import { drawOr, NoVectorForm } from "../scene.ts";
import type { Scene } from "../scene.ts";
import { drawTextLine, isPlainDecoration } from "../text-lines.ts";
import type { Lettering } from "./block-text.ts";
import { childBoxes, isOutOfFlow, isPlainInline } from "./boxes.ts";
import type { Box } from "./boxes.ts";
import { turnOf } from "./letters.ts";
import { piecesOf } from "./pieces.ts";
import type { Piece } from "./pieces.ts";

const MITER_LIMIT = 4;
const NO_LETTERS = ["-webkit-text-fill-color: #0000", "-webkit-text-stroke-color: #0000"];

function blockOf(box: Box): Box {
  return isPlainInline(box) && box.parent ? blockOf(box.parent) : box;
}

/** The text that runs on into the node, or on from it, without a break. */
function neighbourOf(node: Node, side: "previousSibling" | "nextSibling", block: Element): string {
  const next = node[side];
  if (!next) return node.parentNode === block ? "" : neighbourOf(node.parentNode!, side, block);
  const isInline =
    !(next instanceof Element) ||
    (getComputedStyle(next).display === "inline" && next.localName !== "br");
  if (!isInline) return "";
  return next.textContent || neighbourOf(next, side, block);
}

export function readPieces(lettering: Lettering, node: Text, parent: Box): Piece[] {
  const letters = lettering.of(node);
  if (letters.length === 0) return [];
  const { element, style } = blockOf(parent);
  const { top } = element.getBoundingClientRect();
  const spaceAt = (edge: RegExp): string => (edge.test(node.data) ? " " : "");
  return piecesOf(letters, {
    owner: node.parentElement!,
    textBefore: spaceAt(/^\s/) || neighbourOf(node, "previousSibling", element).slice(-2),
    textAfter: spaceAt(/\s$/) || neighbourOf(node, "nextSibling", element).slice(0, 1),
    nudge: turnOf(style) ? 0 : Math.round(top) - top,
  });
}

/** `paint` stands in for both its fill and its stroke. */
export function drawLetters(scene: Scene, { style, ...placed }: Piece, paint?: Paint): TextItem[] {
  const fill = paint ?? parseColor(style.webkitTextFillColor);
  const width = parseFloat(style.webkitTextStrokeWidth);
  const edge = width > 0 ? (paint ?? parseColor(style.webkitTextStrokeColor)) : 0;
  const painted = {
    ...(isVisible(fill) && { fill }),
    ...(isVisible(edge) && { stroke: { paint: edge, width, miterLimit: MITER_LIMIT } }),
  };
  if (!placed.text.trim() || Object.keys(painted).length === 0) return [];
  scene.texts.push(placed);
  const text = { kind: "text", ...placed } as const;
  const { stroke } = painted;
  const isStrokeFirst =
    stroke && painted.fill !== undefined && /^(markers )?stroke/.test(style.paintOrder);
  return isStrokeFirst
    ? [
        { ...text, stroke },
        { ...text, fill },
      ]
    : [{ ...text, ...painted }];
}

/** The styles of the boxes whose lines run under, over or through a box's text. */
function decoratorsOf(box: Box): CSSStyleDeclaration[] {
  const isSealed = isOutOfFlow(box) || box.display.startsWith("inline-");
  const outer = box.parent && !isSealed ? decoratorsOf(box.parent) : [];
  return box.style.textDecorationLine === "none" ? outer : [...outer, box.style];
}

function drawPiece(
  scene: Scene,
  piece: Piece,
  decorators: CSSStyleDeclaration[],
  shade?: string,
): Item[] {
  const lines = (isOver: boolean): Item[] =>
    decorators.flatMap((style) =>
      style.textDecorationLine
        .split(" ")
        .filter((kind) => kind !== "blink" && (kind === "line-through") === isOver)
        .flatMap((kind) => drawTextLine(kind, piece, style, shade)),
    );
  const letters = drawLetters(scene, piece, shade === undefined ? undefined : parseColor(shade));
  return [...lines(false), ...letters, ...lines(true)];
}

/** What the text has around its letters that has no vector form. */
function adornmentOf(style: CSSStyleDeclaration, decorators: CSSStyleDeclaration[]): string | null {
  if (parseShadows(style.textShadow).some(({ blur }) => blur > 0)) return "blurred text-shadow";
  if (!/^(none)?$/.test(style.textEmphasisStyle)) return "text-emphasis";
  return decorators.every(isPlainDecoration) ? null : "text-decoration";
}

/** With their shadows and lines. They are all in one style, but for a first letter or line. */
export function drawPieces(
  scene: Scene,
  pieces: Piece[],
  decorators: CSSStyleDeclaration[],
): Item[] {
  const all = (shade?: string): Item[] =>
    pieces.flatMap((piece) => drawPiece(scene, piece, decorators, shade));
  const { style } = pieces[0]!;
  const transform = turnOf(style);
  const shadows = parseShadows(style.textShadow).flatMap(({ x, y, color }) =>
    grouped(grouped(all(`#${color.toString(16).padStart(8, "0")}`), { transform }), {
      transform: translation(x, y),
    }),
  );
  return [...shadows, ...grouped(all(), { transform })];
}

export function drawText(scene: Scene, lettering: Lettering, node: Text, parent: Box): Item[] {
  const style = getComputedStyle(node.parentElement!);
  if (style.visibility !== "visible") return [];
  const draw = (): Item[] => {
    const pieces = readPieces(lettering, node, parent);
    if (pieces.length === 0) return [];
    if (!/^(none)?$/.test(style.getPropertyValue("-webkit-text-security")))
      throw new NoVectorForm("hidden text");
    if (isSizeAdjusted(style)) throw new NoVectorForm("font-size-adjust");
    const decorators = decoratorsOf(parent);
    const adornment = adornmentOf(style, decorators);
    if (!adornment) return drawPieces(scene, pieces, decorators);
    const under = partImage(scene, adornment, { nodes: [node], style: NO_LETTERS });
    const letters = pieces.flatMap((piece) => drawLetters(scene, piece));
    const through = decorators.filter(
      (each) => each.textDecorationLine === "line-through" && isPlainDecoration(each),
    );
    const lines = through.flatMap((each) =>
      pieces.flatMap((piece) => drawTextLine("line-through", piece, each)),
    );
    return [under, ...grouped([...letters, ...lines], { transform: turnOf(style) })];
  };
  return drawOr(draw, (feature) => [partImage(scene, feature, { nodes: [node] })]);
}

/** Leaves of a background what lies within the box's letters. */
export function clipToText(scene: Scene, lettering: Lettering, box: Box, items: Item[]): Item[] {
  if (items.length === 0) return [];
  const piecesIn = (inner: Box): Piece[] => [
    ...inner.children.flatMap((child) =>
      child instanceof Text ? readPieces(lettering, child, inner) : [],
    ),
    ...childBoxes(inner)
      .filter((child) => !isOutOfFlow(child))
      .flatMap(piecesIn),
  ];
  const pieces = piecesIn(box).filter(({ style }) => style.visibility === "visible");
  const [only] = items;
  const transform = turnOf(box.style);
  // As the letters' own paint it stays text that can be edited.
  if (items.length === 1 && only?.kind === "shape" && !transform) {
    const letters = pieces.flatMap((piece) => drawLetters(scene, piece, only.fill));
    return grouped(letters, { clip: { path: only.path } });
  }
  const letters = pieces.flatMap((piece) => drawLetters(scene, piece, WHITE));
  return grouped(items, { mask: { by: "alpha", items: grouped(letters, { transform }) } });
}

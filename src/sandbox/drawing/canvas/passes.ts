// Sorts a canvas's commands by how each becomes part of a drawing.
import { BLEND_MODES } from "../../../design/drawing/drawing.ts";
import type { BlendMode } from "../../../design/drawing/drawing.ts";
import type { Rect } from "../../../design/drawing/matrix.ts";
import { alphaOf } from "../../../design/drawing/paint.ts";
import type { Size } from "../../../design/limits.ts";
import { changedBounds, coversCanvas, isEmpty, unite } from "./bounds.ts";
import type { CanvasSource, Command } from "./commands.ts";
import { MOST_FADE_DEPTH } from "./fading.ts";
import { leastAlpha } from "./recording.ts";

/**
 * - `over`, `behind`: items before or behind those so far.
 * - `fade`, `erase`, `keep`: the items so far become fainter, or are kept outside or inside a shape.
 * - `atop`, `inside`, `outside`: items that the ones so far are a mask for.
 * - `pixels`: painted with all that is under them, as an image.
 */
export type PassKind =
  "over" | "behind" | "fade" | "erase" | "keep" | "atop" | "inside" | "outside" | "pixels";

/** Commands that follow each other, and are dealt with together. */
export interface Pass {
  kind: PassKind;
  commands: Command[];
  /** For `pixels`: why, as notices. */
  reasons: Set<string>;
}

const KINDS: Partial<Record<GlobalCompositeOperation, PassKind>> = {
  "source-over": "over",
  "destination-over": "behind",
  "destination-out": "erase",
  "destination-in": "keep",
  "source-atop": "atop",
  "source-in": "inside",
  "source-out": "outside",
};
/** How much deeper a pass puts the items before it. One that also repeats them counts for more. */
const DEPTHS: Record<PassKind, number> = {
  over: 0,
  fade: 0,
  behind: 1,
  erase: 1,
  keep: 1,
  inside: 1,
  outside: 2,
  atop: 6,
  pixels: 0,
};
const MOST_DEPTH = 32;
const MOST_PATCHES = 200;
const MOST_PATCHED_PAGES = 6;

const TANGLED =
  "The canvas erases or masks its own drawing too many times for vectors, so the earlier part of it became an image.";

export function blendOf({ effects: { composite } }: Command): BlendMode | undefined {
  return BLEND_MODES.find((mode) => mode === composite);
}

/** The alpha of a command that has the same everywhere. */
export function evenAlpha(command: Command): number | null {
  const isEven = command.kind !== "image" && typeof command.style === "number";
  return isEven ? alphaOf(command.style as number) * command.effects.alpha : null;
}

/** True if each of its pixels is opaque or untouched, but for those on its edges. */
export function isSolid(command: Command): boolean {
  const { filter, shadow } = command.effects;
  return command.kind !== "image" && !filter && !shadow && leastAlpha(command) === 1;
}

interface Canvas {
  size: Size;
  isOpaque: boolean;
  /** All that is on it is solid. */
  isSolid: boolean;
}

function kindOf(command: Command, canvas: Canvas): PassKind {
  const { composite, shadow, filter, clip } = command.effects;
  const kind = blendOf(command) ? "over" : (KINDS[composite] ?? "pixels");
  if (canvas.isOpaque && kind === "atop") return "over";
  // A browser composites the shadow and then the shape, and its own way with a filter.
  if (kind === "over" || kind === "pixels")
    return filter && shadow && blendOf(command) ? "pixels" : kind;
  if (shadow || (clip && (kind === "inside" || kind === "outside"))) return "pixels";
  if (kind === "atop") return canvas.isSolid || isSolid(command) ? kind : "pixels";
  const isEven = evenAlpha(command) !== null && coversCanvas(command, canvas.size);
  return isEven && (kind === "erase" || kind === "keep") ? "fade" : kind;
}

function sortIntoPasses({ commands, count, width, height }: CanvasSource): Pass[] {
  const canvas: Canvas = { size: { width, height }, isOpaque: false, isSolid: true };
  const passes: Pass[] = [];
  for (let index = 0; index < count; index++) {
    const command = commands[index]!;
    const kind = kindOf(command, canvas);
    const { composite } = command.effects;
    const isUnseen = (kind === "over" || kind === "erase") && evenAlpha(command) === 0;
    if (isUnseen || isEmpty(changedBounds(command, canvas.size))) continue;
    const last = passes.at(-1);
    const joins = last?.kind === kind && !/^(keep|inside|outside|fade)$/.test(kind);
    const pass = joins ? last : { kind, commands: [], reasons: new Set<string>() };
    if (!joins) passes.push(pass);
    pass.commands.push(command);
    if (kind === "pixels") {
      pass.reasons.add(
        `What the canvas draws with the composite operation "${composite}" became an image, since it has no vector form there.`,
      );
    }
    if (index === 0 && kind === "over")
      canvas.isOpaque = coversCanvas(command, canvas.size) && leastAlpha(command) === 1;
    else if (!/^(over|behind|atop)$/.test(kind) && composite !== "lighter") canvas.isOpaque = false;
    if (kind !== "atop")
      canvas.isSolid &&= kind !== "pixels" && kind !== "fade" && isSolid(command);
  }
  return passes;
}

export function boundsOf(commands: readonly Command[], size: Size): Rect {
  const nothing = { x: 0, y: 0, width: 0, height: 0 };
  return commands.reduce((all, command) => unite(all, changedBounds(command, size)), nothing);
}

/** The passes from `start` up to `end` become one image. */
function merge(passes: Pass[], start: number, end: number, ...reasons: string[]): Pass[] {
  const merged = passes.slice(start, end);
  return passes.toSpliced(start, end - start, {
    kind: "pixels",
    commands: merged.flatMap(({ commands }) => commands),
    reasons: new Set([...reasons, ...merged.flatMap((pass) => [...pass.reasons])]),
  });
}

/** Very many images over each other make a larger file than one for all, and no better. */
function limitPatches(passes: Pass[], size: Size): Pass[] {
  const isPatch = ({ kind }: Pass): boolean => kind === "pixels";
  const areas = passes.filter(isPatch).map(({ commands }) => boundsOf(commands, size));
  const area = areas.reduce((sum, { width, height }) => sum + width * height, 0);
  const pages = area / (size.width * size.height);
  if (areas.length <= MOST_PATCHES && pages <= MOST_PATCHED_PAGES) return passes;
  return merge(passes, passes.findIndex(isPatch), passes.findLastIndex(isPatch) + 1);
}

/** What a fade leaves of all before it. */
export function keptBy({ commands: [command] }: Pass): number {
  const alpha = evenAlpha(command!)!;
  return command!.effects.composite === "destination-in" ? alpha : 1 - alpha;
}

function limitDepth(passes: Pass[]): Pass[] {
  let [depth, opacity] = [0, 1];
  const last = passes.findLastIndex((pass) => {
    const fade = pass.kind === "fade" ? opacity * (1 - keptBy(pass)) : 0;
    opacity = /^(over|fade)$/.test(pass.kind) ? opacity - fade : 1;
    const isHole = pass.commands[0]!.effects.composite !== "lighter" && pass.kind === "pixels";
    depth += DEPTHS[pass.kind] + Number(isHole) + Math.min(1, fade * MOST_FADE_DEPTH);
    return depth > MOST_DEPTH;
  });
  return last < 0 ? passes : merge(passes, 0, last + 1, TANGLED);
}

export function planPasses(source: CanvasSource): Pass[] {
  return limitDepth(limitPatches(sortIntoPasses(source), source));
}

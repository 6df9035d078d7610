// The order in which CSS tries the faces of a family: by width, then by style, then by weight.
import type { NumberRange, TextFont, WebFace } from "../../../design/drawing/text.ts";

export type FaceRanges = Pick<WebFace, "weights" | "stretches" | "slants">;

const WRONG_SIDE = 1000;
/** More than any one distance. */
const STEP = 4000;

export function clampTo([min, max]: NumberRange, value: number): number {
  return Math.min(max, Math.max(min, value));
}

function distance(range: NumberRange, wanted: number, prefersMore: boolean): number {
  const gap = clampTo(range, wanted) - wanted;
  return gap === 0 ? 0 : Math.abs(gap) + (gap > 0 === prefersMore ? 0 : WRONG_SIDE);
}

function weightDistance(range: NumberRange, wanted: number): number {
  const isMedium = wanted >= 400 && clampTo(range, wanted) <= 500 && range[0] > wanted;
  if (isMedium) return (range[0] - wanted) / WRONG_SIDE;
  return distance(range, wanted, wanted > 500);
}

/** Lower is better. */
export function matchRank({ weights, stretches, slants }: FaceRanges, font: TextFont): number {
  const width = distance(stretches ?? [100, 100], font.stretch, font.stretch > 100);
  const style = distance(slants ?? [0, 0], font.slant, font.slant >= 0);
  return (width * STEP + style) * STEP + weightDistance(weights ?? [400, 400], font.weight);
}

/** The faces that are tried for a font, in order: they differ only in their characters. */
export function bestFaces<Face extends FaceRanges>(family: Face[], font: TextFont): Face[] {
  const best = Math.min(...family.map((face) => matchRank(face, font)));
  return family.filter((face) => matchRank(face, font) === best).toReversed();
}

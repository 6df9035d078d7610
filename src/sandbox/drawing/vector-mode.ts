import type { Size } from "../../design/limits.ts";
import type { Requests } from "../../protocol/requests.ts";

/** What an export of vectors asks of the pictures. */
export interface VectorMode {
  /** For the parts that become images: their pixels for each of a picture of this size. */
  pixelRatio(picture: Size): number;
}

let mode: VectorMode | null = null;

/** Set before a run starts, so that its calls can be recorded from the first. */
export function setVectorMode(request: Requests["configure"]["vectors"]): void {
  const { cover, pixelRatio = 1 } = request ?? {};
  const ratioOf = ({ width, height }: Size): number =>
    cover ? Math.max(cover.width / width, cover.height / height) : pixelRatio;
  mode = request ? { pixelRatio: ratioOf } : null;
}

/** Null unless pictures will be asked for their drawings. */
export function vectorMode(): VectorMode | null {
  return mode;
}

import type { Size } from "../../design/limits.ts";

/** What an export of vectors asks of the pictures. */
export interface VectorMode {
  /** For the parts that become images: their pixels for each of a picture of this size. */
  pixelRatio(picture: Size): number;
}

let mode: VectorMode | null = null;

/** Set before a run starts, so that its calls can be recorded from the first. */
export function setVectorMode(next: VectorMode | null): void {
  mode = next;
}

/** Null unless pictures will be asked for their drawings. */
export function vectorMode(): VectorMode | null {
  return mode;
}

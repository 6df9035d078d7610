import type { Item, Paint } from "../../../../design/drawing/drawing.ts";
import type { Rect } from "../../../../design/drawing/matrix.ts";
import type { Size } from "../../../../design/limits.ts";
import type { Scene } from "../scene.ts";
import type { Inherited } from "./style.ts";

/** What an SVG element takes from those around it. */
export interface Context {
  scene: Scene;
  /** What percentages are shares of. */
  viewport: Size;
  inherited: Inherited;
  /** Those of the shape that a marker is on, or of a `<use>`. */
  paints?: { fill: Paint | undefined; stroke: Paint | undefined };
  /** In a clip path, where only the inside of a shape counts. */
  isSilhouette?: boolean;
  /** The children of a pattern, mask, marker or clip path. Null for one that is drawn within itself. */
  readDefinition(definition: Element, context: Context): Item[] | null;
}

/** The box around an element's own geometry. It is asked for only where it counts. */
export type Bounds = () => Rect;

import { canvasDesign } from "../support/designs.ts";

/** A still that marks its `size` in row 0. */
export function stillDesign(frameRate: number) {
  return canvasDesign({
    settings: `frameRate: ${frameRate}`,
    inputs: 'size: { type: "number", default: 7, step: 1 }',
    body: "mark(ctx, inputs.size); done();",
  });
}

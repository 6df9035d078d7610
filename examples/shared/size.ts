import type { Inputs } from "framewright/canvas";

type SizeInputs = Record<"width" | "height", Inputs[string] & { type: "number" }>;

/** The `width` and `height` inputs, to spread into a design's own. */
export function sizeInputs(width: number, height: number): SizeInputs {
  return {
    width: { type: "number", label: "Width", default: width, min: 16, step: 1 },
    height: { type: "number", label: "Height", default: height, min: 16, step: 1 },
  };
}

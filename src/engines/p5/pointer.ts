// A sketch's mouse is an input, so that it can be keyed, recorded and exported.
import type { Point } from "../../design/inputs/places.ts";
import type { DesignExports } from "../../design/manifest/read-manifest.ts";
import { isRecord } from "../../design/problems/definition-error.ts";
import type { RunContext } from "../../sandbox/engine.ts";
import type { Sketch } from "./sketch.ts";

const POINTER = {
  type: "point",
  description: "Stands in for the mouse. Drag its handle while it plays, to record a movement.",
};

/** The bundler has looked for it in the design's code. */
function readsMouse(): boolean {
  return Reflect.get(import.meta, "readsMouse") === true;
}

/** A design may have a `pointer` of its own, to give it a default or a label. */
export function withPointer(design: DesignExports): DesignExports {
  const { inputs = {} } = design;
  if (!readsMouse() || !isRecord(inputs) || "pointer" in inputs) return design;
  return { ...design, inputs: { ...inputs, pointer: POINTER } };
}

function isPoint(value: unknown): value is Point {
  return isRecord(value) && typeof value.x === "number" && typeof value.y === "number";
}

/** Returns what to call before each `draw`. */
export function drivePointer({ inputs, redraw }: RunContext, sketch: Sketch): () => void {
  // A keyed input is not read here: that would count as a read by the design's set-up.
  const held = Object.getOwnPropertyDescriptor(inputs, "pointer");
  if (!held?.get && !isPoint(held?.value)) return () => {};
  const at = (axis: keyof Point, laterFrames: number): number => {
    redraw.keys.moveOn(laterFrames);
    const { pointer } = inputs;
    redraw.keys.moveOn(0);
    return isPoint(pointer) ? pointer[axis] * (axis === "x" ? sketch.width : sketch.height) : 0;
  };
  // The previous place is the previous frame's, however this frame was reached.
  const moved = (axis: keyof Point): number => at(axis, 0) - at(axis, -1);
  for (const axis of ["x", "y"] as const) {
    const getters = {
      mouse: () => at(axis, 0),
      winMouse: () => at(axis, 0),
      pmouse: () => at(axis, -1),
      pwinMouse: () => at(axis, -1),
      moved: () => moved(axis),
    };
    for (const [name, get] of Object.entries(getters)) {
      // p5 itself assigns to them.
      Object.defineProperty(sketch, name + axis.toUpperCase(), {
        get,
        set() {},
        configurable: true,
      });
    }
  }
  return () => {
    const { mouseMoved } = sketch as { mouseMoved?: () => unknown };
    if (mouseMoved && (moved("x") !== 0 || moved("y") !== 0)) mouseMoved.call(sketch);
  };
}

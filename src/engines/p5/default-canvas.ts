import type { RunContext } from "../../sandbox/engine.ts";
import type { Sketch } from "./sketch.ts";

const SIDE_PX = 100;
const SIDES = ["width", "height"] as const;
/** Below this, new memory costs next to nothing. */
const LEAST_KEPT_PIXELS = 500 * 500;

function dropPretence(canvas: HTMLCanvasElement): void {
  for (const side of SIDES) Reflect.deleteProperty(canvas, side);
}

/** The canvas claims the default size and ignores `sizing`. It keeps its own until it is given another. */
function pretendDefaultSize(canvas: HTMLCanvasElement, sizing: () => void): void {
  let isSized = false;
  for (const side of SIDES) {
    const set = (px: number): void => {
      if (!isSized) return;
      Reflect.deleteProperty(canvas, side);
      canvas[side] = px;
    };
    Object.defineProperty(canvas, side, { get: () => SIDE_PX, set, configurable: true });
  }
  sizing();
  isSized = true;
}

/**
 * Gives a p5 1 sketch its default canvas. That may be the last run's, and the design is about to ask
 * for the same size again: shrinking it meanwhile would give up its memory.
 */
export function addDefaultCanvas(context: RunContext, sketch: Sketch): void {
  const canvas = context.createCanvas();
  context.onDispose(() => dropPretence(canvas));
  context.root.append(Object.assign(canvas, { id: "defaultCanvas0", className: "p5Canvas" }));
  const create = (): void => void sketch.createCanvas(SIDE_PX, SIDE_PX, sketch.P2D, canvas);
  if (canvas.width * canvas.height < LEAST_KEPT_PIXELS) create();
  else pretendDefaultSize(canvas, create);
}

/** Call it before a picture is taken. A sketch that has kept the default size is run again with it. */
export function requireTrueSize(context: RunContext, { canvas }: Sketch): void {
  if (!SIDES.some((side) => Object.hasOwn(canvas, side))) return;
  dropPretence(canvas);
  canvas.width = canvas.height = SIDE_PX;
  context.restart({ headline: "The sketch's canvas could not be made anew." });
}

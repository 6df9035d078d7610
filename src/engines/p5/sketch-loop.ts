import type { RunContext } from "../../sandbox/engine.ts";
import { requireTrueSize } from "./default-canvas.ts";
import type { Sketch } from "./sketch.ts";

/** How long, on the frame clock, a stopped sketch may wait for a timer to start it again. */
const MOST_IDLE_SECONDS = 10;

/** Stands in for p5's loop, which would skip or double frames: one `draw` for each tick. */
export class SketchLoop {
  beforeDraw = (): void => {};

  readonly #context: RunContext;
  #nextTick = 0;
  #idleTicks = 0;
  #hasEnded = false;

  constructor(context: RunContext) {
    this.#context = context;
  }

  frame(sketch: Sketch): void {
    this.#idleTicks = 0;
    requireTrueSize(this.#context, sketch);
    this.#context.frame(() => sketch.canvas);
  }

  done(sketch: Sketch): void {
    this.#hasEnded = true;
    requireTrueSize(this.#context, sketch);
    this.#context.done(() => sketch.canvas);
  }

  async tick(sketch: Sketch, tick: number): Promise<void> {
    const { frameRate } = this.#context;
    // Only the direct timeline calls out of order, or after the end.
    if (tick !== this.#nextTick || this.#hasEnded) {
      sketch.frameCount = tick;
      sketch.loop();
    }
    this.#nextTick = tick + 1;

    // As in p5, a sketch that stops in setup is still drawn once.
    if (typeof sketch.draw !== "function" || (tick > 0 && !sketch.isLooping())) {
      if (++this.#idleTicks > MOST_IDLE_SECONDS * frameRate) this.done(sketch);
      return;
    }
    this.#noteOwnRate(sketch);
    sketch.deltaTime = 1000 / frameRate;
    sketch._frameRate = frameRate;
    this.beforeDraw();
    await (sketch.redraw() as Promise<void> | void);
  }

  #noteOwnRate({ _targetFrameRate: ownRate }: Sketch): void {
    const { frameRate, notify } = this.#context;
    if (Math.abs(ownRate - frameRate) < 0.01) return;
    notify(
      `sketch.frameRate(${ownRate}) has no effect: the design runs at ${Number(frameRate.toFixed(3))} frames a second. Set frameRate in its settings instead.`,
    );
  }
}

import type { RunContext } from "../../sandbox/engine.ts";
import type { Output } from "./output.ts";
import { Store } from "./store.ts";

/** Drives `useDrawLoop`: one render for each frame number, and one video frame for each render. */
export class FrameLoop {
  readonly frameCount = new Store(0);

  readonly #context: RunContext;
  readonly #output: Output;
  #isStarted = false;
  /** What the design handed over for the current frame number. */
  #handOver: (() => void) | null = null;

  constructor(context: RunContext, output: Output) {
    this.#context = context;
    this.#output = output;
  }

  start(): void {
    if (this.#isStarted) return;
    this.#isStarted = true;
    // Mounting draws frame 0, so the loop begins with frame 1.
    this.#output.whenShown(() => this.#context.drawLoop((frame) => this.#show(frame), 1));
  }

  /** An effect may run again while the frame number stays; only its first `frame()` counts. */
  frame(handOver: () => void): void {
    if (this.#isStarted && this.#handOver) return;
    this.#handOver = handOver;
    handOver();
  }

  async #show(frame: number): Promise<void> {
    // Only mounting gives frame 0 its random numbers. Drawing nothing makes the stepper start anew.
    if (frame === 0) return;
    // No effect would run for the number that is on show already.
    if (frame === this.frameCount.get()) return this.#handOver?.();
    this.#handOver = null;
    this.frameCount.set(frame);
    await this.#output.arrived;
  }
}

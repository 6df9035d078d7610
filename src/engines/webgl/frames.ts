import { ProblemError } from "../../design/problem.ts";
import type { Device } from "../../gl/device/device.ts";
import type { FrameCallback, LiveFrame, RunContext } from "../../sandbox/engine.ts";
import type { RunDevice } from "./run-device.ts";

type Draw = () => unknown;

function noPicture(): never {
  const detail = "Call getDevice() and draw, before frame() or done().";
  throw new ProblemError({ headline: "The design handed over no picture.", detail });
}

/** The design's `drawLoop`, `frame` and `done`. */
export class Frames {
  readonly #context: RunContext;
  readonly #owner: RunDevice;
  #hasFrames = false;

  constructor(context: RunContext, owner: RunDevice) {
    this.#context = context;
    this.#owner = owner;
  }

  loop(callback: FrameCallback): void {
    // The stepper explains what is wrong with it.
    if (typeof callback !== "function") return this.#context.drawLoop(callback);
    this.#context.drawLoop((frameCount) =>
      this.#owner.survive(() => this.#call(callback, frameCount)),
    );
  }

  frame(draw: Draw | undefined): void {
    this.#hasFrames = true;
    this.#handOver(this.#context.frame, draw);
  }

  done(draw: Draw | undefined): void {
    this.#handOver(this.#context.done, this.#hasFrames ? undefined : draw);
  }

  async #call(callback: FrameCallback, frameCount: number): Promise<void> {
    const device = this.#owner.device;
    if (device) {
      if (device.isLoading) await device.whenLoaded();
      if (!this.#owner.intact()) return;
      device.beginFrame();
    }
    await callback(frameCount);
  }

  #handOver(to: RunContext["frame"], draw: Draw | undefined): void {
    if (typeof draw === "function") draw();
    if (!this.#owner.device) return to(noPicture);
    const device = this.#owner.intact();
    if (!device) return;
    to(() => device.canvas, this.#describe(device));
    device.beginFrame();
  }

  #describe(device: Device): LiveFrame {
    const { drawCalls, gpuTimeMs } = device.endFrame();
    return { drawCalls, gpuMs: typeof gpuTimeMs === "number" ? gpuTimeMs : null };
  }
}

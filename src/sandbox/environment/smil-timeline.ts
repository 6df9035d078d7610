import { realSmil } from "../natives.ts";

/** The browser keeps this time in 32 bits; rounded down, it would miss a `begin` on the frame. */
const ROUND_UP = 1 + 2 ** -23;

/** The SMIL time of one `<svg>` element. The browser has it paused, and only `seek` moves it. */
export class SmilTimeline {
  isPaused = false;
  timeMs = 0;

  readonly #svg: SVGSVGElement;
  #startMs: number;

  constructor(svg: SVGSVGElement, nowMs: number) {
    this.#svg = svg;
    this.#startMs = nowMs;
    realSmil.pause(svg);
  }

  seek(nowMs: number): void {
    if (this.isPaused) this.#startMs = nowMs - this.timeMs;
    this.timeMs = nowMs - this.#startMs;
    realSmil.setTime(this.#svg, (this.timeMs / 1000) * ROUND_UP);
  }

  setTime(nowMs: number, timeMs: number): void {
    this.timeMs = timeMs;
    this.#startMs = nowMs - timeMs;
    this.seek(nowMs);
  }
}

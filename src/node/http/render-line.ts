import { Slots } from "../slots.ts";
import { HttpError } from "./http-error.ts";

export interface LineOptions {
  /** How many stills at once. */
  concurrency: number;
  mostWaiting: number;
}

export interface Place {
  design: string;
  isLong: boolean;
}

/** A still that takes longer goes on beside the lane, so that a design that hangs holds up no other. */
const TURN_MS = 1000;
/** In times the lane's width: all stills at once, and those of one design. */
const OVERRUN = { all: 4, oneDesign: 2 };

/** Who renders when. Stills and videos have a lane each. */
export class RenderLine {
  /** The most that can be under way. */
  readonly width: number;

  readonly #options: LineOptions;
  readonly #long: Slots;
  readonly #quick: Slots;
  readonly #stills: Slots;
  readonly #stillsByDesign = new Map<string, Slots>();
  #waiting = 0;

  constructor(options: LineOptions) {
    const { concurrency } = options;
    const videos = Math.ceil(concurrency / 2);
    this.#options = options;
    this.#long = new Slots(videos);
    this.#quick = new Slots(concurrency);
    this.#stills = new Slots(concurrency * OVERRUN.all);
    this.width = videos + concurrency * OVERRUN.all;
  }

  /** Rejects at once where it would have to wait, and the line is full. */
  async run<Value>(place: Place, work: () => Promise<Value>, signal: AbortSignal): Promise<Value> {
    let isWaiting = true;
    const leave = (): void => {
      if (isWaiting) this.#waiting--;
      isWaiting = false;
    };
    const start = (): Promise<Value> => {
      leave();
      return work();
    };
    const refused = new AbortController();
    const waitSignal = AbortSignal.any([signal, refused.signal]);
    this.#waiting++;
    // Slots start work at once where they can.
    const result = place.isLong
      ? this.#long.run(start, waitSignal)
      : this.#runStill(place.design, start, waitSignal);
    if (isWaiting && this.#waiting > this.#options.mostWaiting) {
      leave();
      const message = `The line is full, at the limit of ${this.#options.mostWaiting} waiting. Try again, or raise --max-waiting.`;
      refused.abort(new HttpError("busy", message, { "Retry-After": "1" }));
    }
    return result.finally(leave);
  }

  #runStill<Value>(
    design: string,
    work: () => Promise<Value>,
    signal: AbortSignal,
  ): Promise<Value> {
    const own =
      this.#stillsByDesign.get(design) ?? new Slots(this.#options.concurrency * OVERRUN.oneDesign);
    this.#stillsByDesign.set(design, own);
    const takeTurn = async (): Promise<Value> => {
      let working: Promise<Value>;
      await this.#quick.run(() => {
        working = work();
        return new Promise<void>((endTurn) => {
          const timer = setTimeout(endTurn, TURN_MS);
          void Promise.allSettled([working]).then(() => endTurn(clearTimeout(timer)));
        });
      }, signal);
      return working!;
    };
    return own.run(() => this.#stills.run(takeTurn, signal), signal);
  }
}

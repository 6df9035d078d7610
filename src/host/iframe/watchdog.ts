/** `waiting`: the sandbox answers, but no frame comes. `hung`: it does not answer at all. */
export type Stall = "waiting" | "hung" | null;

export interface WatchdogOptions {
  limitMs: number;
  onStall: (stall: Stall) => void;
  /** The frame that a stall would now be in, if that is known. Not told for a preview. */
  onDrawing?: ((frame: number | null) => void) | undefined;
  /** Where the sandbox shares the page's thread, design code that holds it this long gets an error. */
  freezeMs?: number | undefined;
}

/** Times the sandbox's work since it last got anywhere. Time between requests does not count. */
export class Watchdog {
  readonly #options: WatchdogOptions;
  #fruitlessMs = 0;
  #stall: Stall = null;
  #excuses = 0;
  #excusedUntilMs = -Infinity;

  constructor(options: WatchdogOptions) {
    this.#options = options;
  }

  async watch<Value>(work: Promise<Value>, isProgress: (value: Value) => boolean): Promise<Value> {
    const { limitMs } = this.#options;
    const startMs = performance.now();
    const check = (): void => {
      const leftMs =
        this.#excuses > 0 ? limitMs : this.#excusedUntilMs + limitMs - performance.now();
      if (leftMs > 0) timer = setTimeout(check, leftMs);
      else this.#report("hung");
    };
    let timer = setTimeout(check, limitMs);
    let hasProgressed = true;
    try {
      const value = await work;
      hasProgressed = isProgress(value);
      return value;
    } finally {
      clearTimeout(timer);
      this.#fruitlessMs = hasProgressed
        ? 0
        : this.#fruitlessMs + performance.now() - Math.max(startMs, this.#excusedUntilMs);
      this.#report(this.#fruitlessMs >= limitMs ? "waiting" : null);
    }
  }

  /** The sandbox waits for this work of the host's, so it does not hang meanwhile. */
  excuse<Value>(work: Promise<Value>): Promise<Value> {
    this.#excuses++;
    return work.finally(() => {
      this.#excuses--;
      this.#excusedUntilMs = performance.now();
    });
  }

  #report(stall: Stall): void {
    if (stall === this.#stall) return;
    this.#stall = stall;
    this.#options.onStall(stall);
  }
}

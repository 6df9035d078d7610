/** A hitch up to this long is made up for; after a longer one, time starts again from now. */
const MOST_LATE_MS = 250;
/** Keeps a frame that is due right at a display refresh from slipping to the next one by jitter. */
const EARLY_MS = 2;
const RATE_WINDOW_MS = 1000;
const SLOW_SHARE = 0.9;

/** Counts the frames that are shown. */
export class RateMeter {
  readonly #frameRate: number;
  #window: { startMs: number; frames: number };

  /** Frames a second while that is below the design's rate, else null. */
  slowRate: number | null = null;

  constructor(frameRate: number, nowMs: number) {
    this.#frameRate = frameRate;
    this.#window = { startMs: nowMs, frames: 0 };
  }

  count(nowMs: number): void {
    this.#window.frames++;
    const windowMs = nowMs - this.#window.startMs;
    if (windowMs < RATE_WINDOW_MS) return;
    const rate = (this.#window.frames * 1000) / windowMs;
    this.slowRate = rate < this.#frameRate * SLOW_SHARE ? rate : null;
    this.#window = { startMs: nowMs, frames: 0 };
  }
}

/**
 * Says when each frame is due. Times count from one origin, so rounding never adds up to drift,
 * and a display slower than the design gets several frames per refresh.
 */
export class Pacer {
  readonly #frameRate: number;
  #originMs: number | null = null;
  #frames = 0;
  #meter: RateMeter | null = null;

  constructor(frameRate: number) {
    this.#frameRate = frameRate;
  }

  get slowRate(): number | null {
    return this.#meter?.slowRate ?? null;
  }

  isDue(nowMs: number): boolean {
    if (this.#originMs === null) {
      this.#originMs = nowMs;
      this.#meter = new RateMeter(this.#frameRate, nowMs);
    }
    return nowMs + EARLY_MS >= this.#dueMs();
  }

  /** Call it when moving on to the frame that was due. */
  advance(nowMs: number): void {
    const lateMs = nowMs - this.#dueMs();
    if (lateMs > MOST_LATE_MS) this.#originMs! += lateMs;
    this.#frames++;
    this.#meter!.count(nowMs);
  }

  #dueMs(): number {
    return this.#originMs! + ((this.#frames + 1) * 1000) / this.#frameRate;
  }
}

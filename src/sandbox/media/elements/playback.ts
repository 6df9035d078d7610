/** Absorbs rounding, so that a video of one second ends on the frame at one second. */
const EPSILON_SECONDS = 1e-6;

interface Motion {
  isPlaying: boolean;
  rate: number;
  loop: boolean;
}

/**
 * Where a media element is in its file, as a function of the frame clock. Reaching the end changes
 * nothing in it, so a direct seek may ask about any moment, in any order. All times are seconds.
 */
export class Playback {
  /** NaN until the file is open. */
  duration = NaN;

  #motion: Motion = { isPlaying: false, rate: 1, loop: false };
  #since = 0;
  #timeThen = 0;

  get rate(): number {
    return this.#motion.rate;
  }

  get loop(): boolean {
    return this.#motion.loop;
  }

  timeAt(now: number): number {
    const time = this.#unboundedAt(now);
    if (Number.isNaN(this.duration)) return Math.max(0, time);
    return Math.max(0, Math.min(time - this.roundAt(now) * this.duration, this.duration));
  }

  /** How often it has gone back to the start, since it was last changed. */
  roundAt(now: number): number {
    const { isPlaying, loop } = this.#motion;
    if (!loop || !isPlaying || !(this.duration > 0)) return 0;
    return Math.floor((this.#unboundedAt(now) + EPSILON_SECONDS) / this.duration);
  }

  hasEndedAt(now: number): boolean {
    return !this.loop && this.#unboundedAt(now) + EPSILON_SECONDS >= this.duration;
  }

  isPlayingAt(now: number): boolean {
    return this.#motion.isPlaying && !this.hasEndedAt(now);
  }

  seek(now: number, time: number): void {
    this.#restart(now);
    this.#timeThen = time;
  }

  change(now: number, changes: Partial<Motion>): void {
    const current = { ...this.#motion, isPlaying: this.isPlayingAt(now) };
    const { isPlaying, rate, loop } = { ...current, ...changes };
    if (isPlaying === current.isPlaying && rate === current.rate && loop === current.loop) return;
    this.#restart(now);
    this.#motion = { isPlaying, rate, loop };
  }

  #restart(now: number): void {
    const [time, isPlaying] = [this.timeAt(now), this.isPlayingAt(now)];
    this.#motion.isPlaying = isPlaying;
    this.#timeThen = time;
    this.#since = now;
  }

  #unboundedAt(now: number): number {
    const { isPlaying, rate } = this.#motion;
    return this.#timeThen + (isPlaying ? (now - this.#since) * rate : 0);
  }
}

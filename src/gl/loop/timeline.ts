/** Time that can be paused, set and run at another rate. */
export class Timeline {
  timeMs = 0;
  /** Negative runs backwards. */
  rate = 1;
  isPlaying = true;

  advance(elapsedMs: number): void {
    if (this.isPlaying) this.timeMs += elapsedMs * this.rate;
  }
}

import { realNow } from "../natives.ts";

/** A timer, or with `isAnimationFrame` a `requestAnimationFrame` callback. */
export interface Task {
  id: number;
  dueMs: number;
  callback: (timeMs: number) => void;
  repeatMs: number | null;
  isAnimationFrame: boolean;
}

/** Absorbs rounding, so that a timer of 1000 / 30 ms is due on every frame at 30 fps. */
const TOLERANCE_MS = 1e-3;

/** This many readings of a clock that stands still mean a loop that waits for time to pass. */
const SPIN_READINGS = 500_000;

/** Time as a design sees it: it moves only when the stepper sets the frame. */
export class Clock {
  readonly #frameRate: number;
  readonly #onSchedule: () => void;
  readonly #tasks = new Map<number, Task>();
  #lastId = 0;
  #timeMs = 0;
  /** What a new timer's delay counts from: inside a timer, that timer's own due time. */
  #baseMs = 0;
  #readings = 0;
  #spinStartMs = 0;

  constructor(frameRate: number, onSchedule: () => void) {
    this.#frameRate = frameRate;
    this.#onSchedule = onSchedule;
  }

  /** Every task that is scheduled from now on has a higher id. */
  get lastId(): number {
    return this.#lastId;
  }

  get tasks(): Task[] {
    return [...this.#tasks.values()];
  }

  /** The frame's exact time. */
  get timeMs(): number {
    return this.#timeMs;
  }

  /** The time for `performance.now` and `Date`. It creeps on in a loop that would else never end. */
  read(): number {
    if (++this.#readings < SPIN_READINGS) return this.#timeMs;
    if (this.#readings === SPIN_READINGS) this.#spinStartMs = realNow();
    return this.#timeMs + realNow() - this.#spinStartMs;
  }

  setFrame(frame: number): void {
    this.showFrame(frame);
    this.#baseMs = this.#timeMs;
  }

  /** Moves the time that the design reads, but not the time that new timers count from. */
  showFrame(frame: number): void {
    this.#timeMs = (frame * 1000) / this.#frameRate;
    this.#readings = 0;
  }

  /** Returns a function that shows this time again, or a later one. */
  mark(): (laterFrames: number) => void {
    const timeMs = this.#timeMs;
    return (laterFrames) => {
      this.showFrame(laterFrames);
      this.#timeMs += timeMs;
    };
  }

  setTimer(callback: () => void, delayMs: number, repeats: boolean): number {
    // At least 1 ms, or a timer that sets itself again would keep a frame from ending.
    const delay = delayMs >= 1 ? delayMs : 1;
    const repeatMs = repeats ? delay : null;
    return this.#add({ callback, dueMs: this.#baseMs + delay, repeatMs, isAnimationFrame: false });
  }

  requestFrame(callback: (timeMs: number) => void): number {
    const dueMs = this.#baseMs + 1000 / this.#frameRate;
    return this.#add({ callback, dueMs, repeatMs: null, isAnimationFrame: true });
  }

  cancel(id: number): void {
    this.#tasks.delete(id);
  }

  /** Of the tasks that `accepts`, the one due first. */
  earliest(accepts: (task: Task) => boolean): Task | undefined {
    let first: Task | undefined;
    for (const task of this.#tasks.values()) {
      if (accepts(task) && (!first || task.dueMs < first.dueMs)) first = task;
    }
    return first;
  }

  isDue(task: Task): boolean {
    return task.dueMs <= this.#timeMs + TOLERANCE_MS;
  }

  msUntil(task: Task): number {
    return Math.max(0, task.dueMs - this.#baseMs);
  }

  /** Runs a task unless it was cancelled. Timers that it sets count from `baseMs`. */
  fire(task: Task, baseMs: number): void {
    if (!this.#tasks.has(task.id)) return;
    if (task.repeatMs === null) this.#tasks.delete(task.id);
    else task.dueMs += task.repeatMs;
    this.#baseMs = baseMs;
    task.callback(this.#timeMs);
  }

  /** Runs `wait`, in which tasks fire early, and takes the time skipped off the tasks left over. */
  async aside(sinceId: number, wait: () => Promise<void>): Promise<void> {
    const startMs = this.#baseMs;
    await wait();
    const skippedMs = this.#baseMs - startMs;
    for (const task of this.#tasks.values()) if (task.id > sinceId) task.dueMs -= skippedMs;
    this.#baseMs = startMs;
  }

  #add(task: Omit<Task, "id">): number {
    const id = ++this.#lastId;
    this.#tasks.set(id, { id, ...task });
    this.#onSchedule();
    return id;
  }
}

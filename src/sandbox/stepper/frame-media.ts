import type { Environment } from "../environment/environment.ts";
import type { Needs, Progress } from "../media/picture-supply.ts";
import { RunMedia } from "../media/run-media.ts";
import type { RunOptions } from "./run-options.ts";
import { SoundLog } from "./sound-log.ts";

/** Ties a run's footage and sound to its frames. It is all that a run and its stepper know of media. */
export class FrameMedia {
  readonly sounds = new SoundLog();

  readonly #options: RunOptions;
  readonly #media: RunMedia;

  constructor(
    environment: Environment,
    options: RunOptions,
    needs: Needs,
    progress: Omit<Progress, "isPure">,
  ) {
    const { frameRate, timeline } = options.design.manifest;
    this.#options = options;
    this.#media = new RunMedia(environment, {
      ...progress,
      frameRate,
      needs,
      stillFrame: options.stillFrame ?? 0,
      isPure: timeline?.mode === "direct",
      notify: options.notify,
    });
  }

  /** The design has footage or sound that changes with time. */
  get isUsed(): boolean {
    return this.#media.isUsed;
  }

  /** The design waits for something that only passing time brings. */
  get isAwaited(): boolean {
    return this.#media.isAwaited;
  }

  /** The frame that first lacked a picture of footage. */
  get missedFrame(): number | null {
    return this.#media.supply.missedFrame;
  }

  /** Only a new run can draw the right picture. */
  get isSpent(): boolean {
    return this.#media.supply.isSpent;
  }

  /** Plays the video inputs. It resolves when the handler may be called. */
  start(currentFrame: () => number | undefined): Promise<void> {
    const { videos, keyed } = this.#options;
    return this.#media.start(videos, (video) => !keyed.isSetAside(video, currentFrame()));
  }

  /** For a frame that comes with no tick before it, and so has no time to decode in. */
  followClock(): void {
    this.#media.sync();
  }

  /** Call it once the clock is at the tick, and wait for it before the design draws. */
  prepare(tick: number, isJump: boolean): Promise<void> {
    this.#media.sync();
    return this.#media.prepare(tick, isJump);
  }

  /** Notes what sounds in the frame. False if its picture lacks footage, and must not be shown. */
  endFrame(frame: number): boolean {
    const { supply } = this.#media;
    this.sounds.add(frame, this.#media.listen());
    supply.end();
    return !supply.isSpoiled;
  }
}

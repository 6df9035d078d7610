// A design draws footage with no await, so each picture must be decoded before the design asks.
// What an element will show is known ahead, unless the design seeks and draws in one go. Such a
// picture is missing the first time: the frame is then spoiled, and drawn again with it at hand.
import { ProblemError } from "../../design/problems/problem.ts";
import type { Footage, Hold, Still } from "./footage.ts";

/** A picture that the design drew without warning. */
interface Need {
  footage: Footage;
  seconds: number;
  frame: number;
}

/** The needs that runs have found, by tick. The runs of one look share them. */
export type Needs = Map<number, Need[]>;

/** Where the run is. */
export interface Progress {
  /** The frame being drawn. */
  frame: () => number;
  /** Frames before it are not looked at. Infinity while they are only counted. */
  wantedFrame: () => number;
  /** No frame depends on those before it. */
  isPure: boolean;
}

export const SET_UP_TICK = -1;

const MOST_HELD_BYTES = 512 * 1024 * 1024;
const NO_ROOM_NOTICE =
  "The design draws more footage in one go than fits in memory, so what its earlier frames left on the canvas may be missing. Use drawLoop.";
const NO_ROOM = {
  headline: "One frame draws more pictures of footage than fit in memory.",
  detail: "After setting currentTime, await the video's seeked event before you draw it.",
};

/** Hands one run its pictures, and knows when one was not there. */
export class PictureSupply {
  /** The frame that first lacked a picture which should have been there. */
  missedFrame: number | null = null;
  /** Only a new run can draw the right picture. */
  isSpent = false;

  readonly #needs: Needs;
  readonly #progress: Progress;
  readonly #notify: (text: string) => void;
  #tick = SET_UP_TICK;
  #holds: Hold[] = [];
  #overflow = new Set<Need>();
  /** The tick in which a picture was first missing. */
  #spoiledTick: number | null = null;
  /** The spoiled tick is run again, and the design has not yet asked for a picture. */
  #isRepeating = false;
  #isSkipping = false;

  constructor(needs: Needs, progress: Progress, notify: (text: string) => void) {
    this.#needs = needs;
    this.#progress = progress;
    this.#notify = notify;
  }

  get hasNeeds(): boolean {
    return this.#needs.size > 0;
  }

  /** What is drawn now is not to be shown. */
  get isSpoiled(): boolean {
    return this.#spoiledTick !== null || this.#isRepeating;
  }

  /** Nobody will see what is drawn now, so nothing is decoded for it. */
  get isSkipping(): boolean {
    return this.#isSkipping || this.#spoiledTick !== null;
  }

  /** Resolves when the pictures that earlier runs needed in this tick are decoded. */
  begin(tick: number, isJump: boolean): Promise<unknown> {
    const { frame, wantedFrame, isPure } = this.#progress;
    if (!this.isSpent && (isJump || (isPure && this.missedFrame === null))) {
      this.#isRepeating = this.#spoiledTick === tick && this.missedFrame !== null;
      this.#spoiledTick = this.missedFrame = null;
    }
    // A still is looked at even by a count, and ends in its set-up or its first tick.
    this.#isSkipping = tick > 0 && (isPure ? frame() < wantedFrame() : wantedFrame() === Infinity);
    this.#tick = tick;
    const before = this.#holds;
    this.#holds = this.isSkipping || !this.hasNeeds ? [] : this.#holdNeeds();
    for (const hold of before) hold.release();
    return Promise.all(this.#holds.map(({ still }) => still));
  }

  /** Call it when the design has handed over a frame. */
  end(): void {
    // The design keeps a copy of the picture that was missing, and did not ask again.
    this.isSpent ||= this.#isRepeating;
  }

  /** `isForeseen`: the picture is decoded ahead in any tick that is not skipped. */
  take(footage: Footage, seconds: number, isForeseen: boolean): Still | undefined {
    const wasPassedOver = footage.isInMarkup && !footage.isDrawn;
    const still = footage.find(seconds);
    footage.isDrawn = true;
    this.#isRepeating = false;
    if (this.#isSkipping) {
      if (!still) this.#spoiledTick ??= this.#tick;
      return still;
    }
    const need = isForeseen && !wasPassedOver ? null : this.#note(footage, seconds);
    if (still) return still;
    if (!need || !this.#overflow.has(need) || need.frame > this.#progress.wantedFrame())
      this.miss();
    else if (need.frame < this.#progress.wantedFrame()) this.#notify(NO_ROOM_NOTICE);
    else throw new ProblemError(NO_ROOM);
    return undefined;
  }

  /** Spoils what is being drawn, for want of something that will be there the next time. */
  miss(): void {
    if (this.#spoiledTick === null) this.missedFrame = this.#progress.frame();
    this.#spoiledTick ??= this.#tick;
    this.isSpent ||= this.#tick === SET_UP_TICK;
  }

  dispose(): void {
    for (const hold of this.#holds.splice(0)) hold.release();
  }

  #note(footage: Footage, seconds: number): Need {
    const needs = this.#needs.get(this.#tick) ?? [];
    this.#needs.set(this.#tick, needs);
    const frame = this.#progress.frame();
    const isSame = (need: Need): boolean =>
      need.frame === frame && need.footage === footage && need.seconds === seconds;
    return needs.findLast(isSame) ?? needs[needs.push({ footage, seconds, frame }) - 1]!;
  }

  /** A design that seeks by the same step in every frame is taken to go on so. */
  #guessNeeds(): Need[] {
    const [earlier = [], last = []] = [2, 1].map((back) => this.#needs.get(this.#tick - back));
    if (earlier.length !== last.length || this.#tick < 2) return [];
    return last.map(({ footage, seconds, frame }, index) => ({
      footage,
      seconds: Math.max(0, 2 * seconds - earlier[index]!.seconds),
      frame: frame + 1,
    }));
  }

  /** A plain loop draws all its frames in one tick. Where they do not fit, the wanted ones come first. */
  #holdNeeds(): Hold[] {
    const needs = this.#needs.get(this.#tick) ?? this.#guessNeeds();
    const wantedFrame = this.#progress.wantedFrame();
    const isEarly = ({ frame }: Need): number => Number(frame < wantedFrame);
    let bytes = 0;
    const isPastLimit = ({ footage }: Need): boolean =>
      (bytes += footage.bytesPerStill) > MOST_HELD_BYTES;
    this.#overflow = new Set(needs.toSorted((a, b) => isEarly(a) - isEarly(b)).filter(isPastLimit));
    return needs
      .filter((need) => !this.#overflow.has(need))
      .sort((a, b) => a.seconds - b.seconds)
      .map(({ footage, seconds }) => footage.hold(seconds));
  }
}

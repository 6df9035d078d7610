import type { Outcome, Reply, Requests } from "../../protocol/requests.ts";
import { FaultError } from "../fault.ts";
import type { Needs } from "../media/picture-supply.ts";
import { realNow, within } from "../natives.ts";
import type { Picture } from "../pictures/picture.ts";
import { FrameCache } from "./frame-cache.ts";
import { Losses } from "./losses.ts";
import { PixelRatio } from "./pixel-ratio.ts";
import { canRedraw, hasEnough, pick, refine } from "./redraws.ts";
import { Run } from "./run.ts";
import type { RunOptions } from "./run-options.ts";

type Request = Requests["reach"];

const CANNOT_PICK =
  "Picking needs a webgl design that can draw its frame again. Set timeline: true, or pass the drawing to frame(() => { … }) or done(() => { … }).";

const FOOTAGE_MISSED = {
  headline: "The design's footage could not be decoded in time to be drawn.",
  detail:
    "After setting a video's src or currentTime, await its loadeddata or seeked event before you draw it.",
};

/**
 * Comes to any frame of one design, with one set of inputs and one seed. Playing, scrubbing and
 * exporting all go through `reach`, which is why they agree.
 */
export class Stepper {
  /** What the last `reach` came to; the stepper closes it. */
  picture: Picture | null = null;

  readonly #options: RunOptions;
  readonly #cache: FrameCache;
  readonly #losses = new Losses();
  readonly #pixelRatio: PixelRatio;
  readonly #needs: Needs = new Map();
  #run: Run | null = null;
  /** The step in progress. It may outlast a `reach`, when the design is waiting for something. */
  #work: Promise<void> | null = null;
  /** What the last jump found instead of a frame. */
  #miss: { frame: number; result: "end" | "nothing" } | null = null;
  #length: number | null = null;
  #still: Picture | null = null;

  constructor(options: RunOptions, cacheBytes: number) {
    this.#options = options;
    this.#pixelRatio = new PixelRatio(options.design);
    this.#cache = new FrameCache(cacheBytes);
  }

  async reach(request: Request): Promise<Outcome> {
    const deadlineMs = realNow() + request.budgetMs;
    this.#run?.buffer.want(this.#run.isStill ? 0 : wantedFrame(request));
    this.#run?.media.sounds.keepFrom(request.frame);
    const outcome = await this.#workUntil(deadlineMs, request);
    if (outcome.status !== "frame") return outcome;
    const playing = await (this.picture
      ? this.picture.playing
      : this.#run?.media.sounds.at(request.frame));
    return { ...outcome, ...(playing?.length && { playing }) };
  }

  async #workUntil(deadlineMs: number, request: Request): Promise<Outcome> {
    for (;;) {
      if (this.#work) await within(deadlineMs - realNow(), this.#work);
      const outcome = this.#tryToFinish(request);
      if (outcome) return outcome;
      if (this.#work) return this.#partial();
      this.#advance(request);
      if (realNow() < deadlineMs) continue;
      // Out of time, but a frame that was drawn at once should not cost another round trip.
      if (this.#work) await within(0, this.#work);
      return this.#tryToFinish(request) ?? this.#partial();
    }
  }

  /** Ask for the frame with `forPicking` first. */
  async pick(point: Requests["pick"]): Promise<Reply<"pick">> {
    await this.#work;
    const picked = await pick(this.#run, point);
    if (picked === undefined) this.#options.notify(CANNOT_PICK);
    return picked ? { id: picked.id, position: [...picked.position] } : null;
  }

  /** Drops the run and every picture, so that all that follows is drawn anew. */
  restart(): void {
    this.#dropRun();
    this.#cache.clear();
    this.picture = this.#still = this.#miss = this.#length = null;
  }

  protected get hasJumped(): boolean {
    return this.#run?.hasJumped ?? false;
  }

  protected get usesMedia(): boolean {
    return this.#run?.media.isUsed ?? false;
  }

  /** Keeps the run, so that a frame asked for again is drawn again by it. */
  protected forgetPictures(): void {
    this.#cache.clear();
    this.picture = null;
  }

  /** Waits for the step in progress, and gives the run; null if the step outlasts the budget. */
  protected async runAfterStep(budgetMs: number): Promise<Run | null> {
    if (this.#work) await within(budgetMs, this.#work);
    return this.#work ? null : this.#run;
  }

  #partial(): Outcome {
    const samples = this.#run?.latest?.details.redrawable?.samples.drawn;
    return { status: "partial", reached: this.#run?.frames ?? 0, samples };
  }

  /** Takes in what the last step has brought. Null if the request needs more steps. */
  #tryToFinish(request: Request): Outcome | null {
    if (this.#run?.lost) this.restart();
    // The error may come of the picture that was missing.
    if (this.#run?.fault && this.#run.media.missedFrame !== null && !this.#work) this.#dropRun();
    this.#losses.check();
    if (this.#run?.fault && isFaultInTheWay(this.#run, request))
      throw new FaultError(this.#run.fault);
    const isFresh = this.#collect(request);
    if (!this.#hasArrived(request, isFresh)) return this.#end(request);
    this.picture = this.#pictureFor(request);
    this.#losses.forget();
    return this.#arrival();
  }

  /** Moves the wanted picture from the run to the cache, and says whether there was one. */
  #collect({ frame, use }: Request): boolean {
    const run = this.#run;
    if (!run) return false;
    if (run.isDone && !run.isStill) this.#length = run.frames;
    if (use === "count" && !run.isStill) return false;
    const index = run.isStill ? 0 : frame;
    const picture = run.buffer.take(index);
    if (!picture) return false;
    picture.playing = run.media.sounds.at(index);
    this.#cache.add(index, picture);
    if (run.isStill) this.#still = picture;
    return true;
  }

  #pictureFor({ frame, use }: Request): Picture | null {
    return this.#still ?? (use === "count" ? null : (this.#cache.get(frame) ?? null));
  }

  #hasArrived(request: Request, isFresh: boolean): boolean {
    const { frame, use } = request;
    if (this.#still) return hasEnough(this.#still.samples, request);
    if (use === "count") return (this.#run?.frames ?? 0) > frame;
    const picture = this.#cache.get(frame);
    const isStale =
      request.forPicking && !isFresh && picture?.samples && !canRedraw(this.#run, frame);
    return picture !== undefined && !isStale && hasEnough(picture.samples, request);
  }

  /** Null unless the design is known to end before the frame. */
  #end({ frame, seek }: Request): Outcome | null {
    const length = this.#length;
    if (length !== null && frame >= length) return { status: "end", length };
    const isMissed =
      seek === "direct" && this.#miss?.frame === frame && this.#miss.result === "end";
    return isMissed ? { status: "end", length: null } : null;
  }

  #arrival(): Outcome {
    const { picture } = this;
    const latest = this.#run?.latest;
    return {
      status: "frame",
      size: picture && { width: picture.width, height: picture.height },
      isStill: this.#still !== null,
      canJump: this.#run?.canJump ?? false,
      cached: this.#still ? [] : this.#cache.ranges,
      stats: latest
        ? {
            frameMs: latest.frameMs,
            drawCalls: latest.details.drawCalls,
            gpuMs: latest.details.gpuMs,
          }
        : null,
      samples: picture?.samples,
      tiles: picture?.tile?.count,
    };
  }

  /** Starts the one step that brings the frame nearer. */
  #advance(request: Request): void {
    const { frame, seek } = request;
    const old = this.#run;
    if (old && this.#cache.get(old.isStill ? 0 : frame) && canRedraw(old, frame)) {
      return this.#start(request, frame, () => refine(old, request));
    }
    if (old && isScouting(old, request)) return this.#start(request, old.frames, () => old.step());
    const isSpent = old?.media.isSpent && request.use !== "count";
    const isUsable = old !== null && !old.fault && !old.isStill && !isSpent;
    const isOnTheWay = isUsable && !old.hasJumped && !old.isDone && old.frames <= frame;
    // A callback that drew nothing when called directly may still get there by playing.
    const mayJump = isUsable && seek === "direct" && old.canJump && this.#miss?.frame !== frame;

    if (mayJump && !(isOnTheWay && old.frames === frame)) {
      return this.#start(request, frame, async () => {
        const result = await old.jump(frame);
        if (this.#run === old) this.#miss = result === "frame" ? null : { frame, result };
      });
    }
    if (!isOnTheWay) this.#dropRun();
    const run = (this.#run ??= new Run(this.#options, this.#pixelRatio, this.#needs));
    run.buffer.want(wantedFrame(request));
    run.media.sounds.keepFrom(frame);
    this.#start(request, run.frames, () => run.step());
  }

  #start({ use }: Request, frame: number, step: () => Promise<void>): void {
    if (use !== "show") this.#options.onDrawing?.(frame);
    const work = step().finally(() => {
      if (this.#work === work) this.#work = null;
    });
    this.#work = work;
  }

  #dropRun(): void {
    if (this.#run?.lost) this.#losses.add(this.#run.lost, this.#run.frames);
    const missedFrame = this.#run?.media.missedFrame ?? null;
    if (missedFrame !== null) this.#losses.add(this.#run!.fault ?? FOOTAGE_MISSED, missedFrame);
    this.#run?.dispose();
    this.#run = this.#work = null;
  }
}

function wantedFrame({ frame, use }: Request): number {
  return use === "count" ? Infinity : frame;
}

/**
 * A run that lacked a picture of footage has to be played again. First it goes on, unseen, to find
 * what later frames need, so that a design which does so in every frame is seldom started anew.
 */
function isScouting(
  { media, frames, fault, isDone, hasJumped }: Run,
  { seek, use }: Request,
): boolean {
  const { missedFrame } = media;
  if (missedFrame === null || seek === "direct" || use === "count") return false;
  return !fault && !isDone && !hasJumped && frames > 0 && frames < 2 * missedFrame + 3;
}

/** Whether a new run would meet this run's error again on its way to the frame. */
function isFaultInTheWay({ fault, hasJumped, canJump }: Run, { frame, seek }: Request): boolean {
  if (fault?.frame === undefined) return true;
  if (seek === "direct" && (hasJumped || canJump)) return frame === fault.frame;
  return !hasJumped && frame >= fault.frame;
}

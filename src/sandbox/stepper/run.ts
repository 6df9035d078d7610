import { ProblemError } from "../../design/problems/problem.ts";
import type { Problem } from "../../design/problems/problem.ts";
import { viewportOf } from "../../design/inputs/values.ts";
import { copyDelivered } from "../copy-delivered.ts";
import type { Fault } from "../../protocol/messages.ts";
import { vectorMode } from "../drawing/vector-mode.ts";
import type { FrameCallback, FrameDetails, RunContext, Surface } from "../engine.ts";
import { Environment } from "../environment/environment.ts";
import { runMicrotasks } from "../environment/observers/microtasks.ts";
import { lendPage } from "../environment/page-globals.ts";
import { SET_UP_STREAM } from "../environment/random.ts";
import { toFault } from "../fault.ts";
import type { Needs } from "../media/picture-supply.ts";
import { realNow } from "../natives.ts";
import { keepCopiesOnGpu } from "../pictures/canvas-picture.ts";
import { FrameBuffer } from "./frame-buffer.ts";
import { FrameMedia } from "./frame-media.ts";
import { InputWait } from "./input-wait.ts";
import type { PixelRatio } from "./pixel-ratio.ts";
import type { RunOptions } from "./run-options.ts";

const NOT_MEASURED: Problem = { headline: "The size of the design's canvas could not be found." };

const kept = new Map<string, unknown>();

function keep<Value>(name: string, make: () => Value): Value {
  if (!kept.has(name)) kept.set(name, make());
  return kept.get(name) as Value;
}

/** Set-up that has woken this often without finishing is waiting for time itself to pass. */
const MOST_SET_UP_TASKS = 120;

/**
 * One life of a design, from evaluating its modules to `done()`. It moves only when told to, one
 * tick of the frame clock at a time. A tick usually makes one frame, but may make none or many.
 */
export class Run {
  readonly buffer = new FrameBuffer((surface) =>
    this.#hasPixelRatio ? this.#pixelRatio.designSize(surface) : undefined,
  );
  readonly media: FrameMedia;
  /** How many frames have come in order. */
  frames = 0;
  /** The design called `done()` in order, so `frames` is its length. */
  isDone = false;
  /** The frame callback was called out of order, so the run's state is not that of any frame. */
  hasJumped = false;
  /** The last frame, once the design has called `done()` after it, in order or in a jump. */
  lastFrame: number | null = null;
  fault: Fault | null = null;
  /** Why the engine has asked for a new run. */
  lost: Problem | null = null;
  /** The frame just handed over, until the run moves on. Null if the engine gives no details. */
  latest: { frame: number; surface: () => Surface; details: FrameDetails; frameMs: number } | null =
    null;

  readonly #options: RunOptions;
  readonly #environment: Environment;
  readonly #pixelRatio: PixelRatio;
  readonly #inputWait: InputWait;
  /** The design has asked for the pixel ratio, at a scale other than 1 or for vectors. */
  #hasPixelRatio = false;
  #phase: "new" | "set-up" | "between" | "tick" = "new";
  #tick = 0;
  #loop: FrameCallback | null = null;
  #loopCalls = 0;
  #frameStartMs = 0;
  /** The frame being drawn, which an error belongs to. Undefined during the set-up, and for a still. */
  #currentFrame: number | undefined;
  #jump: { frame: number; result: "frame" | "end" | "nothing" } | null = null;

  constructor(options: RunOptions, pixelRatio: PixelRatio, needs: Needs) {
    this.#options = options;
    this.#pixelRatio = pixelRatio;
    this.#environment = new Environment({
      seed: options.seed,
      frameRate: options.design.manifest.frameRate,
      viewport: viewportOf(options.inputs),
      region: options.design.region,
      ownsWebgl: !options.design.manifest.capabilities.webgl,
      notify: options.notify,
      onLost: (problem) => this.#restart(problem),
      onError: (error) => this.#fail(error),
    });
    lendPage(this.#environment);
    this.media = new FrameMedia(this.#environment, options, needs, {
      frame: () => this.#jump?.frame ?? this.frames,
      wantedFrame: () => this.buffer.wantedFrame,
    });
    this.#inputWait = new InputWait(options, this.#environment, {
      isSettled: () => this.#isOver || this.isDone || this.hasJumped || this.frames > 0,
      hasLoop: () => this.#loop !== null,
    });
    keepCopiesOnGpu(options.isPreview);
    for (const face of options.fonts) document.fonts.add(face);
    for (const notice of options.inputNotices) options.notify(notice);
  }

  get isStill(): boolean {
    return this.isDone && this.frames === 0;
  }

  /** Jumping needs a `drawLoop` that makes one frame a call. The call under way may have made its frame. */
  get canJump(): boolean {
    const ahead = this.frames - this.#loopCalls;
    const isInStep = this.isDone || ahead === 0 || (ahead === 1 && this.#phase === "tick");
    return this.#loop !== null && isInStep && !this.isStill;
  }

  /** Something waits for the next tick. */
  get #hasTick(): boolean {
    return this.#loop !== null || this.#environment.clock.tasks.length > 0 || this.media.isAwaited;
  }

  get #isOver(): boolean {
    return this.fault !== null || this.lost !== null || this.#environment.isDisposed;
  }

  /** Sets the design up, or runs its next tick. Errors go to `fault`. */
  async step(): Promise<void> {
    this.#beginFrame();
    if (this.#phase === "new") await this.#setUp();
    else if (this.#hasTick) await this.#runTick();
    else await this.#environment.idle().then(() => this.#environment.settle());
    if (this.frames === 0) await this.#inputWait.afterTick(this.#tick);
    this.#phase = "between";
    this.#environment.contexts.check();
    if (this.#isOver) return;
    for (const failure of this.#environment.loadFailures) this.#options.notify(failure);
  }

  /** Calls the frame callback once, with this frame. */
  async jump(frame: number): Promise<"frame" | "end" | "nothing"> {
    const jump = (this.#jump = { frame, result: "nothing" });
    this.hasJumped = true;
    this.#beginFrame();
    this.#currentFrame = frame;
    const tick = this.#tick - this.#loopCalls + frame;
    await this.#moveTo(tick, true);
    if (!this.#isOver) await this.#callLoop(frame, tick);
    this.#jump = null;
    this.#environment.contexts.check();
    return jump.result;
  }

  /** Runs code of the design with the frame's time held. Errors go to `fault`. */
  call(work: () => unknown): Promise<void> {
    const environment = this.#environment;
    let hasReturned = false;
    const call = async (): Promise<void> => {
      await work();
      hasReturned = true;
      environment.changed.fire();
    };
    return environment.holdTime(
      () => void call().catch(environment.fail),
      () => hasReturned || this.#isOver,
    );
  }

  dispose(): void {
    this.#environment.dispose();
    this.buffer.want(Infinity);
  }

  async #setUp(): Promise<void> {
    const environment = this.#environment;
    let hasReturned = false;
    const runHandler = async (): Promise<void> => {
      const { engine, design } = await this.#options.design.instantiate();
      if (this.#isOver) return;
      await this.media.start(() => this.#currentFrame);
      if (this.#isOver) return;
      environment.random.useStream(SET_UP_STREAM);
      const context = this.#createContext(design.handler as RunContext["handler"]);
      await this.#inputWait.runEngine(engine, context);
      hasReturned = true;
      environment.changed.fire();
    };
    this.#phase = "set-up";
    await environment.holdTime(
      () => void runHandler().catch(environment.fail),
      (firedTasks) =>
        this.#isOver ||
        this.isDone ||
        this.frames > 0 ||
        this.#loop !== null ||
        (hasReturned && environment.clock.tasks.some((task) => task.isAnimationFrame)) ||
        (environment.clock.tasks.length === 0 && this.media.isAwaited) ||
        firedTasks >= MOST_SET_UP_TASKS,
    );
  }

  /** Sets the clock, and brings footage and sound to that moment. */
  #moveTo(tick: number, isJump = false): Promise<void> {
    this.#environment.setFrame(tick);
    return this.media.prepare(tick, isJump);
  }

  /** Timers, then animation frames, then the frame callback: the order of a browser's frame. */
  async #runTick(): Promise<void> {
    const environment = this.#environment;
    const { clock } = environment;
    const tick = Math.max(this.#tick, this.frames);
    const framesBefore = (this.#currentFrame = this.frames);
    const waiting = new Set(clock.tasks);
    const isRunning = (): boolean => !this.#isOver && !this.isDone;
    this.#phase = "tick";
    await this.#moveTo(tick);
    if (environment.animations.hasEvents) await environment.settle();

    while (isRunning()) {
      // Once a frame has come, no timer runs twice: a loop on short timers gives one frame a tick.
      const timer = clock.earliest(
        (task) =>
          !task.isAnimationFrame &&
          clock.isDue(task) &&
          (this.frames === framesBefore || waiting.has(task)),
      );
      if (!timer) break;
      waiting.delete(timer);
      environment.fire(timer, timer.dueMs);
      await environment.settle();
    }
    for (const task of this.frames === framesBefore ? clock.tasks : waiting) {
      if (!task.isAnimationFrame || !isRunning()) continue;
      environment.fire(task, clock.timeMs);
      await environment.settle();
    }
    if (this.#loop && isRunning()) {
      await this.#callLoop(this.#loopCalls, tick);
      // A call that threw before its frame is not counted, so that a direct seek can get past it.
      if (this.isDone || (this.fault && this.frames === framesBefore)) return;
      this.#loopCalls++;
    }
    this.#tick = tick + 1;
  }

  #callLoop(frameCount: number, tick: number): Promise<void> {
    this.#environment.setFrame(tick);
    return this.call(() => this.#loop?.(frameCount));
  }

  #createContext(handler: RunContext["handler"]): RunContext {
    const environment = this.#environment;
    const root = document.createElement("div");
    document.body.append(root);
    const { design, seed, scale, images, isPreview, memory, keyed } = this.#options;
    const inputs = copyInputs(this.#options.inputs);
    const context: RunContext = {
      handler,
      inputs,
      frameRate: design.manifest.frameRate,
      isPreview,
      readPixelRatio: () => {
        const vectors = vectorMode();
        if (scale === 1 && !vectors) return 1;
        this.#hasPixelRatio = true;
        if (scale === 1 && vectors) return this.#pixelRatio.forVectors(vectors, viewportOf(inputs));
        return this.#pixelRatio.at(scale);
      },
      createCanvas: () => this.#options.canvases?.take(context) ?? document.createElement("canvas"),
      root,
      frame: (surface, details) => this.#frame(surface, details),
      done: (surface, details) => this.#done(surface, details),
      catchUp: () => {
        if (this.#isOver) return;
        runMicrotasks();
        environment.observers.flush();
      },
      drawLoop: (callback, firstFrame) => {
        if (typeof callback !== "function") {
          const detail = "Write drawLoop((frameCount) => { … })";
          throw new ProblemError({ headline: "drawLoop needs a function.", detail });
        }
        this.#loop = callback;
        if (typeof firstFrame === "number") {
          this.#loopCalls = firstFrame;
          this.#tick = Math.max(this.#tick, firstFrame);
        }
        environment.changed.fire();
      },
      notify: this.#options.notify,
      fail: environment.fail,
      restart: (problem) => this.#restart(problem),
      onDispose: (cleanUp) => environment.onDispose(cleanUp),
      gpu: {
        scale,
        tile: this.#options.tile(),
        images,
        waitFor: (work) => void environment.track(work).catch(environment.fail),
        keep,
      },
      redraw: {
        isPure: design.manifest.timeline?.mode === "direct",
        markMoment: () => environment.markMoment(),
        keys: keyed.attach(inputs, () => this.#currentFrame),
      },
      mechanic: {
        seed,
        memory: structuredClone(memory),
        carryOver: (changes) => {
          if (!this.#isOver) this.#options.onCarryover(changes);
        },
      },
    };
    return context;
  }

  #restart(problem: Problem): void {
    if (this.#isOver) return;
    this.lost = problem;
    this.#options.onLost();
    this.#environment.changed.fire();
  }

  #beginFrame(): void {
    this.latest = null;
    this.#frameStartMs = realNow();
  }

  #offer(frame: number, surface: () => Surface, details: FrameDetails | undefined): void {
    if (this.#hasPixelRatio && !this.#pixelRatio.accept(surface))
      return this.#restart(NOT_MEASURED);
    const checked = (): Surface => {
      const picture = surface();
      this.#environment.contexts.check(picture);
      return picture;
    };
    this.buffer.offer(frame, checked, details);
    if (!this.media.endFrame(frame)) this.buffer.take(frame)?.close();
    else if (details)
      this.latest = { frame, surface, details, frameMs: realNow() - this.#frameStartMs };
  }

  #frame(surface: () => Surface, details?: FrameDetails): void {
    if (this.#isOver) return;
    if (this.#jump?.result === "nothing") {
      this.#offer(this.#jump.frame, surface, details);
      this.#jump.result = "frame";
    } else if (!this.hasJumped && !this.isDone) {
      this.#offer(this.frames, surface, details);
      this.frames++;
      if (this.#phase !== "tick") {
        // In a plain loop no tick comes between frames, so each frame moves time on by itself.
        this.#currentFrame = this.frames;
        this.#environment.clock.showFrame(Math.max(this.#tick, this.frames));
        this.#environment.animations.sync();
        this.media.followClock();
        this.#environment.random.useStream(this.frames);
      }
    }
    this.#environment.changed.fire();
  }

  #done(surface: () => Surface, details?: FrameDetails): void {
    if (this.#isOver) return;
    if (this.#jump?.result === "nothing") {
      this.#jump.result = "end";
    } else if (this.#jump?.result === "frame") {
      this.lastFrame = this.#jump.frame;
    } else if (!this.hasJumped && !this.isDone) {
      if (this.frames === 0) {
        this.buffer.want(0);
        this.#offer(0, surface, details);
        this.#currentFrame = undefined;
      }
      this.isDone = true;
      this.lastFrame = this.frames - 1;
    }
    this.#environment.changed.fire();
  }

  #fail(error: unknown): void {
    // If a canvas has lost its context, the error is not the design's, and the run starts again.
    this.#environment.contexts.check();
    if (this.fault || this.lost) return;
    const fault = toFault(error);
    const { loadFailures, changed } = this.#environment;
    const detail = [fault.detail, ...loadFailures].filter(Boolean).join("\n") || undefined;
    this.fault = { ...fault, detail, frame: this.#currentFrame };
    this.#options.onFault(this.fault);
    changed.fire();
  }
}

/** A copy for each run, so that a design that changes its inputs does not change the next run's. */
function copyInputs(inputs: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(inputs).map(([name, value]) => [name, copyDelivered(value)]),
  );
}

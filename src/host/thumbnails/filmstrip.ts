import { createStore } from "zustand/vanilla";
import { ProblemError, toProblem } from "../../design/problems/problem.ts";
import { STOPPED_HEADLINE } from "../../protocol/loop-guard.ts";
import { openComposition } from "../composition.ts";
import type { Composition } from "../composition.ts";
import type { Sandbox } from "../iframe/sandbox.ts";
import { sharesThread } from "../iframe/shared-thread.ts";
import { pause } from "../pause.ts";
import type { Player } from "../player/player.ts";
import type { SideTools } from "../player/side-work.ts";
import { reachFrame } from "../reach-frame.ts";
import { watchSpareTime } from "./spare-time.ts";
import type { SpareTime } from "./spare-time.ts";

export interface Thumbnail {
  frame: number;
  /** Null where the design fails, or has ended. */
  picture: Blob | null;
  /** It shows an earlier look, until it is drawn again. */
  isStale: boolean;
}

const SIDE_PX = 320;
const SLICE_MS = 8;
const MOST_KEPT = 300;
/** The strip gets this much drawing for each look. A long replay leaves its far end empty. */
const PATIENCE_MS = 15_000;
/** The sandbox stays for this long after its last picture, since the pointer may move on. */
const LINGER_MS = 1500;
const POLL_MS = 30;
/** Below the preview's own limit, so that a loop at a later frame is never blamed on the one on show. */
const LIMITS = { limitMs: sharesThread() ? 20_000 : 2500, freezeMs: 5000 };

/** Small pictures of the open design's frames, drawn in a sandbox of their own when the preview can spare the time. */
export class Filmstrip {
  readonly store = createStore<ReadonlyMap<number, Thumbnail>>(() => new Map());

  readonly #player: Player;
  /** Null while it is closed. */
  #spareTime: SpareTime | null = null;
  #job: AbortController | null = null;
  #strip: readonly number[] = [];
  #peeked: number | null = null;
  #stripMs = 0;
  /** The version of the code that hung, or had a loop stopped. It is not tried again. */
  #hungVersion: Composition["bundle"]["version"] | null = null;

  constructor(player: Player) {
    this.#player = player;
  }

  /** It draws until the returned function is called. */
  open(): () => void {
    const closed = new AbortController();
    const stopWatching = this.#player.onComposition(() => this.#outdate());
    this.#spareTime = watchSpareTime(this.#player.store, closed.signal);
    this.#wake();
    return () => {
      stopWatching();
      closed.abort();
      this.#job?.abort();
      this.#spareTime = this.#job = null;
    };
  }

  /** The frames of the strip, in order. */
  want(frames: readonly number[]): void {
    this.#strip = frames;
    this.#wake();
  }

  /** The frame under the pointer, which comes first. */
  peek(frame: number | null): void {
    this.#peeked = frame;
    this.#wake();
  }

  #outdate(): void {
    this.#job?.abort();
    this.#job = null;
    this.#stripMs = 0;
    const old = [...this.store.getState().values()];
    if (old.some(({ isStale }) => !isStale)) {
      this.store.setState(new Map(old.map((it) => [it.frame, { ...it, isStale: true }])), true);
    }
    this.#wake();
  }

  #next(): number | undefined {
    const isMissing = (frame: number): boolean => this.store.getState().get(frame)?.isStale ?? true;
    if (this.#peeked !== null && isMissing(this.#peeked)) return this.#peeked;
    return this.#stripMs < PATIENCE_MS ? this.#strip.find(isMissing) : undefined;
  }

  #wake(): void {
    if (this.#job || !this.#spareTime || this.#next() === undefined) return;
    const job = (this.#job = new AbortController());
    this.#work(job.signal).then(
      () => {
        if (this.#job === job) this.#job = null;
        this.#wake();
      },
      // The job stays in place, so that nothing is tried until the look or the code changes.
      () => {},
    );
  }

  async #work(signal: AbortSignal): Promise<void> {
    await this.#spareTime?.(signal);
    const composition = await this.#player.currentComposition();
    const version = composition?.bundle.version;
    if (!composition || version === this.#hungVersion) throw new Error("Nothing can be drawn.");
    await this.#player.sideWork.run(
      (tools) =>
        this.#drawAll(composition, tools).catch((error: unknown) => {
          if (error instanceof ProblemError) this.#hungVersion = version!;
          throw error;
        }),
      { ...LIMITS, signal },
    );
  }

  async #drawAll(composition: Composition, tools: SideTools): Promise<void> {
    const sandbox = await openComposition(composition, tools);
    let restedMs = 0;
    while (restedMs < LINGER_MS) {
      const frame = this.#next();
      restedMs = frame === undefined ? restedMs + POLL_MS : 0;
      await (frame === undefined ? pause(POLL_MS) : this.#draw(sandbox, frame, tools));
      tools.signal.throwIfAborted();
    }
  }

  async #draw(sandbox: Sandbox, frame: number, tools: SideTools): Promise<void> {
    const { timeline, purity } = this.#player.store.getState();
    const seek = timeline === "direct" && purity.verdict !== "impure" ? "direct" : "replay";
    const rest = async (workedMs: number): Promise<void> => {
      if (frame !== this.#peeked) this.#stripMs += workedMs;
      await tools.afterSlice(workedMs);
      await this.#spareTime?.(tools.signal);
    };
    let picture: Blob | null = null;
    try {
      await rest(0);
      const { status } = await reachFrame(
        sandbox,
        { frame, seek, use: "hold", samples: 1 },
        {
          sliceMs: SLICE_MS,
          onProgress: ({ workedMs }) => rest(workedMs),
          shouldStop: () => this.#next() !== frame,
        },
      );
      if (status === "partial") return;
      const startMs = performance.now();
      if (status === "frame") picture = await sandbox.ask("thumbnail", { sidePx: SIDE_PX });
      await tools.afterSlice(performance.now() - startMs);
    } catch (error) {
      // The preview shows the design's error when the playhead gets there.
      tools.signal.throwIfAborted();
      if (toProblem(error).headline === STOPPED_HEADLINE) throw error;
    }
    this.#keep({ frame, picture, isStale: false });
  }

  #keep(thumbnail: Thumbnail): void {
    const kept = new Map(this.store.getState());
    kept.delete(thumbnail.frame);
    kept.set(thumbnail.frame, thumbnail);
    const oldest = [...kept.keys()].find((frame) => !this.#strip.includes(frame));
    if (kept.size > MOST_KEPT && oldest !== undefined) kept.delete(oldest);
    this.store.setState(kept, true);
  }
}

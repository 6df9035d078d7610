import { resolveLook, usableLook, withTimeline } from "../../design/look/look-check.ts";
import { fitLook } from "../../design/look/look-fit.ts";
import type { Manifest, SeekMode } from "../../design/manifest/manifest.ts";
import { toProblem } from "../../design/problems/problem.ts";
import type { Picked } from "../../design/inputs/stage-values.ts";
import type { Playing } from "../../design/sound/clip.ts";
import type { Checked } from "../../protocol/messages.ts";
import type { Outcome, Requests } from "../../protocol/requests.ts";
import { pause } from "../pause.ts";
import { Sandbox } from "../iframe/sandbox.ts";
import type { SandboxOptions } from "../iframe/sandbox.ts";
import type { Composition } from "../composition.ts";
import { pickAt } from "./pick.ts";
import { askForSamples } from "./idle-samples.ts";
import { withLength, withPlayhead } from "./playhead.ts";
import { addNotice, stable } from "./state.ts";
import type { PlayerState, PlayerStore } from "./state.ts";
import { playedTracks } from "./take.ts";

export type PreviewSandbox = Pick<Sandbox, "isBroken" | "load" | "edit" | "reach" | "ask">;

export interface PreviewOptions extends Omit<SandboxOptions, "onProblem" | "onNotice"> {
  store: PlayerStore;
  /** Stands in for the iframe in tests. */
  createSandbox?: (options: SandboxOptions) => PreviewSandbox;
  /** How much memory replay mode may keep frames in. */
  cacheBytes?: number;
  /** The share of a picture's pixels that the mount needs, where it is shown small. */
  displayScale?: () => number;
  /** The designer chose replay mode, whatever the design's settings say. */
  wantsReplay: () => boolean;
  /** Something that decides the frames has changed. */
  onComposition: (composition: Composition) => void;
  /** The playhead's frame is on show, or with `isPastEnd` turned out not to exist. */
  onArrival: (isPastEnd: boolean) => void;
  /** What the design's own elements play in a frame that is shown. */
  onHeard?: (frame: number, playing: readonly Playing[]) => void;
}

type Loaded = Pick<Composition, "bundle" | "manifest">;

const CACHE_BYTES = 512 * 1024 * 1024;
const SLICE_MS = 25;
/** A replay waits while its progress is drawn. */
const REPORT_MS = 120;
/** A frame this near done is finished before newer inputs, so the picture moves during a drag. */
const FINISH_MS = 300;
/** A replay that has not caught up with the sound after this long shows where it has come to. */
const CHASE_MS = 200;

/**
 * Keeps the visible sandbox showing what the store asks for. Callers only record wishes; one loop
 * acts on the latest of them, so no backlog builds up behind a drag.
 */
export class Preview {
  /** What the picture is drawn from; null while the design does not load. */
  composition: Composition | null = null;

  readonly #options: PreviewOptions;
  readonly #sandbox: PreviewSandbox;
  readonly #stale = { code: true, inputs: true, run: false };
  #loaded: Loaded | null = null;
  /** The frame that was last dealt with: shown, failed, or found to be past the end. */
  #settledFrame: number | null = null;
  /** More samples for the picture on show, until it has them or is replaced. */
  #wanted: { frame: number; samples: number } | null = null;
  /** A frame in the making. While the sound moves the playhead on, it is finished first. */
  #unfinished: { frame: number; playhead: number; sinceMs: number } | null = null;
  #click: (() => Promise<void>) | null = null;
  #configuredAtMs = 0;
  #reportedAtMs = 0;
  #isWorking = false;
  #isPreparing = false;

  constructor(options: PreviewOptions) {
    this.#options = options;
    const { store, createSandbox = (given) => new Sandbox(given) } = options;
    this.#sandbox = createSandbox({
      ...options,
      onProblem: (problem) => store.setState({ problem }),
      onNotice: (text) => addNotice(store, text),
      onLost: () => this.invalidate("run"),
    });
    askForSamples(store, options.signal, (samples) => {
      if (this.#settledFrame !== store.getState().shownFrame) return;
      this.#wanted = { frame: this.#settledFrame!, samples };
      this.#settledFrame = -1;
      this.update();
    });
    this.update();
  }

  get #seek(): SeekMode {
    return this.#options.store.getState().timeline === "direct" ? "direct" : "replay";
  }

  get isBroken(): boolean {
    return this.#sandbox.isBroken;
  }

  get isSettled(): boolean {
    return !this.#isWorking;
  }

  /** Newer code or inputs are waiting for the work in hand. */
  get isOutdated(): boolean {
    return this.#stale.code || (this.#stale.inputs && this.composition !== null);
  }

  /** Resolves once `composition` reflects every change made so far. */
  async upToDate(): Promise<void> {
    const isBehind = (): boolean =>
      this.#stale.code || (this.#stale.inputs && this.#loaded !== null);
    while ((this.#isPreparing || isBehind()) && !this.#options.signal.aborted) await pause(10);
  }

  invalidate(what: "code" | "inputs" | "run"): void {
    this.#stale[what] = true;
    this.update();
  }

  /** Shows the picture again, from the same run. */
  redisplay(): void {
    if (this.#settledFrame !== null) this.#settledFrame = -1;
    this.update();
  }

  /** Finds what the picture on show has at this point. A newer call replaces one that waits. */
  pick(point: { x: number; y: number }, onPick: (picked: Picked | null) => void): void {
    const frame = this.#options.store.getState().shownFrame ?? 0;
    this.#click = async () => {
      this.#click = null;
      onPick(await pickAt(this.#sandbox, { frame, seek: this.#seek }, point));
    };
    this.update();
  }

  /** Call it after moving the playhead. */
  update(): void {
    if (this.#isWorking) return;
    this.#isWorking = true;
    // Not at once: one gesture may make several wishes, and the caller must not be re-entered.
    queueMicrotask(() => void this.#work());
  }

  async #work(): Promise<void> {
    const { store, signal, onArrival } = this.#options;
    let isPastEnd = false;
    for (let job = this.#nextJob(); job && !signal.aborted; job = this.#nextJob()) {
      try {
        isPastEnd = (await job()) === "end";
        const { isPlaying, playhead } = store.getState();
        // A sound has taken the playhead further still, so this loop would never come to rest.
        if (isPastEnd && isPlaying && playhead > this.#settledFrame!) onArrival(true);
      } catch (error) {
        if (signal.aborted) return;
        store.setState({
          status: "ready",
          problem: toProblem(error),
          replay: null,
          slowRate: null,
        });
      }
    }
    this.#isWorking = false;
    if (!signal.aborted) onArrival(isPastEnd);
  }

  #nextJob(): (() => Promise<"end" | void>) | null {
    const { playhead, isPlaying } = this.#options.store.getState();
    this.#isPreparing = true;
    if (this.#stale.code) return () => this.#load();
    const loaded = this.#loaded;
    const isFinishing =
      this.composition &&
      this.#settledFrame === null &&
      performance.now() < this.#configuredAtMs + FINISH_MS;
    if (loaded && this.#stale.inputs && !isFinishing) return () => this.#edit(loaded);
    this.#isPreparing = false;
    if (!this.composition) return null;
    if (this.#stale.run) return () => this.#restart();
    if (this.#click) return this.#click;
    if (!isPlaying || playhead < (this.#unfinished?.playhead ?? 0)) this.#unfinished = null;
    const frame = this.#unfinished?.frame ?? playhead;
    return frame === this.#settledFrame ? null : () => this.#show(frame);
  }

  async #load(): Promise<void> {
    const { project, design, store } = this.#options;
    const before = this.#loaded;
    this.#stale.code = false;
    try {
      const bundle = await project.readBundle(design);
      if (bundle.version === before?.bundle.version) return;
      store.setState({ notices: [] });
      const manifest = await this.#sandbox.load(bundle);
      this.#loaded = { bundle, manifest };
      this.#stale.inputs = true;
      store.setState((state) => ({
        // Values may date from another version of the design, and fit it no longer, or again.
        look: fitLook(manifest, state.look),
        manifest: stable(state.manifest, manifest),
        customInputs: bundle.customInputs ?? null,
      }));
      this.composition = null;
    } catch (error) {
      this.#loaded = this.composition = null;
      throw error;
    }
  }

  #showRequest(frame: number, seek: SeekMode | null, samples: number): Requests["reach"] {
    const displayScale = this.#options.displayScale?.();
    return {
      frame,
      seek: seek ?? "replay",
      use: "show",
      samples,
      displayScale,
      budgetMs: SLICE_MS,
    };
  }

  #timelineOf({ timeline }: Manifest): SeekMode | null {
    return this.#options.wantsReplay() ? "replay" : (timeline?.mode ?? null);
  }

  /** Checks the look, configures the sandbox and starts on the frame, all in one round trip. */
  #edit(loaded: Loaded): Promise<"end" | void> {
    const { project, design, store } = this.#options;
    const state = store.getState();
    const keyframes = { ...state.look.keyframes, ...playedTracks(state) };
    const wanted = resolveLook(loaded.manifest, { ...state.look, keyframes });
    // In place of a refused value, the picture keeps the last good one.
    const fallbacks = this.composition?.look.inputs ?? {};
    const expected = withTimeline(loaded.manifest, wanted);
    const timeline = this.#timelineOf(expected);
    const frame = Math.min(state.playhead, (expected.timeline?.frames ?? Infinity) - 1);
    const reach = this.#showRequest(frame, timeline, 1);
    const cacheBytes =
      timeline === "replay" && !state.take ? (this.#options.cacheBytes ?? CACHE_BYTES) : 0;
    const onChecked = ({ memory, isConfigured, ...findings }: Checked): void => {
      store.setState(({ verdicts }) => ({ verdicts: stable(verdicts, findings.verdicts) }));
      this.composition = null;
      if (!isConfigured) return;
      const look = usableLook(loaded.manifest, wanted, findings, fallbacks);
      const manifest = withTimeline(loaded.manifest, look);
      this.#adopt({ project, design, ...loaded, manifest, look, memory }, findings.keyErrors);
    };
    this.#stale.inputs = false;
    const request = { look: wanted, fallbacks, cacheBytes, reach };
    return this.#receive(reach, this.#sandbox.edit(request, onChecked));
  }

  /** The sandbox now draws from this composition, with a new run. */
  #adopt(composition: Composition, keyErrors: PlayerState["keyErrors"]): void {
    const { store, onComposition } = this.#options;
    const { manifest } = composition;
    this.composition = composition;
    this.#settledFrame = this.#wanted = this.#unfinished = null;
    this.#stale.run = this.#isPreparing = false;
    this.#configuredAtMs = performance.now();
    // A timeline that appeared now would move the stage under the pointer.
    if (store.getState().take) return;
    const cap = manifest.timeline?.frames ?? null;
    store.setState((state) => ({
      ...withPlayhead({ ...state, length: cap }, state.playhead),
      timeline: this.#timelineOf(manifest),
      keyErrors: stable(state.keyErrors, keyErrors),
      length: cap,
      isEndless: manifest.isEndless && cap === null,
      cached: stable(state.cached, []),
    }));
    onComposition(composition);
  }

  async #restart(): Promise<void> {
    this.#stale.run = false;
    this.#settledFrame = this.#unfinished = null;
    await this.#sandbox.ask("restart", null);
  }

  #report(replay: PlayerState["replay"]): void {
    const { store } = this.#options;
    const isSameSeek = replay?.target === store.getState().replay?.target;
    if (isSameSeek && performance.now() < this.#reportedAtMs + REPORT_MS) return;
    this.#reportedAtMs = performance.now();
    store.setState({ replay });
  }

  #noteUnfinished(frame: number, replayed: number | null): void {
    const { playhead, shownFrame, keyed } = this.#options.store.getState();
    const sinceMs = this.#unfinished?.sinceMs ?? performance.now();
    const isInOrder = replayed !== null && (keyed?.kind ?? "continuous") === "continuous";
    const isBehind = playhead > frame && performance.now() > sinceMs + CHASE_MS;
    const settles = isInOrder && isBehind && replayed > (shownFrame ?? 0);
    this.#unfinished = { frame: settles ? replayed : frame, playhead, sinceMs };
  }

  #show(frame: number): Promise<"end" | void> {
    // After a restart no frame is settled, and the first picture has to be quick.
    if (this.#wanted?.frame !== frame || this.#settledFrame === null) this.#wanted = null;
    const request = this.#showRequest(frame, this.#seek, this.#wanted?.samples ?? 1);
    const tracks = playedTracks(this.#options.store.getState());
    return this.#receive(request, this.#sandbox.reach(tracks ? { ...request, tracks } : request));
  }

  async #receive(
    { frame, seek }: Requests["reach"],
    slice: Promise<Outcome>,
  ): Promise<"end" | void> {
    const { store } = this.#options;
    const outcome = await slice.catch((error: unknown) => {
      this.#settledFrame = frame;
      this.#unfinished = null;
      throw error;
    });
    if (outcome.status === "partial") {
      // The run has moved on, so even the frame on show has to be reached again.
      if (this.#settledFrame !== null) this.#settledFrame = -1;
      const isReplaying = seek === "replay" && outcome.reached < frame;
      this.#noteUnfinished(frame, isReplaying ? outcome.reached : null);
      return this.#report(isReplaying ? { reached: outcome.reached, target: frame } : null);
    }
    this.#settledFrame = frame;
    this.#wanted = this.#unfinished = null;
    if (outcome.status === "end") {
      const { length } = outcome;
      const wasPlaying = store.getState().isPlaying && store.getState().shownFrame === frame - 1;
      // Playback moves on from the end by itself; a seek settles on the last frame.
      if (length !== null && wasPlaying) this.#settledFrame = length - 1;
      store.setState((state) => ({
        replay: null,
        ...(length === null ? {} : withLength(state, length)),
      }));
      return "end";
    }
    const { isStill, size, cached, stats, samples = null, keyed = null } = outcome;
    if (isStill) this.#settledFrame = 0;
    this.#options.onHeard?.(frame, isStill ? [] : (outcome.playing ?? []));
    store.setState((state) => ({
      ...(isStill ? withLength(state, 1) : {}),
      status: "ready",
      kind: isStill ? "still" : "animation",
      shownFrame: isStill ? 0 : frame,
      size: stable(state.size, size),
      cached: stable(state.cached, cached),
      stats,
      samples,
      keyed: stable(state.keyed, keyed),
      replay: null,
      problem: null,
    }));
  }
}

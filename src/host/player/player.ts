import type { FrameRange } from "../../design/output/frame-range.ts";
import { LIMITS } from "../../design/limits.ts";
import { fitLook } from "../../design/look/look-fit.ts";
import type { Look, SeededLook } from "../../design/look/look.ts";
import type { InputValues } from "../../design/manifest/manifest.ts";
import type { Project } from "../project.ts";
import type { Stall, WatchdogOptions } from "../iframe/watchdog.ts";
import type { Composition } from "../composition.ts";
import { analyzeInBackground } from "./background.ts";
import { withValues } from "./edits.ts";
import { Playback } from "./playback.ts";
import { fitRange, playedRange, withPlayhead } from "./playhead.ts";
import { Preview } from "./preview.ts";
import type { PreviewOptions } from "./preview.ts";
import { SideWork } from "./side-work.ts";
import { LazySound } from "./sound/lazy-sound.ts";
import { createPlayerStore } from "./state.ts";
import type { PlayerState, PlayerStore } from "./state.ts";
import type { ExportRequest } from "./studio-export.ts";
import { advanceTake } from "./take.ts";
import type { Take } from "./take.ts";

export interface PlayerOptions extends Pick<
  PreviewOptions,
  "createSandbox" | "cacheBytes" | "displayScale"
> {
  project: Project;
  design: string;
  /** Gets the preview's iframe. Moving it in the page would restart the sandbox. */
  mount: HTMLElement;
  look: Look;
  isMuted?: boolean;
  /** The preview has caught up with every seek and edit. */
  onSettled?: () => void;
  /** Stands in for the background analysis in tests. */
  analyze?: typeof analyzeInBackground;
  /** Stands in for Web Audio in tests. */
  sound?: LazySound;
}

type Worker = "preview" | "analysis" | "export";

const STALL_MS = 3000;
/** The more the designer wants a piece of work, the longer it may freeze the studio. */
const FREEZE_MS: Record<Worker, number> = { analysis: 5000, preview: 10_000, export: 30_000 };
/** Background work waits until the designer has left the controls alone for this long. */
const QUIET_MS = 200;

const NO_EXPORTER = {
  headline: "The part of the studio that exports could not be loaded.",
  detail: "Check that the server is running, then reload the page.",
};

/** One open design: the verbs of the studio, over a store that says how things stand. */
export class Player {
  readonly store: PlayerStore;
  readonly sideWork: SideWork;

  readonly #options: PlayerOptions;
  readonly #playback: Playback;
  readonly #sound: LazySound;
  readonly #stopWatching: () => void;
  /** Aborting one closes that worker's sandbox. */
  readonly #workers = new Map<Worker, AbortController>();
  readonly #stalls = new Map<Worker, Stall>();
  readonly #compositionListeners = new Set<(composition: Composition) => void>();
  #preview: Preview | null = null;
  #catchUp: (() => Promise<void> | null) | null = null;
  #wantsReplay = false;
  #isRecording = false;
  #touchedAtMs = -Infinity;

  constructor(options: PlayerOptions) {
    this.#options = options;
    this.store = createPlayerStore(fitLook(null, options.look));
    this.sideWork = new SideWork({
      store: this.store,
      isBusy: () => this.#isBusy(),
      onHung: () => this.retry(),
    });
    this.store.setState({ isMuted: options.isMuted ?? false });
    this.#sound = options.sound ?? new LazySound(this.store, () => this.#playback.start());
    this.#playback = new Playback(
      this.store,
      () => this.#preview,
      () => this.#sound.player,
    );
    this.#stopWatching = options.project.onChange(() => this.#invalidate("code"));
    this.#open();
  }

  /** Replaces these parts of the look. */
  edit(parts: Partial<SeededLook>): void {
    this.#wish(({ look }) => ({ look: { ...look, ...parts } }));
    this.#invalidate("inputs");
  }

  /** An input with keys gets a key at the playhead, which then stays where it is. */
  setValues(values: InputValues): void {
    if (this.#isRecording) return this.#record(values);
    const state = this.store.getState();
    const look = withValues(state, values);
    if (look.keyframes !== state.look.keyframes) this.pause();
    this.edit(look);
  }

  get isRecording(): boolean {
    return this.#isRecording;
  }

  /** From now on `setValues` goes into a take, which the picture follows, and not into the look. */
  startRecording(): void {
    this.#isRecording = true;
  }

  /** Null if no value was set. The picture goes back to the look. */
  stopRecording(): Take | null {
    const { take } = this.store.getState();
    this.#isRecording = false;
    if (!take) return null;
    this.store.setState({ take: null });
    this.#invalidate("inputs");
    return take;
  }

  setSeed(seed: string): void {
    this.edit({ seed });
  }

  /** What the preview draws from, with every change made so far; null if the design is not running. */
  async currentComposition(): Promise<Composition | null> {
    await this.#preview?.upToDate();
    return this.#preview?.composition ?? null;
  }

  /** Calls back whenever the preview draws from another composition, until the returned function is called. */
  onComposition(listener: (composition: Composition) => void): () => void {
    this.#compositionListeners.add(listener);
    return () => this.#compositionListeners.delete(listener);
  }

  /** After each frame, playback waits for any promise that `catchUp` gives, until the returned function is called. */
  paceBy(catchUp: () => Promise<void> | null): () => void {
    this.#catchUp = catchUp;
    return () => (this.#catchUp = null);
  }

  switchToReplay(): void {
    this.#wantsReplay = true;
    this.store.setState({ timeline: "replay", purity: { verdict: "unchecked" } });
    this.#invalidate("inputs");
  }

  play(): void {
    const state = this.store.getState();
    const { start, end } = playedRange(state);
    if (state.playhead < start || state.playhead >= end - 1) {
      this.#playback.stop();
      this.#moveTo(start);
    }
    this.resume();
  }

  /** Plays on from the playhead, even from the last frame. */
  resume(): void {
    this.store.setState({ isPlaying: true });
    this.#playback.start();
  }

  pause(): void {
    this.#playback.stop();
    this.store.setState({ isPlaying: false, slowRate: null });
  }

  /** Starts a new run of the design at the first frame. It goes on playing if it was. */
  restart(): void {
    if (!this.#preview) return this.retry();
    this.store.setState((state) => withPlayhead(state, playedRange(state).start));
    this.#playback.stop();
    this.#preview.invalidate("run");
  }

  seek(frame: number): void {
    if (!Number.isFinite(frame)) return;
    this.#touchedAtMs = performance.now();
    if (this.store.getState().isPlaying) this.pause();
    this.#moveTo(Math.min(Math.round(frame), LIMITS.frames - 1));
  }

  /** A seek by hand, which lets a moment of the sound be heard. */
  scrub(frame: number): void {
    const before = this.store.getState().playhead;
    this.seek(frame);
    const { playhead } = this.store.getState();
    if (playhead !== before) this.#sound.player?.scrub(playhead);
  }

  /** `point` is in the design's pixels, from the top left. */
  pick(...click: Parameters<Preview["pick"]>): void {
    this.#preview?.pick(...click);
  }

  /** Call it when `displayScale` has changed. */
  redisplay(): void {
    this.#preview?.redisplay();
  }

  setRange(range: FrameRange | null): void {
    this.store.setState(({ length }) => ({ range: fitRange(range, length) }));
  }

  setLooping(isLooping: boolean): void {
    this.store.setState({ isLooping });
  }

  setMuted(isMuted: boolean): void {
    this.store.setState({ isMuted });
  }

  /** For a click that this page does not see, such as one on the page that embeds it. */
  allowSound(): void {
    this.#sound.player?.allow();
  }

  dismissNotice(text: string): void {
    this.store.setState(({ notices }) => ({ notices: notices.filter((other) => other !== text) }));
  }

  /** Removes every sandbox: they share a thread, so one that hangs holds up all. */
  stop(): void {
    this.cancelExport();
    this.sideWork.endAll();
    for (const worker of this.#workers.keys()) this.#end(worker);
    this.#preview = null;
    this.#playback.stop();
    this.store.setState({ status: "stopped", shownFrame: null, replay: null, slowRate: null });
  }

  /** Runs the design again from nothing, at the same frame. */
  retry(): void {
    this.stop();
    this.#open();
  }

  /** The outcome arrives in the store. The preview waits meanwhile, and then goes on. */
  startExport(request: ExportRequest): void {
    if (this.store.getState().export.phase === "running") return;
    const { signal, watchdog } = this.#begin("export");
    const progress = { doneFrames: 0, totalFrames: null, secondsLeft: null };
    this.store.setState({ export: { phase: "running", ...progress } });
    void (async () => {
      const [exporter, composition] = await Promise.all([
        import("./studio-export.ts").catch(() => null),
        // An input that was changed just before the click belongs in the file.
        this.currentComposition(),
      ]);
      const { store } = this;
      if (exporter)
        await exporter.exportFromStudio({ ...request, store, composition, watchdog, signal });
      else if (!signal.aborted)
        store.setState({ export: { phase: "failed", problem: NO_EXPORTER } });
      this.#playback.start();
    })();
  }

  cancelExport(): void {
    if (this.store.getState().export.phase !== "running") return;
    this.#end("export");
    this.store.setState({ export: { phase: "idle" } });
  }

  dismissExport(): void {
    if (this.store.getState().export.phase === "running") return;
    this.store.setState({ export: { phase: "idle" } });
  }

  dispose(): void {
    this.#stopWatching();
    this.stop();
    this.#sound.close();
  }

  #open(): void {
    this.store.setState({ status: "loading" });
    this.#preview = new Preview({
      ...this.#options,
      ...this.#begin("preview"),
      store: this.store,
      wantsReplay: () => this.#wantsReplay,
      onComposition: (composition) => {
        this.#analyze(composition);
        this.#sound.adopt(composition);
        for (const listener of this.#compositionListeners) listener(composition);
      },
      onHeard: (frame, playing) => this.#sound.hear(frame, playing),
      onArrival: (isPastEnd) => {
        if (!isPastEnd) this.#options.onSettled?.();
        const caughtUp = isPastEnd ? null : this.#catchUp?.();
        if (caughtUp) void caughtUp.then(() => this.#playback.arrive(false));
        else this.#playback.arrive(isPastEnd);
      },
    });
  }

  /** While it plays, the next frame brings the values to the sandbox, whose run goes on. */
  #record(values: InputValues): void {
    const { take, playhead, isPlaying } = this.store.getState();
    this.store.setState({ take: advanceTake(take, playhead, values) });
    const isKnown = Object.keys(values).every((name) => take && Object.hasOwn(take.values, name));
    if (!isKnown || !isPlaying) this.#invalidate("inputs");
  }

  #moveTo(frame: number): void {
    this.#wish((state) => withPlayhead(state, frame));
  }

  /** The preview's microtask goes ahead of the store's listeners', so the sandbox draws while the page renders. */
  #wish(change: (state: PlayerState) => Partial<PlayerState>): void {
    this.#preview?.update();
    this.store.setState(change);
  }

  #invalidate(what: "code" | "inputs"): void {
    if (what === "inputs") this.#touchedAtMs = performance.now();
    if (!this.#preview || this.#preview.isBroken || this.#isHung()) this.retry();
    else this.#preview.invalidate(what);
  }

  #isHung(): boolean {
    return [...this.#stalls.values()].includes("hung");
  }

  #analyze(composition: Composition): void {
    this.#playback.forgetPace();
    // An earlier verdict of "pure" must not let an export of the new composition jump ahead.
    if (this.store.getState().purity.verdict === "pure") {
      this.store.setState({ purity: { verdict: "unchecked" } });
    }
    void (this.#options.analyze ?? analyzeInBackground)({
      ...this.#begin("analysis"),
      store: this.store,
      composition,
      onLength: () => this.#preview?.update(),
      isBusy: () => this.#isBusy(),
    });
  }

  #isBusy(): boolean {
    const { isPlaying, shownFrame, problem, replay, export: job } = this.store.getState();
    const isWaiting = !this.#preview?.isSettled && (!isPlaying || replay !== null);
    return (
      isWaiting ||
      this.#isRecording ||
      (shownFrame === null && !problem) ||
      job.phase === "running" ||
      performance.now() < this.#touchedAtMs + QUIET_MS
    );
  }

  #begin(worker: Worker): { signal: AbortSignal; watchdog: WatchdogOptions } {
    this.#end(worker);
    const controller = new AbortController();
    const { signal } = controller;
    this.#workers.set(worker, controller);
    const onStall = (stall: Stall): void => {
      // The preview reports a frame that never comes, when the playhead gets there.
      if (signal.aborted || (worker === "analysis" && stall === "waiting")) return;
      this.#setStall(worker, stall);
      // A fix that was saved while the old code hung would else wait behind it for ever.
      if (stall === "hung" && this.#preview?.isOutdated) this.retry();
    };
    return { signal, watchdog: { limitMs: STALL_MS, freezeMs: FREEZE_MS[worker], onStall } };
  }

  #end(worker: Worker): void {
    this.#workers.get(worker)?.abort();
    this.#workers.delete(worker);
    this.#setStall(worker, null);
  }

  #setStall(worker: Worker, stall: Stall): void {
    this.#stalls.set(worker, stall);
    this.store.setState({ isStalled: [...this.#stalls.values()].some(Boolean) });
  }
}

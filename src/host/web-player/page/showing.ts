import { EMPTY_LOOK } from "../../../design/look/look.ts";
import type { Look } from "../../../design/look/look.ts";
import type { Problem } from "../../../design/problems/problem.ts";
import type { PlayerEvent, PlayerStatus, Source, Wishes } from "../../../protocol/web-player.ts";
import { analyzeInBackground } from "../../player/background.ts";
import { Player } from "../../player/player.ts";
import type { PlayerState } from "../../player/state.ts";
import type { Project } from "../../project.ts";
import { PictureMount } from "./picture-mount.ts";
import { lookOf } from "./source-look.ts";

export type Conditions = Required<Pick<Wishes, "isLooping" | "isMuted" | "isInSight" | "isPaused">>;

export interface ShowingOptions {
  project: Project;
  design: string;
  /** The page changes them, and then calls `follow`. The end of the design sets `isPaused`. */
  conditions: Conditions;
  onChange: (event?: PlayerEvent) => void;
  /** Words for why the design did not load. */
  explain: (problem: Problem) => Promise<string>;
}

/** Enough for a page that scrubs back and forth, with room for several players on a phone. */
const CACHE_BYTES = 64 * 1024 * 1024;
/** A design that has stalled for this much longer is removed: a visitor has no Stop button. */
const PATIENCE_MS = 15_000;

export function messageOf({ headline, detail = "" }: Problem): string {
  return `${headline} ${detail}`.trim();
}

/** One design on a site's page: the studio's player, with what a designer would else see to. */
export class Showing {
  readonly design: string;

  readonly #options: ShowingOptions;
  readonly #closer = new AbortController();
  readonly #mount: PictureMount;
  readonly #player: Player;
  #chosen: Parameters<Showing["setLook"]> | null = null;
  /** The store forgets the length with each edit, until it is found again. */
  #frames: number | null = null;
  /** A seek or an edit is to be answered with a `frame` event, though the number may be the same. */
  #owesFrame = false;
  #hasEnded = false;
  #wasPaused = true;
  #isSteering = false;
  #refusals: string[] = [];
  #faults: string[] = [];
  #stallTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(options: ShowingOptions) {
    const { project, design, conditions } = options;
    this.design = design;
    this.#options = options;
    this.#mount = new PictureMount(this.#closer.signal, () => this.#player.redisplay());
    this.#player = new Player({
      project,
      design,
      mount: this.#mount.element,
      look: EMPTY_LOOK,
      isMuted: conditions.isMuted,
      cacheBytes: CACHE_BYTES,
      displayScale: () => this.#mount.displayScale,
      onSettled: () => this.#settle(),
      analyze: (job) =>
        analyzeInBackground({ ...job, isBusy: () => job.isBusy() || !conditions.isInSight }),
    });
    this.#player.pause();
    this.#player.onComposition(() => this.#reportRefusals());
    const stopWatching = this.#player.store.subscribe((now, before) => this.#watch(now, before));
    this.#closer.signal.addEventListener("abort", stopWatching);
  }

  get status(): PlayerStatus {
    const { playhead, shownFrame, isPlaying, manifest, size, kind, sound } = this.#state;
    const isStill = kind === "still";
    return {
      frame: isPlaying && !this.#owesFrame ? (shownFrame ?? playhead) : playhead,
      frames: this.#frames,
      frameRate: manifest?.frameRate ?? null,
      isPaused: this.#options.conditions.isPaused || isStill,
      size,
      isStill,
      sound,
    };
  }

  get #state(): PlayerState {
    return this.#player.store.getState();
  }

  setLook(stored: Look, source: Source): void {
    this.#chosen = [stored, source];
    const { manifest } = this.#state;
    if (!manifest) return;
    const { look, faults } = lookOf(manifest, stored, source);
    this.#faults = this.#reportNew(faults, this.#faults);
    this.#owesFrame = true;
    this.#player.edit(look);
  }

  /** Takes the conditions as they are now, and goes to the frame if there is one. */
  follow(frame: number | null): void {
    const { isLooping, isMuted, isInSight, isPaused } = this.#options.conditions;
    const player = this.#player;
    this.#isSteering = true;
    player.setLooping(isLooping);
    player.setMuted(isMuted);
    if (frame !== null) {
      this.#owesFrame = true;
      this.#hasEnded = false;
      player.seek(frame);
    }
    // Play goes from the last frame back to the first. Going on after a seek or a rest does not.
    if (!isPaused && this.#wasPaused) player.play();
    if (isPaused || !isInSight) player.pause();
    else player.resume();
    this.#wasPaused = isPaused;
    this.#isSteering = false;
  }

  allowSound(): void {
    this.#player.allowSound();
  }

  close(): void {
    clearTimeout(this.#stallTimer);
    this.#closer.abort();
    this.#player.dispose();
  }

  #fail(message: string): void {
    if (!this.#closer.signal.aborted) this.#options.onChange({ type: "error", message });
  }

  /** A page that sets inputs on each key press hears of a lasting fault once. */
  #reportNew(messages: string[], known: string[]): string[] {
    for (const message of messages) if (!known.includes(message)) this.#fail(message);
    return messages;
  }

  #reportRefusals(): void {
    const { verdicts, keyErrors, look } = this.#state;
    const refusals = [
      ...Object.keys(look.inputs).flatMap((name) => {
        const error = verdicts[name]?.error;
        return error ? `The input ${name}: ${error}` : [];
      }),
      ...keyErrors.map(
        ({ name, frame, error }) => `The key of ${name} at frame ${frame}: ${error}`,
      ),
    ];
    this.#refusals = this.#reportNew(refusals, this.#refusals);
  }

  #watch(now: PlayerState, before: PlayerState): void {
    const { conditions, onChange } = this.#options;
    if (now.length !== null || now.isEndless) this.#frames = now.length;
    if (now.size !== before.size) this.#mount.fit(now.size);
    if (now.size && !before.size) onChange({ type: "ready" });
    if (now.shownFrame !== before.shownFrame) this.#announceFrame();
    if (before.isPlaying && !now.isPlaying && !this.#isSteering) {
      conditions.isPaused = this.#wasPaused = this.#hasEnded = true;
    }
    for (const notice of now.notices) if (!before.notices.includes(notice)) console.warn(notice);
    if (now.isStalled !== before.isStalled) this.#timeStall(now.isStalled);
    if (now.problem && now.problem !== before.problem) this.#reportProblem(now.problem);
    if (now.manifest && now.manifest !== before.manifest) {
      // Only a design with a timeline has its length looked for.
      if (!now.manifest.timeline) this.#player.switchToReplay();
      this.setLook(...this.#chosen!);
    }
    // An export plays such a design from its start, so a jump would show another picture.
    if (now.purity.verdict === "impure" && before.purity.verdict !== "impure") {
      this.#owesFrame = true;
      this.#player.switchToReplay();
    }
    onChange();
  }

  #announceFrame(): void {
    const { shownFrame: frame, playhead } = this.#state;
    if (frame === null) return;
    this.#owesFrame &&= frame !== playhead;
    this.#options.onChange({ type: "frame", frame });
  }

  #settle(): void {
    if (this.#state.problem) return;
    if (this.#owesFrame) this.#announceFrame();
    if (this.#hasEnded) this.#options.onChange({ type: "ended" });
    this.#hasEnded = false;
  }

  #reportProblem(problem: Problem): void {
    if (this.#state.manifest) this.#fail(messageOf(problem));
    else void this.#options.explain(problem).then((message) => this.#fail(message));
  }

  #timeStall(isStalled: boolean): void {
    clearTimeout(this.#stallTimer);
    if (!isStalled) return;
    this.#stallTimer = setTimeout(() => {
      this.#player.stop();
      this.#fail("The design is not responding.");
    }, PATIENCE_MS);
  }
}

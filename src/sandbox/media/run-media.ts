import { DEFAULT_FRAME_RATE } from "../../design/manifest/manifest.ts";
import type { Playing } from "../../design/sound/clip.ts";
import { silenceBrowserEvent } from "../environment/animation-events.ts";
import { activeEnvironment } from "../environment/environment.ts";
import type { Environment } from "../environment/environment.ts";
import { nextTask } from "../natives.ts";
import { ClockedElement } from "./elements/clocked-element.ts";
import type { MediaWorld } from "./elements/clocked-element.ts";
import { MEDIA_EVENTS } from "./elements/sources.ts";
import { Footage } from "./footage.ts";
import type { Hold, Still } from "./footage.ts";
import { PictureSupply, SET_UP_TICK } from "./picture-supply.ts";
import type { Needs, Progress } from "./picture-supply.ts";
import { createInputElement, videoInputOf } from "./video-input.ts";

export interface MediaOptions extends Progress {
  frameRate: number;
  needs: Needs;
  /** Of a still that is set up anew for each frame of an animation: that frame. Else 0. */
  stillFrame: number;
  notify: (text: string) => void;
}

/** Its decoder hands over red, green and blue that it has converted in its own way. */
const SHIFTS_COLORS = navigator.userAgent.includes("Firefox/");
const COLOR_NOTICE =
  "Firefox shifts the colours of footage. Where they matter, export from Chrome, Edge or the command line.";

/** For the environment that only reads a design's exports. */
const UNSEEN: Omit<MediaOptions, "needs"> = {
  frameRate: DEFAULT_FRAME_RATE,
  stillFrame: 0,
  frame: () => 0,
  wantedFrame: () => Infinity,
  isPure: false,
  notify() {},
};

// oxlint-disable-next-line typescript/unbound-method -- saved before it is replaced, and given its receiver below
const { addEventListener } = EventTarget.prototype;
const byEnvironment = new WeakMap<Environment, RunMedia>();

/** The media of the running design. */
export function activeMedia(): RunMedia {
  const environment = activeEnvironment();
  return (
    byEnvironment.get(environment) ?? new RunMedia(environment, { ...UNSEEN, needs: new Map() })
  );
}

/** The media elements and animated images of one run, and the time that they follow. */
export class RunMedia implements MediaWorld {
  readonly environment: Environment;
  readonly supply: PictureSupply;
  readonly frameRate: number;
  readonly notify: (text: string) => void;
  now = 0;
  /** The design has footage or sound that changes with time. */
  isUsed = false;

  readonly #stillSeconds: number;
  readonly #all = new WeakMap<HTMLMediaElement, ClockedElement>();
  readonly #active = new Set<ClockedElement>();
  /** The run's own element for each delivered one, and whether that is the input's value now. */
  readonly #inputs = new Map<
    HTMLVideoElement,
    { element: HTMLVideoElement; isChosen: () => boolean }
  >();
  readonly #animations = new Map<Footage, Hold | null>();
  #foreseenNow = 0;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(environment: Environment, options: MediaOptions) {
    this.environment = environment;
    this.supply = new PictureSupply(options.needs, options, options.notify);
    this.frameRate = options.frameRate;
    this.notify = options.notify;
    this.#stillSeconds = options.stillFrame / options.frameRate;
    byEnvironment.set(environment, this);
    Footage.restIdle();
    environment.onDispose(() => {
      this.supply.dispose();
      for (const element of this.#active) element.release();
      for (const hold of this.#animations.values()) hold?.release();
    });
  }

  get shownNow(): number {
    return this.now + this.#stillSeconds;
  }

  /** The design waits for something that only passing time brings. */
  get isAwaited(): boolean {
    return [...this.#active].some((element) => element.isAwaited);
  }

  readonly enqueue = (job: () => unknown): void => {
    const { environment } = this;
    const endWork = environment.beginWork();
    this.#queue = this.#queue
      .then(nextTask)
      .then(() => environment.isDisposed || job())
      .catch(environment.fail)
      .finally(endWork);
  };

  /** Takes the element over, if that has not happened yet. */
  clocked(element: HTMLMediaElement): ClockedElement {
    let clocked = this.#all.get(element);
    if (!clocked) {
      this.#all.set(element, (clocked = new ClockedElement(element, this)));
      for (const type of MEDIA_EVENTS)
        addEventListener.call(element, type, silenceBrowserEvent, { capture: true });
      if (SHIFTS_COLORS && element instanceof HTMLVideoElement) this.notify(COLOR_NOTICE);
      const input = videoInputOf(element);
      if (input) clocked.startWith(input.file);
      else clocked.load();
    }
    this.isUsed = true;
    this.#active.add(clocked);
    return clocked;
  }

  /**
   * Plays the run's own element for each delivered one, which is heard while `isChosen`. It
   * resolves when the handler may be called, before any of their events.
   */
  start(
    delivered: HTMLVideoElement[],
    isChosen: (video: HTMLVideoElement) => boolean,
  ): Promise<void> {
    const decoded = new Promise<void>((resolve) => {
      if (delivered.length === 0 && !this.supply.hasNeeds) resolve();
      else this.enqueue(() => this.#decodeFor(SET_UP_TICK, false).then(resolve));
    });
    for (const video of delivered) {
      const element = createInputElement(videoInputOf(video)!);
      this.#inputs.set(video, { element, isChosen: () => isChosen(element) });
      this.clocked(element);
    }
    return decoded;
  }

  /** The run's own element, for a delivered one. */
  ownInput(delivered: HTMLVideoElement): HTMLVideoElement {
    return this.#inputs.get(delivered)?.element ?? delivered;
  }

  /** From now on its picture is decoded for each frame. */
  async followAnimation(footage: Footage): Promise<void> {
    this.isUsed = true;
    if (this.environment.isDisposed || this.#animations.has(footage)) return;
    this.#animations.set(footage, null);
    await this.#holdAnimation(footage);
  }

  /** For a canvas or a texture. Undefined if it is missing, which the supply then knows. */
  takeAnimationStill(footage: Footage): Still | undefined {
    const isForeseen = this.#animations.has(footage) && this.now === this.#foreseenNow;
    this.followAnimation(footage).catch(this.environment.fail);
    return this.supply.take(footage, this.shownNow, isForeseen);
  }

  /** Follows the clock to its new frame. Motion blur's moments between frames are not followed. */
  sync(): void {
    for (const element of this.#active) {
      if (element.catchUp()) continue;
      element.release();
      this.#active.delete(element);
    }
    this.now = this.environment.clock.timeMs / 1000;
  }

  /** Decodes the pictures that the design may draw in this tick. */
  async #decodeFor(tick: number, isJump: boolean): Promise<void> {
    this.#foreseenNow = this.now;
    await Promise.all([
      this.supply.begin(tick, isJump),
      ...Array.from(this.#active, (element) => element.prepare()),
      ...Array.from(this.#animations.keys(), (footage) => this.#holdAnimation(footage)),
    ]);
  }

  /** Decodes the tick's pictures and fires its events, before the design draws. Errors go to the run. */
  async prepare(tick: number, isJump: boolean): Promise<void> {
    const { environment } = this;
    const elements = [...this.#active];
    try {
      await this.#decodeFor(tick, isJump);
      if (environment.isDisposed || elements.length === 0) return;
      const queue = this.#queue;
      for (const element of elements) element.tellTime();
      if (queue !== this.#queue) await environment.settle();
      if (environment.isDisposed) return;
      const isHeeded = elements.some(({ callbacks }) => callbacks.countsPictures);
      for (const element of elements) element.present();
      if (isHeeded) await environment.settle();
    } catch (error) {
      environment.fail(error);
    }
  }

  /** What sounds from this frame to the next. Null where nothing can. */
  listen(): Promise<Playing[]> | null {
    const others = [...this.#inputs.values()].filter(({ isChosen }) => !isChosen());
    const silent = new Set(others.map(({ element }) => this.#all.get(element)));
    const sounds = [...this.#active].flatMap((element) =>
      silent.has(element) ? [] : (element.listen() ?? []),
    );
    return sounds.length > 0 ? Promise.all(sounds).then(distinct) : null;
  }

  async #holdAnimation(footage: Footage): Promise<void> {
    if (this.supply.isSkipping || (footage.isInMarkup && !footage.isDrawn)) return;
    this.#animations.get(footage)?.release();
    const hold = footage.hold(this.shownNow);
    this.#animations.set(footage, hold);
    await hold.still;
  }
}

/** An input's element and one in markup with its `src` are one sound, not one twice as loud. */
function distinct(sounds: (Playing | null)[]): Playing[] {
  const loudestFirst = sounds.filter((sound) => sound !== null).sort((a, b) => b.volume - a.volume);
  const isSame = (a: Playing, b: Playing): boolean =>
    a.source === b.source && a.rate === b.rate && Math.abs(a.time - b.time) < 1e-6;
  return loudestFirst.filter(
    (sound) => loudestFirst.find((other) => isSame(sound, other)) === sound,
  );
}

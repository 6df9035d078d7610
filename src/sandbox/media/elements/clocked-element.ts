import type { Playing } from "../../../design/sound/clip.ts";
import { toProblem } from "../../../design/problems/problem.ts";
import type { Environment } from "../../environment/environment.ts";
import { MissingFileError, openMediaFile, peekFootage } from "../files/media-file.ts";
import type { MediaFile } from "../files/media-file.ts";
import type { Footage, Hold, Still } from "../footage.ts";
import type { PictureSupply } from "../picture-supply.ts";
import { FrameCallbacks } from "./frame-callbacks.ts";
import { setNaturalSize } from "./natural-size.ts";
import { Playback } from "./playback.ts";
import { fragmentStart, sourcesOf } from "./sources.ts";

/** What the elements of a run share. */
export interface MediaWorld {
  readonly environment: Environment;
  readonly supply: PictureSupply;
  /** Seconds on the frame clock. */
  readonly now: number;
  /** As `now`, except in a still that is set up anew for each frame of an animation. */
  readonly shownNow: number;
  readonly frameRate: number;
  /** Does a job in a later task, after those before it, and holds the clock until then. */
  enqueue(job: () => unknown): void;
}

const LOADED_EVENTS = [
  "durationchange",
  "resize",
  "loadedmetadata",
  "loadeddata",
  "canplay",
  "canplaythrough",
];

/** What a `<video>` or an `<audio>` element does, on the frame clock. Loading takes none of its time. */
export class ClockedElement {
  /** Set once it has loaded. */
  file: MediaFile | null = null;
  url = "";
  error: Error | null = null;
  isSeeking = false;
  /** The design listens for what happens as time passes. */
  hasTimeListener = false;
  readonly callbacks = new FrameCallbacks((still) => this.#describe(still));

  readonly #element: HTMLMediaElement;
  readonly #world: MediaWorld;
  #playback = new Playback();
  /** Null until a source has been chosen. */
  #loading: Promise<MediaFile> | null = null;
  /** Goes up with each load and seek, and so makes what the one before has queued stale. */
  #loadCount = 0;
  #seekCount = 0;
  #mayAutoplay = true;
  #hasStarted = false;
  #volume = 1;
  #muted: boolean | null = null;
  #wasConnected = false;
  #hold: Hold | null = null;
  #foreseenTime: number | null = null;
  /** How things stood when events were last fired. */
  #told = { time: 0, round: 0, hasEnded: false };

  constructor(element: HTMLMediaElement, world: MediaWorld) {
    this.#element = element;
    this.#world = world;
  }

  get time(): number {
    return this.#current.timeAt(this.#world.now);
  }

  get shownTime(): number {
    return this.#current.timeAt(this.#world.shownNow);
  }

  get duration(): number {
    return this.#playback.duration;
  }

  get isPlaying(): boolean {
    return this.#current.isPlayingAt(this.#world.now);
  }

  get hasEnded(): boolean {
    return this.#current.hasEndedAt(this.#world.now);
  }

  /** Its pictures, even before it has loaded, if an earlier run has opened them. Undefined until then. */
  get #knownFootage(): Footage | null | undefined {
    if (this.file) return this.file.footage;
    return sourcesOf(this.#element)
      .map(peekFootage)
      .find((footage) => footage !== undefined);
  }

  get showsPoster(): boolean {
    return !this.#hasStarted && Boolean(this.#element.getAttribute("poster"));
  }

  /** The design is waiting for time to pass, so ticks must come. */
  get isAwaited(): boolean {
    const { ontimeupdate, onended } = this.#element;
    const hasListener = this.hasTimeListener || Boolean(ontimeupdate ?? onended);
    return this.file !== null && this.isPlaying && (hasListener || this.callbacks.countsPictures);
  }

  get rate(): number {
    return this.#playback.rate;
  }

  set rate(rate: number) {
    if (rate !== this.rate) this.#fire("ratechange");
    this.#current.change(this.#world.now, { rate });
    this.#noteChange();
  }

  get volume(): number {
    return this.#volume;
  }

  set volume(volume: number) {
    if (volume !== this.#volume) this.#fire("volumechange");
    this.#volume = volume;
  }

  get muted(): boolean {
    return this.#muted ?? this.#element.hasAttribute("muted");
  }

  set muted(muted: boolean) {
    if (muted !== this.muted) this.#fire("volumechange");
    this.#muted = muted;
  }

  /** `loop` is an attribute, which changes without notice. */
  get #current(): Playback {
    const { loop } = this.#element;
    if (loop !== this.#playback.loop) {
      this.#playback.change(this.#world.now, { loop });
      this.#noteChange();
    }
    return this.#playback;
  }

  /** Starts afresh. The source is chosen later, since attributes and children may still be coming. */
  load(): void {
    const loadCount = ++this.#loadCount;
    if (this.#loading) {
      this.#fire("emptied");
      this.#playback = new Playback();
      this.#playback.change(this.#world.now, { rate: this.#element.defaultPlaybackRate });
      this.#mayAutoplay = true;
      this.#hasStarted = false;
    }
    this.release();
    this.file = this.error = this.#loading = null;
    this.isSeeking = false;
    this.url = "";
    this.#noteChange();
    this.#world.enqueue(() => loadCount === this.#loadCount && this.chooseSource());
  }

  /** For an input's element, whose file is open before the design runs. */
  startWith(file: MediaFile): void {
    this.#loadCount++;
    this.url = this.#element.src;
    this.#loading = Promise.resolve(file);
    this.#take(file);
    this.#fire(...LOADED_EVENTS);
    void this.play();
  }

  /** Does nothing if one is chosen, or if there is none yet. */
  chooseSource(): void {
    const urls = this.#loading ? [] : sourcesOf(this.#element);
    if (urls.length === 0) return;
    const loadCount = this.#loadCount;
    this.url = urls[0]!;
    const loading = (this.#loading = this.#openFirst(urls));
    loading.catch(() => {});
    this.#fire("loadstart");
    const start = fragmentStart(this.url);
    if (start > 0 && this.time === 0) this.#playback.seek(this.#world.now, start);
    this.#world.enqueue(async () => {
      const file = await loading.catch((error: Error) => error);
      if (loadCount !== this.#loadCount) return;
      if (file instanceof Error) return this.#fail(file);
      this.#take(file);
      await this.prepare();
      for (const type of LOADED_EVENTS) this.#fireAtLoad(loadCount, type);
      if (this.isPlaying) this.#fireAtLoad(loadCount, "playing");
      if (this.isSeeking) this.#finishSeek();
      else this.#world.enqueue(() => this.present());
    });
    if (this.#mayAutoplay && this.#element.autoplay) void this.play();
  }

  /** The promise is not rejected by a pause: in a page that is only logged, and here it would end the run. */
  play(): Promise<void> {
    this.#mayAutoplay = false;
    if (this.hasEnded) this.seek(0);
    if (!this.isPlaying) this.#fire("play", ...(this.file ? ["playing"] : []));
    this.#hasStarted = true;
    this.#current.change(this.#world.now, { isPlaying: true });
    this.#noteChange();
    const started = new Promise<void>((resolve, reject) => {
      const settle = (): void => {
        if (this.error) reject(new DOMException(this.error.message, "NotSupportedError"));
        else resolve();
      };
      // Behind the choice of a source, its loading, and the events of that.
      const enqueue = (job: () => unknown): void => this.#world.enqueue(job);
      enqueue(() => {
        this.chooseSource();
        enqueue(() => enqueue(settle));
      });
    });
    started.catch(() => {});
    return started;
  }

  pause(): void {
    this.#mayAutoplay = false;
    if (this.isPlaying) this.#fire("timeupdate", "pause");
    this.#current.change(this.#world.now, { isPlaying: false });
    this.#noteChange();
  }

  seek(time: number): void {
    const { duration } = this;
    this.#current.seek(this.#world.now, Math.max(0, time > duration ? duration : time));
    this.#noteChange();
    this.#hasStarted = this.isSeeking = true;
    if (!this.file) return;
    this.#finishSeek();
    this.callbacks.present();
  }

  /** Call it before time moves on. False for an element that has left the page, which pauses it. */
  catchUp(): boolean {
    const [wasConnected, { isConnected }] = [this.#wasConnected, this.#element];
    this.#wasConnected = isConnected;
    const isGone = wasConnected && !isConnected;
    if (isGone) this.pause();
    else this.chooseSource();
    if (this.file) this.#layOut(this.file.footage);
    return !isGone && (this.isPlaying || this.#loading !== null);
  }

  /** Decodes the picture of this moment, so that it can be drawn with no await. */
  async prepare(): Promise<void> {
    const footage = this.file?.footage;
    const time = (this.#foreseenTime = this.shownTime);
    if (!footage) return;
    const isUnseen = this.#world.supply.isSkipping || (footage.isInMarkup && !footage.isDrawn);
    if (isUnseen && !this.callbacks.countsPictures) return;
    const before = this.#hold;
    if (before?.seconds !== time) {
      before?.release();
      this.#hold = footage.hold(time);
    }
    await this.#hold!.still;
  }

  /** Fires the events of the time that has passed. */
  tellTime(): void {
    if (!this.file) return;
    const before = this.#told;
    this.#noteChange();
    const { time, round, hasEnded } = this.#told;
    if (round !== before.round) this.#fire("seeking", "timeupdate", "seeked");
    else if (time !== before.time) this.#fire("timeupdate");
    if (hasEnded && !before.hasEnded) this.#fire("pause", "ended");
  }

  present(): void {
    if (this.file?.footage) this.callbacks.present(this.file.footage.find(this.shownTime));
  }

  /** For a canvas or a texture. Undefined if it is missing, which the supply then knows. */
  takeStill(footage: Footage): Still | undefined {
    const time = this.shownTime;
    return this.#world.supply.take(footage, time, time === this.#foreseenTime);
  }

  /** A picture of elements may be taken before the file has loaded, but its layout cannot wait for the size. */
  layOutNow(): void {
    this.catchUp();
    if (!this.#loading || this.file || this.error || this.showsPoster) return;
    const known = this.#knownFootage;
    if (known !== undefined) this.#layOut(known);
    else if (this.#element instanceof HTMLVideoElement) this.#missSize();
  }

  /** For a picture of elements. Null if it has no file. */
  showInMarkup(): Promise<{ footage: Footage; time: number } | null> | null {
    if (!this.#loading) return null;
    const timeIn = this.#freezeTime();
    return this.#loading.then(({ footage, ...file }) => {
      if (footage) footage.isInMarkup = true;
      return footage && { footage, time: timeIn(file) };
    });
  }

  /** What it sounds from this frame to the next. It is known once the file has loaded. */
  listen(): Promise<Playing | null> | null {
    this.catchUp();
    const { rate, volume } = this;
    const isOn = this.#current.isPlayingAt(this.#world.shownNow);
    if (!this.#loading || !isOn || this.muted || volume === 0 || rate <= 0) return null;
    const [timeIn, { loop, preservesPitch }] = [this.#freezeTime(), this.#element];
    return this.#loading.then(
      (file) =>
        file.hasSound
          ? { source: file.source, time: timeIn(file), rate, volume, loop, preservesPitch }
          : null,
      () => null,
    );
  }

  release(): void {
    this.#hold?.release();
    this.#hold = this.#foreseenTime = null;
  }

  /** A file that then fails to open ends the run, which would else be drawn again for ever. */
  #missSize(): void {
    const { supply, environment } = this.#world;
    supply.miss();
    this.#loading!.catch(environment.fail);
  }

  /** This moment's time in the file, whose length may not be known yet. */
  #freezeTime(): (file: Omit<MediaFile, "footage">) => number {
    const [time, isKnown, { loop }] = [this.shownTime, this.file !== null, this.#element];
    return (file) => {
      if (isKnown) return time;
      const playback = new Playback();
      playback.duration = this.#durationOf(file);
      playback.change(0, { isPlaying: true, loop });
      return playback.timeAt(time);
    };
  }

  /** WebM rounds to milliseconds, by which a loop of whole frames would drift. */
  #durationOf({ seconds, roundingSeconds }: Omit<MediaFile, "footage">): number {
    const { frameRate } = this.#world;
    const whole = Math.round(seconds * frameRate) / frameRate;
    return Math.abs(whole - seconds) <= 2.2 * roundingSeconds ? whole : seconds;
  }

  async #openFirst([url, ...others]: string[]): Promise<MediaFile> {
    const file = openMediaFile(url!, this.#element instanceof HTMLVideoElement);
    if (others.length === 0) return file;
    return file.catch((error: unknown) =>
      this.#openFirst(others).catch(() => Promise.reject(error)),
    );
  }

  #take(file: MediaFile): void {
    this.file = file;
    this.#playback.duration = this.#durationOf(file);
    this.#noteChange();
    this.#layOut(file.footage);
  }

  #layOut(footage: Footage | null): void {
    setNaturalSize(this.#element, this.showsPoster ? null : footage);
  }

  /** A missing file is the design's to handle, as in a page. One that cannot be played ends the run. */
  #fail(error: Error): void {
    const { environment } = this.#world;
    this.error = error;
    if (!(error instanceof MissingFileError)) return environment.fail(error);
    environment.loadFailures.add(toProblem(error).headline);
    const source = this.#element.hasAttribute("src") ? null : this.#element.querySelector("source");
    (source ?? this.#element).dispatchEvent(new Event("error"));
  }

  #finishSeek(): void {
    const [loadCount, seekCount] = [this.#loadCount, ++this.#seekCount];
    const isLatest = (): boolean => loadCount === this.#loadCount && seekCount === this.#seekCount;
    this.#fire("seeking");
    this.#world.enqueue(async () => {
      if (isLatest()) await this.prepare();
      if (!isLatest() || this.#world.environment.isDisposed) return;
      this.isSeeking = false;
      this.callbacks.forgetPicture();
      this.present();
      this.#fire("timeupdate", "seeked", ...(this.hasEnded ? ["ended"] : []));
    });
  }

  /** What the design has just done itself is no news. */
  #noteChange(): void {
    const [playback, { now }] = [this.#playback, this.#world];
    this.#told = {
      time: playback.timeAt(now),
      round: playback.roundAt(now),
      hasEnded: playback.hasEndedAt(now),
    };
  }

  #fire(...types: string[]): void {
    for (const type of types)
      this.#world.enqueue(() => this.#element.dispatchEvent(new Event(type)));
  }

  #fireAtLoad(loadCount: number, type: string): void {
    if (type === "resize" && !this.file?.footage) return;
    this.#world.enqueue(
      () => loadCount === this.#loadCount && this.#element.dispatchEvent(new Event(type)),
    );
  }

  #describe(still: Still | undefined): Omit<VideoFrameCallbackMetadata, "presentedFrames"> {
    const { width = 0, height = 0 } = this.file?.footage ?? {};
    const timeMs = this.#world.now * 1000;
    const mediaTime = Math.max(0, still?.timestamp ?? this.time);
    return { width, height, mediaTime, presentationTime: timeMs, expectedDisplayTime: timeMs };
  }
}

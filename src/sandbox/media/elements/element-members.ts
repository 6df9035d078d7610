// Puts the members of <video> and <audio> on the frame clock.
import { wrapMethod } from "../../environment/patch.ts";
import { activeMedia } from "../run-media.ts";
import type { ClockedElement } from "./clocked-element.ts";

type Member = {
  get: (clocked: ClockedElement) => unknown;
  set?: (clocked: ClockedElement, value: unknown) => void;
};

const STREAM_NOTICE =
  "A video or audio element with a srcObject runs in real time, and does not follow the frame clock. Give it a file as its src.";
const TIME_EVENTS = new Set(["timeupdate", "ended"]);
const {
  HAVE_NOTHING,
  HAVE_ENOUGH_DATA,
  NETWORK_EMPTY,
  NETWORK_IDLE,
  NETWORK_LOADING,
  NETWORK_NO_SOURCE,
} = HTMLMediaElement;

function finite(name: string, value: unknown): number {
  const number = Number(value);
  if (Number.isFinite(number)) return number;
  throw new TypeError(`A media element's ${name} must be a finite number, not ${String(value)}.`);
}

function timeRanges(end: number): TimeRanges {
  return { length: end > 0 ? 1 : 0, start: () => 0, end: () => end };
}

const MEDIA_MEMBERS: Record<string, Member> = {
  currentTime: {
    get: ({ time }) => time,
    set: (clocked, value) => clocked.seek(finite("currentTime", value)),
  },
  playbackRate: {
    get: ({ rate }) => rate,
    set(clocked, value) {
      const rate = finite("playbackRate", value);
      if (rate < 0)
        throw new DOMException(
          "A media element's playbackRate cannot be negative. Set its currentTime in each frame instead.",
          "NotSupportedError",
        );
      clocked.rate = rate;
    },
  },
  volume: {
    get: ({ volume }) => volume,
    set(clocked, value) {
      const volume = finite("volume", value);
      if (volume < 0 || volume > 1)
        throw new DOMException(
          `A media element's volume must be from 0 to 1, not ${volume}.`,
          "IndexSizeError",
        );
      clocked.volume = volume;
    },
  },
  muted: {
    get: ({ muted }) => muted,
    set: (clocked, value) => void (clocked.muted = Boolean(value)),
  },
  duration: { get: ({ duration }) => duration },
  paused: { get: ({ isPlaying }) => !isPlaying },
  ended: { get: ({ hasEnded }) => hasEnded },
  seeking: { get: ({ isSeeking }) => isSeeking },
  currentSrc: {
    get: ({ url }) =>
      url && (URL.canParse(url, document.baseURI) ? new URL(url, document.baseURI).href : url),
  },
  readyState: { get: ({ file }) => (file ? HAVE_ENOUGH_DATA : HAVE_NOTHING) },
  networkState: {
    get: ({ file, error, url }) =>
      error ? NETWORK_NO_SOURCE : file ? NETWORK_IDLE : url ? NETWORK_LOADING : NETWORK_EMPTY,
  },
  error: {
    get: ({ error }) =>
      error && { code: MediaError.MEDIA_ERR_SRC_NOT_SUPPORTED, message: error.message },
  },
  buffered: { get: ({ duration }) => timeRanges(duration) },
  seekable: { get: ({ duration }) => timeRanges(duration) },
  played: { get: ({ time }) => timeRanges(time) },
};

const VIDEO_MEMBERS: Record<string, Member> = {
  videoWidth: { get: ({ file }) => file?.footage?.width ?? 0 },
  videoHeight: { get: ({ file }) => file?.footage?.height ?? 0 },
};

const MEDIA_METHODS: Record<string, (clocked: ClockedElement, argument: never) => unknown> = {
  play: (clocked) => clocked.play(),
  pause: (clocked) => clocked.pause(),
  load: (clocked) => clocked.load(),
  fastSeek: (clocked, time: unknown) => clocked.seek(finite("time", time)),
};

const VIDEO_METHODS: typeof MEDIA_METHODS = {
  requestVideoFrameCallback(clocked, callback: VideoFrameRequestCallback) {
    const id = clocked.callbacks.add(callback);
    if (clocked.file) clocked.callbacks.present();
    return id;
  },
  cancelVideoFrameCallback: ({ callbacks }, id: number) => callbacks.cancel(id),
};

/** Null for an element that plays a stream, which only the browser can. */
export function clockedElementOf(element: HTMLMediaElement): ClockedElement | null {
  return element.srcObject ? null : activeMedia().clocked(element);
}

function replaceMembers(prototype: object, members: Record<string, Member>): void {
  for (const [name, { get, set }] of Object.entries(members)) {
    const own = Object.getOwnPropertyDescriptor(prototype, name)!;
    Object.defineProperty(prototype, name, {
      get(this: HTMLMediaElement): unknown {
        const clocked = clockedElementOf(this);
        return clocked ? get(clocked) : own.get!.call(this);
      },
      set(this: HTMLMediaElement, value: unknown) {
        const clocked = clockedElementOf(this);
        if (clocked) set?.(clocked, value);
        else own.set?.call(this, value);
      },
    });
  }
}

/** A method that this browser lacks is added, so that a design does the same in all. */
function replaceMethods(prototype: object, methods: typeof MEDIA_METHODS): void {
  for (const [name, method] of Object.entries(methods)) {
    const own = Reflect.get(prototype, name) as ((argument: unknown) => unknown) | undefined;
    Reflect.set(prototype, name, function (this: HTMLMediaElement, argument: never) {
      const clocked = clockedElementOf(this);
      return clocked ? method(clocked, argument) : own?.call(this, argument);
    });
  }
}

function watchStreams(): void {
  const own = Object.getOwnPropertyDescriptor(HTMLMediaElement.prototype, "srcObject")!;
  Object.defineProperty(HTMLMediaElement.prototype, "srcObject", {
    set(this: HTMLMediaElement, stream: unknown) {
      if (stream) activeMedia().notify(STREAM_NOTICE);
      own.set!.call(this, stream);
    },
  });
}

/** Call it when the design has set the `src` of a media element or of a `<source>`. */
export function noteMediaSource(element: Element): void {
  if (element instanceof HTMLMediaElement) return clockedElementOf(element)?.load();
  // It may be put into its element only afterwards.
  activeMedia().enqueue(() => {
    const { parentElement } = element;
    if (parentElement instanceof HTMLMediaElement) clockedElementOf(parentElement)?.chooseSource();
  });
}

export function installElementMembers(): void {
  const { prototype } = HTMLMediaElement;
  replaceMembers(prototype, MEDIA_MEMBERS);
  replaceMembers(HTMLVideoElement.prototype, VIDEO_MEMBERS);
  replaceMethods(prototype, MEDIA_METHODS);
  replaceMethods(HTMLVideoElement.prototype, VIDEO_METHODS);
  watchStreams();
  wrapMethod(prototype as EventTarget, "addEventListener", (add) => {
    return function (this: HTMLMediaElement, ...args: Parameters<EventTarget["addEventListener"]>) {
      const clocked = clockedElementOf(this);
      if (clocked && TIME_EVENTS.has(args[0])) clocked.hasTimeListener = true;
      add.apply(this, args);
    };
  });
  window.Audio = new Proxy(Audio, {
    construct(target, args, newTarget) {
      const audio = Reflect.construct(target, args, newTarget) as HTMLAudioElement;
      clockedElementOf(audio);
      return audio;
    },
  });
}

// Types for <framewright-player>, the element that a published studio's player.js defines.
import type { DetailedHTMLProps, HTMLAttributes } from "react";

export interface FramewrightPlayerEventMap extends Omit<HTMLElementEventMap, "ended" | "error"> {
  /** The design's first picture is on show. */
  ready: Event;
  /** Another picture is on show, after a seek or new inputs too. */
  frame: CustomEvent<{ frame: number }>;
  /** It has played to its last frame, and does not loop. */
  ended: Event;
  /** The design failed, or something that the page gave it was refused. The last good picture stays. */
  error: ErrorEvent;
}

/** What a page may set. All but `frame`, `inputs` and `paused` are attributes too. */
export interface FramewrightPlayerSettings {
  design: string;
  preset: string;
  seed: string;
  /** A share link, or its `look` parameter. */
  look: string;
  autoplay: boolean;
  loop: boolean;
  controls: boolean;
  muted: boolean;
  /** From 0. Setting it seeks, and does not pause. */
  frame: number;
  /** Values by input name, laid over the look and the preset. Assign a new object to change them. */
  inputs: Readonly<Record<string, unknown>>;
  paused: boolean;
}

export interface FramewrightPlayerElement extends HTMLElement, FramewrightPlayerSettings {
  /** How many there are. Null until that is known, and for a design that never ends. */
  readonly frames: number | null;
  /** On the last frame, it starts from the first. */
  play(): Promise<void>;
  pause(): void;
  addEventListener<Type extends keyof FramewrightPlayerEventMap>(
    type: Type,
    listener: (this: FramewrightPlayerElement, event: FramewrightPlayerEventMap[Type]) => unknown,
    options?: boolean | AddEventListenerOptions,
  ): void;
  addEventListener(...parameters: Parameters<EventTarget["addEventListener"]>): void;
  removeEventListener<Type extends keyof FramewrightPlayerEventMap>(
    type: Type,
    listener: (this: FramewrightPlayerElement, event: FramewrightPlayerEventMap[Type]) => unknown,
    options?: boolean | EventListenerOptions,
  ): void;
  removeEventListener(...parameters: Parameters<EventTarget["removeEventListener"]>): void;
}

/** React 19 takes a custom element's events by their own names, in lower case. */
type Listeners = {
  [Type in "ready" | "frame" | "ended" | "error" as `on${Type}`]?: (
    event: FramewrightPlayerEventMap[Type],
  ) => void;
};

export type FramewrightPlayerProps = DetailedHTMLProps<
  HTMLAttributes<FramewrightPlayerElement>,
  FramewrightPlayerElement
> &
  Partial<Omit<FramewrightPlayerSettings, "seed">> &
  Listeners & { seed?: string | number };

declare global {
  interface HTMLElementTagNameMap {
    "framewright-player": FramewrightPlayerElement;
  }
}

declare module "react" {
  namespace JSX {
    interface IntrinsicElements {
      "framewright-player": FramewrightPlayerProps;
    }
  }
}

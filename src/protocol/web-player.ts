// Between <framewright-player> on any site, and the page of the studio that it holds in an iframe.
import type { Size } from "../design/limits.ts";

export const PLAYER_SCRIPT = "player.js";
export const PLAYER_PAGE = "player.html";

/** What decides the picture, as the site's page gives it. An attribute that is absent is empty. */
export interface Source {
  design: string;
  preset: string;
  seed: string;
  look: string;
  inputs: Readonly<Record<string, unknown>>;
}

/** Only what has changed since the last wishes. */
export interface Wishes {
  source?: Source;
  isLooping?: boolean;
  isMuted?: boolean;
  isInSight?: boolean;
  isPaused?: boolean;
  frame?: number;
  /** The visitor has just done something that lets a browser play sound. */
  allowsSound?: true;
}

export interface WishMessage extends Wishes {
  id: number;
}

export interface PlayerStatus {
  frame: number;
  frames: number | null;
  frameRate: number | null;
  isPaused: boolean;
  /** Null before the first picture. */
  size: Size | null;
  isStill: boolean;
  sound: "none" | "blocked" | "ready";
}

export type PlayerEvent =
  | { type: "ready" | "ended" }
  | { type: "frame"; frame: number }
  | { type: "error"; message: string };

export type PageMessage =
  | { type: "hello" }
  /** `id` is that of the last wishes that it takes in. */
  | { type: "report"; id: number; status: PlayerStatus; events: PlayerEvent[] };

export const NO_STATUS: PlayerStatus = {
  frame: 0,
  frames: null,
  frameRate: null,
  isPaused: true,
  size: null,
  isStill: false,
  sound: "none",
};

import { createStore } from "zustand/vanilla";
import type { StoreApi } from "zustand/vanilla";
import type { FrameRange } from "../../design/output/frame-range.ts";
import type { KeyError } from "../../design/look/keyframes.ts";
import type { SeededLook } from "../../design/look/look.ts";
import type { Size } from "../../design/limits.ts";
import type { Manifest, SeekMode, Verdict } from "../../design/manifest/manifest.ts";
import type { Problem } from "../../design/problems/problem.ts";
import type { Script } from "../../protocol/project.ts";
import type { ExportProgress } from "../../protocol/render.ts";
import type { FrameStats, Keying, Samples } from "../../protocol/requests.ts";
import type { Take } from "./take.ts";

export type ExportState =
  | { phase: "idle" }
  | ({ phase: "running"; files?: { done: number; total: number } } & ExportProgress)
  | {
      phase: "finished";
      file: File;
      contents: { frames: number } | { files: number };
      notices: string[];
      /** Of a ZIP of many files: why each one that is missing is. */
      failures: string[];
    }
  | { phase: "failed"; problem: Problem };

export interface PlayerState {
  /** All that the designer can change, and undo. A value with an error in `verdicts` is not drawn. */
  look: SeededLook;
  /** `stopped`: the designer pressed Stop, and no sandbox exists. */
  status: "loading" | "ready" | "stopped";
  /** From the last version of the design that loaded; it outlives an error. */
  manifest: Manifest | null;
  /** The code of the project's own input types. */
  customInputs: Script | null;
  verdicts: Record<string, Verdict>;
  /** These keys are not drawn. */
  keyErrors: KeyError[];
  /** How the design follows its keys; null without any. */
  keyed: Keying | null;
  /** While a gesture is recorded. It is no part of the look yet, and changes on every frame. */
  take: Take | null;

  /** Of the picture on show; null before the first. */
  size: Size | null;
  kind: "unknown" | "still" | "animation";
  /** Null: no timeline, only a frame counter. */
  timeline: SeekMode | null;
  isPlaying: boolean;
  isLooping: boolean;
  /** `blocked`: there is sound, which the browser has not yet allowed. */
  sound: "none" | "blocked" | "ready";
  /** It silences the preview, and no export. */
  isMuted: boolean;
  /** The frame that the designer asked for. It changes on every frame of playback. */
  playhead: number;
  /** The frame on show; it trails the playhead during a seek. */
  shownFrame: number | null;
  /** Null while it is being looked for, and for an endless design. */
  length: number | null;
  /** No end was found, or the design cannot have one. */
  isEndless: boolean;
  /** The length if it is known, else a span that grows with the playhead. */
  rulerFrames: number;
  range: FrameRange | null;
  /** Frames a second, while playback is slower than the design's rate. */
  slowRate: number | null;
  /** While a seek runs the frames before its target. */
  replay: { reached: number; target: number } | null;
  /** Frames that replay mode can show without running the design. */
  cached: FrameRange[];
  /** In direct mode: whether frames reached directly equal frames reached by playing. */
  purity: { verdict: "unchecked" | "pure" } | { verdict: "impure"; frame: number };
  /** It changes on every frame of playback. */
  stats: FrameStats | null;
  /** Of the picture on show, where its engine can draw it again. */
  samples: Samples | null;

  problem: Problem | null;
  /** Things worth knowing that do not stop the design. */
  notices: string[];
  /** A frame has not come for three seconds. */
  isStalled: boolean;
  export: ExportState;
}

export type PlayerStore = StoreApi<PlayerState>;

export function createPlayerStore(look: SeededLook): PlayerStore {
  return createStore<PlayerState>(() => ({
    status: "loading",
    manifest: null,
    customInputs: null,
    look,
    verdicts: {},
    keyErrors: [],
    keyed: null,
    take: null,
    size: null,
    kind: "unknown",
    timeline: null,
    isPlaying: true,
    isLooping: true,
    sound: "none",
    isMuted: false,
    playhead: 0,
    shownFrame: null,
    length: null,
    isEndless: false,
    rulerFrames: 1,
    range: null,
    slowRate: null,
    replay: null,
    cached: [],
    purity: { verdict: "unchecked" },
    stats: null,
    samples: null,
    problem: null,
    notices: [],
    isStalled: false,
    export: { phase: "idle" },
  }));
}

/** Keeps the old object where nothing in it changed, so that the studio does not render again. */
export function stable<Value>(old: Value, fresh: Value): Value {
  return JSON.stringify(old) === JSON.stringify(fresh) ? old : fresh;
}

const MOST_NOTICES = 5;

export function addNotice(store: PlayerStore, text: string): void {
  const { notices } = store.getState();
  if (!notices.includes(text)) store.setState({ notices: [...notices, text].slice(-MOST_NOTICES) });
}

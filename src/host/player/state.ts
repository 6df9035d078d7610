import type { FrameRange } from "../../design/frame-range.ts";
import type { Size } from "../../design/limits.ts";
import type { InputValues, Manifest, SeekMode, Verdict } from "../../design/manifest.ts";
import type { Problem } from "../../design/problem.ts";

export interface ExportProgress {
  /** Frames that the encoder has finished. */
  doneFrames: number;
  /** Null until the length is known. */
  totalFrames: number | null;
  secondsLeft: number | null;
}

export type ExportState =
  | { phase: "idle" }
  | ({ phase: "running" } & ExportProgress)
  | { phase: "finished"; file: File; frames: number; notices: string[] }
  | { phase: "failed"; problem: Problem };

export interface PlayerState {
  /** `stopped`: the designer pressed Stop, and no sandbox exists. */
  status: "loading" | "ready" | "stopped";
  /** From the last version of the design that loaded; it outlives an error. */
  manifest: Manifest | null;
  /** Only the inputs that the designer changed. One with an error in `verdicts` is not drawn. */
  choices: InputValues;
  verdicts: Record<string, Verdict>;
  seed: string;

  /** Of the picture on show; null before the first. */
  size: Size | null;
  kind: "unknown" | "still" | "animation";
  /** Null: no timeline, only a frame counter. */
  timeline: SeekMode | null;
  isPlaying: boolean;
  isLooping: boolean;
  /** The frame that the designer asked for. It changes on every frame of playback. */
  playhead: number;
  /** The frame on show; it trails the playhead during a seek. */
  shownFrame: number | null;
  /** Null while it is being looked for, and for an endless design. */
  length: number | null;
  /** The search for the length gave up. */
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

  problem: Problem | null;
  /** Things worth knowing that do not stop the design. */
  notices: string[];
  /** A frame has not come for three seconds. */
  isStalled: boolean;
  export: ExportState;
}

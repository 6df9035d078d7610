import type { ExportOptions } from "../design/output/export-options.ts";
import type { Format } from "../design/output/formats.ts";
import type { FrameRange } from "../design/output/frame-range.ts";
import type { Manifest, SeekMode } from "../design/manifest/manifest.ts";
import { NONE } from "../design/print/paper.ts";
import type { Problem } from "../design/problems/problem.ts";
import type { TypedInput } from "../design/table/cells.ts";

export interface ExportProgress {
  /** Frames that the encoder has finished. */
  doneFrames: number;
  /** Null until the length is known. */
  totalFrames: number | null;
  /** Of a still that is drawn in tiles. */
  tiles?: { done: number; total: number };
  secondsLeft: number | null;
}

export interface CallLimits {
  /** Of a picture. */
  pixels: number;
  frames: number;
}

/** The id of the page's file field. For a large file, `job/input` puts it there and answers 204. */
export const LENT_FILE_FIELD = "lent-file";

/** A design with its inputs as they were typed on the command line. */
export interface DesignCall {
  design: string;
  /** For an image or a font the text is a path, and `job/input?index=<n>` serves its file. */
  inputs: (TypedInput & { column?: string; address?: string; sheet?: string })[];
  /** The soundtrack's path. Its file is served as if it were one more input. */
  sound?: Pick<DesignCall["inputs"][number], "text" | "column" | "address"> | undefined;
  preset: string | null;
  /** The text of a look's file, which lies under `preset` and `inputs`. Its seed is not read. */
  look?: string | undefined;
  seed: string;
  timeoutMs: number;
  /** Set for a stranger's call, which may name no path, and whose look must fit whole. */
  limits?: CallLimits | undefined;
}

/** The file's bytes are posted to `job/output?position=<n>`. */
export interface RenderCall extends DesignCall {
  format: Format["id"];
  options: ExportOptions;
  range: FrameRange | null;
  seek: SeekMode;
  /** Makes one picture of this many frames of the range. */
  contactSheet?: number | undefined;
  /** Each makes pages of the one file, with these in place of the call's own. */
  rows?:
    (Pick<DesignCall, "inputs" | "sound" | "preset" | "seed"> & { label: string })[] | undefined;
}

/** In a call, a profile is a path. */
export function profilePathOf({ options }: Partial<RenderCall>): string | undefined {
  const profile = options?.print.profile;
  return typeof profile === "string" && profile !== NONE ? profile : undefined;
}

/** Every text of a call that may be a path, in the order in which `job/input` serves them. */
export function filesOf(call: DesignCall & Partial<RenderCall>): string[] {
  const own = [call, ...(call.rows ?? [])].flatMap(({ inputs, sound }) => [...inputs, sound]);
  return [...own.map((file) => file?.text), profilePathOf(call)].filter(
    (text) => text !== undefined,
  );
}

/** Frames that may be rendered in any order. */
export interface PureRange {
  range: FrameRange;
  frameRate: number;
}

/** `job/part?index=<n>` serves each of the videos, and the joined one goes to `job/output`. */
export interface JoinCall extends RenderCall {
  joined: FrameRange;
  parts: string[];
  /** In one of the parts, an element of the design's played. */
  playsMedia: boolean;
}

/** How long a design is. */
export type Extent =
  | { kind: "still" }
  | { kind: "finite"; frames: number }
  /** It runs past the most frames that an export may have. */
  | { kind: "endless" }
  /** The search stopped after this many frames. */
  | { kind: "unknown"; frames: number };

export interface FrameDifference {
  frame: number;
  pixels: number;
  /** Where they are, as opening tags. */
  elements: string[];
  /** A PNG that shows them, in base64. */
  picture: string;
}

/** How a design's exported pictures compare with the browser's own painting of its elements. */
export interface Fidelity {
  /** Those that were compared: none where the picture is too large. */
  frames: number[];
  differences: FrameDifference[];
}

export interface CheckReport {
  frameRate: number;
  timeline: SeekMode | null;
  extent: Extent;
  /** Null where the design has no frame callback to check. */
  purity: { impureFrame: number | null } | null;
  /** Null where the design draws on a canvas. */
  fidelity: Fidelity | null;
}

export type CallResult<Value> =
  | { ok: true; value: Value }
  /** `isUsage`: the call was wrong, not the design. */
  | { ok: false; problem: Problem; isUsage: boolean };

export type PageEvent =
  | /** An element of the design's has begun to play, with its sound on. */ { type: "playing" }
  | ({ type: "progress" } & ExportProgress)
  | { type: "notice"; text: string };

export interface HeadlessCalls {
  /** Resolves with the number of frames. */
  render(call: RenderCall): Promise<CallResult<number>>;
  /** `job/photograph?width=<n>&height=<n>` serves it a PNG of the page's top left corner. */
  check(call: DesignCall): Promise<CallResult<CheckReport>>;
  describe(call: DesignCall): Promise<CallResult<Manifest>>;
  validate(call: DesignCall): Promise<CallResult<null>>;
  findPureRange(call: RenderCall): Promise<CallResult<PureRange | null>>;
  join(call: JoinCall): Promise<CallResult<null>>;
}

/** The globals through which the command line and its headless page talk. */
export interface HeadlessWindow extends HeadlessCalls {
  report(event: PageEvent): void;
}

import type { Box, Point } from "../../design/inputs/places.ts";
import type { Format } from "../../design/output/formats.ts";
import type { CodecId, Quality } from "../../design/output/video-codecs.ts";
import type { Problem } from "../../design/problems/problem.ts";
import type { ExportProgress } from "../../protocol/render.ts";
import type { BatchResult, FramewrightError } from "./error.ts";

export type { BatchResult, ExportProgress };

export interface ProjectOptions {
  /** How many files, or parts of a long video, at once. Default: by the cores, up to 8. */
  concurrency?: number | undefined;
  /** The URL of a Redis whose workers do the rendering. */
  queue?: string | URL | undefined;
  /** Draw on this machine's GPU, and not in software. */
  gpu?: boolean | undefined;
  /** Told what `gpu` found. */
  onNotice?: ((text: string) => void) | undefined;
}

/** Text is read as `--input` reads it. For an image, a font or a table, it is a path. */
export type InputOption =
  string | number | boolean | Blob | Date | readonly unknown[] | Point | Box;

export interface RowProgress {
  /** Every row is checked before any is rendered. */
  stage: "check" | "render";
  /** A row that is under way counts as a fraction. */
  done: number;
  total: number;
  /** Since the stage began. */
  elapsedMs: number;
}

/** The flags of `framewright render`. Paths are relative to the current folder. */
export interface RenderOptions extends Omit<ProjectOptions, "onNotice"> {
  /** The file to write; its ending chooses the format. Without it, the result has the bytes. */
  out?: string | undefined;
  /** An ending, such as "png" or "mp4", for bytes with no file. */
  format?: Format["id"] | undefined;
  /**
   * By name. An upload is a path or a Blob, or a list of them. Null and undefined set nothing, like
   * an empty cell of a table.
   */
  inputs?: Record<string, InputOption | null | undefined> | undefined;
  /** As the flag: `["title=Hello"]`. */
  input?: readonly string[] | undefined;
  preset?: string | undefined;
  /** The path of a look's file, or what such a file holds. An upload in it may be a Blob. */
  look?: string | object | undefined;
  /** The soundtrack: a path or a Blob. It takes the place of the look's file. */
  sound?: string | Blob | undefined;
  /** The file gets no audio track. */
  mute?: boolean | undefined;
  seed?: string | number | undefined;
  frame?: number | undefined;
  seek?: "direct" | "replay" | undefined;
  /** From the first frame up to, but not including, the second. */
  range?: readonly [start: number, end: number] | undefined;
  /** Makes one picture of this many frames, from the first to the last of the design or the range. */
  contactSheet?: number | undefined;
  scale?: number | undefined;
  quality?: Quality | undefined;
  codec?: CodecId | undefined;
  alpha?: boolean | undefined;
  background?: string | undefined;
  /** For a PDF or an SVG. */
  text?: "live" | "outlines" | undefined;
  /** The trimmed size, such as "A4", "A3-landscape" or "85x55mm"; "none" drops the design's own. */
  paper?: string | undefined;
  /** Such as "3mm". */
  bleed?: string | undefined;
  marks?: boolean | undefined;
  dpi?: number | undefined;
  /** For a PDF: a CMYK profile, or its path; "none" drops the design's own. */
  profile?: string | Blob | undefined;
  /** Seconds to wait for any one frame. */
  timeout?: number | undefined;
  /** The path of a table. `out` is then a pattern, such as `badges/{name}.png`, or one PDF for all its rows. */
  data?: string | undefined;
  /** Of the workbook in `data`, or else of a table input's. Default: the first that is not hidden. */
  sheet?: string | undefined;
  skipExisting?: boolean | undefined;
  /** The call rejects with its reason, and leaves no partial file. */
  signal?: AbortSignal | undefined;
  onProgress?: ((progress: ExportProgress) => void) | undefined;
  onRowProgress?: ((progress: RowProgress) => void) | undefined;
  onRowError?: ((error: FramewrightError) => void) | undefined;
  /** Told once of each thing that was left out or changed. */
  onNotice?: ((text: string) => void) | undefined;
  /** Told when the queue has no worker, and when Redis goes away or comes back. */
  onStatus?: ((text: string) => void) | undefined;
}

export interface RenderResult {
  /** 0 where the file was skipped. */
  frames: number;
  /** How many ranges were rendered at once, and joined. */
  parts: number;
  skipped: boolean;
  mimeType: string;
  notices: string[];
}

export interface DesignInput {
  name: string;
  type: string;
  label: string;
  default: unknown;
  description?: string | undefined;
  options?: { label: string; value: unknown }[] | undefined;
  min?: number | undefined;
  max?: number | undefined;
  step?: number | undefined;
  multiple?: boolean | undefined;
  group?: string | undefined;
  /** Of a list: its items, or each of their fields. */
  of?: DesignInput | DesignInput[] | undefined;
}

export interface DesignInfo {
  name: string;
  inputs: DesignInput[];
  presets: { name: string; values: Record<string, unknown> }[];
  frameRate: number;
  /** Why the design does not load. It then has no inputs or presets. */
  error?: string;
}

export interface CheckOptions extends Pick<RenderOptions, "timeout" | "signal"> {
  /** A folder for a picture of each frame whose export differs from the browser's painting. */
  diff?: string | undefined;
}

export interface CheckResult {
  /**
   * False where the design fails, is not pure in direct mode, or differs from the browser's
   * painting.
   */
  ok: boolean;
  /** The design's error, or its length, purity and fidelity. */
  findings: string[];
  /** The parts of the error, where the design failed. */
  problem?: Problem;
  notices: string[];
}

/** Calls may overlap. Each one uses the project's files as they are when it is made. */
export interface Project {
  /** It starts no browser. */
  designNames(): string[];
  designs(): Promise<DesignInfo[]>;
  /** With `data`, a file for each row. If some fail, it rejects once the others are written. */
  render(
    design: string,
    options: RenderOptions & { data: string; out: string },
  ): Promise<BatchResult & { notices: string[] }>;
  render(
    design: string,
    options: RenderOptions & { out?: undefined },
  ): Promise<RenderResult & { bytes: Uint8Array<ArrayBuffer> }>;
  render(design: string, options: RenderOptions): Promise<RenderResult>;
  /** What `framewright check` prints for the design. */
  check(design: string, options?: CheckOptions): Promise<CheckResult>;
  /** Ends the browser, so that nothing keeps Node alive. Calls that are under way reject. */
  close(): Promise<void>;
}

export interface WorkerOptions extends ProjectOptions {
  queue: string | URL;
  /** Keep designs off the network, even where their config allows it. */
  noNetwork?: boolean | undefined;
  /** Told of each job's start and end, and when Redis goes away or comes back. */
  onStatus?: ((text: string) => void) | undefined;
}

export interface Worker {
  /** Hands the jobs that are under way back to the queue. */
  close(): Promise<void>;
}

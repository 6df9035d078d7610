import type { ExportOptions } from "../../design/output/export-options.ts";
import type { Format } from "../../design/output/formats.ts";
import type { SeekMode } from "../../design/manifest/manifest.ts";
import type { ExportProgress } from "../../protocol/render.ts";
import type { CodecRequest, Outcome, Raster, Reply, Requests } from "../../protocol/requests.ts";
import type { Composition } from "../composition.ts";
import type { Sandbox } from "../iframe/sandbox.ts";
import type { WatchdogOptions } from "../iframe/watchdog.ts";
import type { Sink } from "./files/sink.ts";
import type { Pages } from "./print/pages.ts";
import type { ExportSound } from "./sound/export-sound.ts";

/**
 * The files in `writers/`, by name. Each adds itself here, so that the compiler finds a format
 * whose writer is missing, although no file imports them all.
 */
export interface Writers {}

/** Compress the frame in hand. They run in the sandbox, because raw pixels are costly to move out. */
export interface Codecs {
  request<Name extends CodecRequest>(name: Name, payload: Requests[Name]): Promise<Reply<Name>>;
}

/** Where the frames come from, for a writer that has more to draw than the frame in hand. */
export interface FrameSource {
  composition: Composition;
  sandbox: Sandbox;
  /** The sandbox's answer for the first frame, and how that was reached. */
  first: Extract<Outcome, { status: "frame" }>;
  seek: SeekMode;
  watchdog: WatchdogOptions;
  signal: AbortSignal;
  /** Set where the file holds vectors, or goes on paper. */
  pages?: Pages | undefined;
}

/** A row of a table, as pages of one file. */
export interface PageRow {
  /** For a message, such as "Row 3". */
  label: string;
  open(): Promise<Composition>;
}

export interface WriterOptions extends Omit<ExportOptions, "background"> {
  format: Format;
  raster: Raster;
  frameRate: number;
  /** The design's number for the first frame. */
  firstFrame: number;
  /** How many frames there will be; null until that is known. */
  totalFrames: () => number | null;
  codecs: Codecs;
  source: FrameSource;
  /** Null where it is muted, or the format has none. It has ended by the time of `finish`. */
  sound: ExportSound | null;
  sink: Sink;
  notify: (text: string) => void;
  /** For progress within one `add`. The job reports after each. */
  onProgress: (progress: ExportProgress) => void;
}

/** Makes one file. Each call is awaited before the next; a failed or cancelled job just drops it. */
export interface Writer {
  /** Adds the frame in hand, and returns how many frames are encoded by now. */
  add(): Promise<number>;
  finish(): Promise<void>;
}

/** The first frame is in hand, and `add` is called for it next. */
export type StartWriter = (options: WriterOptions) => Writer | Promise<Writer>;

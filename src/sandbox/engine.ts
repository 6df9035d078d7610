import type { Size } from "../design/limits.ts";
import type { Capabilities } from "../design/manifest/manifest.ts";
import type { Problem } from "../design/problems/problem.ts";
import type { DesignExports } from "../design/manifest/read-manifest.ts";
import type { Picked } from "../design/inputs/stage-values.ts";
import type { Samples } from "../protocol/requests.ts";
import type { RunKeys } from "./keyframes/keyed-inputs.ts";
import type { PictureTile } from "./pictures/picture.ts";

/** What holds the picture when the design calls `frame()` or `done()`. Any but a canvas must be in the document. */
export type Surface = HTMLCanvasElement | OffscreenCanvas | SVGSVGElement | HTMLElement;

export type FrameCallback = (frameCount: number) => unknown;

/** A frame that can be drawn again, until the run moves on. */
export interface Redrawable {
  samples: Samples;
  addSample: () => Promise<void>;
  /** Puts the samples so far on the frame's surface. */
  showSamples: () => void;
  pick: (x: number, y: number) => Promise<Picked | null>;
}

/** What an engine knows about the frame that it has just handed over. */
export interface FrameDetails {
  /** The design's own. The canvas has the export's scale, and may hold only a tile. */
  size: Size;
  tile?: PictureTile;
  drawCalls: number;
  /** Of a recent frame; null where the browser does not tell. */
  gpuMs: number | null;
  redrawable?: Redrawable;
}

/** What the host can ask for after a run. */
export interface Carryover {
  /** Becomes the `memory` of the preview's runs once the designer changes an input or the seed. */
  memory?: unknown;
  /** The name of the studio's download, without its ending. */
  fileName?: string;
}

/** What an engine gets from the stepper. Once the run has ended, its functions do nothing. */
export interface RunContext {
  handler: (args: object) => unknown;
  /** Hand on this very object, and leave reading it to the design: keyed inputs are getters. */
  inputs: Record<string, unknown>;
  frameRate: number;
  /** It must change no picture of a design in our API, or an export would differ from the preview. */
  isPreview: boolean;
  /** The export's scale, for a design that enlarges its own canvas. Call it only when the design asks: it may cost a run. */
  readPixelRatio: () => number;
  /** An empty element in the document: laid out, but never painted. */
  root: HTMLElement;
  /** A blank canvas of any size, which is this run's until it ends. */
  createCanvas: () => HTMLCanvasElement;
  /** `firstFrame` is for an engine whose set-up draws the frames before it. */
  drawLoop: (callback: FrameCallback, firstFrame?: number) => void;
  /** Hands over one video frame, and copies it at once. Put costly work in `surface`, which skipped frames seldom call. */
  frame: (surface: () => Surface, details?: FrameDetails) => void;
  /** Ends the design. `surface` is called only for a still. */
  done: (surface: () => Surface, details?: FrameDetails) => void;
  /** Runs now what a browser would run before it paints: queued microtasks, and observers. */
  catchUp: () => void;
  /** Tells the designer something that does not stop the design. */
  notify: (text: string) => void;
  fail: (error: unknown) => void;
  /** Ends this run; a new one comes to the same frame. The problem shows if that does not help. */
  restart: (problem: Problem) => void;
  onDispose: (cleanUp: () => void) => void;

  gpu: GpuExtension;
  redraw: RedrawExtension;
  mechanic: MechanicExtension;
}

/** For an engine that draws on a WebGL context of its own. */
export interface GpuExtension {
  /** Pixels of the file for each pixel of the design: 1 in the preview. */
  scale: number;
  /** Which tile to draw of a picture that is too large for the GPU; null if the export takes no tiles. */
  tile: number | null;
  /** The files of all image inputs, at every keyframe. */
  images: File[];
  /** Holds the frame clock until the promise settles; a rejection is the design's error. */
  waitFor: (work: Promise<unknown>) => void;
  /** Makes a value once, and gives it to every later run in this sandbox. It must change no picture. */
  keep: <Value>(name: string, make: () => Value) => Value;
}

/** For an engine that draws a frame many times: samples, motion blur and picking. */
export interface RedrawExtension {
  /** The design says that each frame depends only on its number. */
  isPure: boolean;
  /** Returns a function that brings back this moment's random numbers, and its time or a later one. */
  markMoment: () => (laterFrames: number) => void;
  keys: RunKeys;
}

/** For the designs of Mechanic projects. */
export interface MechanicExtension {
  seed: string;
  /** A copy of an earlier run's carryover. Like an input, it is the same in the preview and an export. */
  memory: unknown;
  carryOver: (changes: Carryover) => void;
}

/**
 * An engine is bundled with the design and evaluated anew for every run, so it sees the same
 * globals as the design and keeps no state between runs.
 */
export interface Engine {
  name: string;
  capabilities?: Capabilities;
  /** It hands over nothing but canvases, which spares loading the code that copies elements. */
  isCanvasOnly?: boolean;
  /** Calls the handler. Set-up lasts until the result settles, a loop starts or a picture comes. */
  run: (context: RunContext) => unknown;
  /** What a design that has handed over nothing has drawn in its `root`, if anything. */
  drawnSoFar?: (root: HTMLElement) => Surface | null;
  /** Rewrites the design's exports before they are checked. */
  adapt?: (design: DesignExports, notify: (text: string) => void) => DesignExports;
}

import type { CustomControl } from "../inputs/custom-input.ts";
import type { InputType, OwnKeys } from "../inputs/input-types.ts";
import type { CommonSpec, InputValue, Primitive } from "../inputs/spec.ts";

export type { InputValue };
export type InputValues = Record<string, InputValue>;

/** An input without its functions, which stay in the sandbox. */
export interface InputSpec extends CommonSpec, OwnKeys {
  type: InputType;
  /** Of a list: the spec of its items, or one for each of their fields. */
  of?: InputSpec | InputSpec[];
  custom?: CustomControl | undefined;
}

export interface Preset {
  name: string;
  values: Record<string, Primitive | null>;
}

/** How a frame is reached: by one call of the frame callback, or by running every frame before it. */
export type SeekMode = "direct" | "replay";

/** What an engine declares that it can do. */
export interface Capabilities {
  /** Its pictures can be written as vectors. */
  vectors?: boolean | undefined;
  /** When its SVG file is a copy of the design's own elements, unless a kind of text is asked for. */
  ownSvg?: "always" | "without HTML" | undefined;
  /** It draws on a WebGL context that it keeps from run to run, so the GPU limits a picture's size. */
  webgl?: boolean | undefined;
  /** It can draw a picture that is past that limit in tiles. */
  tiles?: boolean | undefined;
}

/** A design's defaults for the flags of the same names. */
export interface PrintSettings {
  /** Such as "A2", "A4-landscape" or "85x55mm". */
  paper?: string | undefined;
  /** Such as "3mm". */
  bleed?: string | undefined;
  dpi?: number | undefined;
  /** An imported CMYK profile, or the URL of one under `/static/`. */
  profile?: string | undefined;
}

/** Everything that the host knows about a design: its exports, checked and reduced to plain data. */
export interface Manifest {
  /** For messages only: what an engine can do is in `capabilities`. */
  engine: string;
  capabilities: Capabilities;
  frameRate: number;
  timeline: { mode: SeekMode; frames?: number | undefined } | null;
  /** The handler never takes `done`, so there is no end to look for. */
  isEndless: boolean;
  inputs: InputSpec[];
  presets: Preset[];
  print?: PrintSettings | undefined;
}

/** What the design's `validation` and `editable` say about one input. */
export interface Verdict {
  error: string | null;
  editable: boolean;
}

export const DEFAULT_FRAME_RATE = 60;
export const DEFAULT_SEED = "1";

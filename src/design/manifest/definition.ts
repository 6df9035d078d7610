import type { Delivered, InputDefinition, Written } from "../inputs/input-types.ts";
import type { PrintSettings, SeekMode } from "./manifest.ts";

/** The type of a design's `inputs` export: write `export const inputs = { … } satisfies Inputs`. */
export type Inputs = Readonly<Record<string, InputDefinition>>;

/** The `inputs` that a handler gets, from the type of the `inputs` export. */
export type ValuesOf<Definitions> = {
  readonly [Name in keyof Definitions]: Delivered<Definitions[Name]>;
};

/** The type of a design's `presets` export. */
export type Presets<Definitions> = Readonly<
  Record<string, { readonly [Name in keyof Definitions]?: Written<Definitions[Name]> }>
>;

/** The type of a design's `settings` export. */
export interface Settings {
  /** The default export of `framewright/canvas`, `/svg`, `/react`, `/p5` or `/webgl`. */
  engine: object;
  /** Above 0, up to 240; 60 by default. 23.976, 29.97 and 59.94 mean the NTSC rates. */
  frameRate?: number;
  /** `true` is direct mode, for pure frames. `frames` is the length of the ruler and of exports. */
  timeline?: boolean | { mode?: SeekMode; frames?: number };
  /** An IANA name, such as "Europe/Berlin". "UTC" by default, on every machine. */
  timeZone?: string;
  /** A BCP 47 tag, such as "de-DE". "en-US" by default, on every machine. */
  locale?: string;
  /** The defaults of its PDF and SVG files, and of a PNG or JPEG with a paper. */
  print?: PrintSettings;
}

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
  engine: object;
  frameRate?: number;
  timeline?: boolean | { mode?: SeekMode; frames?: number };
  /** An IANA name, such as "Europe/Berlin". "UTC" by default, on every machine. */
  timeZone?: string;
  /** A BCP 47 tag, such as "de-DE". "en-US" by default, on every machine. */
  locale?: string;
  print?: PrintSettings;
}

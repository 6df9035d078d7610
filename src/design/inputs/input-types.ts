// Every input type: its name, its rules, and its TypeScript types in a design's code. Those are
// public, so they are written out here, and the compiler checks that none is left out.
import type { Sound } from "../sound/sound.ts";
import { audioRules } from "./audio.ts";
import { booleanRules } from "./boolean.ts";
import { cameraRules } from "./camera.ts";
import { colorRules } from "./color.ts";
import type { ColorModel } from "./color.ts";
import { dateRules } from "./date.ts";
import { fontRules } from "./font.ts";
import { imageRules } from "./image.ts";
import { listRules } from "./list.ts";
import type { ItemSpecs } from "./list.ts";
import { numberRules } from "./number.ts";
import { paletteRules } from "./palette.ts";
import { pickRules } from "./pick.ts";
import { boxRules, pointRules } from "./places.ts";
import type { Box, Point } from "./places.ts";
import type { InputRules, KeyCheck } from "./rules.ts";
import type { Picked, Pose } from "./stage-values.ts";
import { tableRules } from "./table.ts";
import type { Cell } from "./table.ts";
import { textRules } from "./text.ts";
import { videoRules } from "./video.ts";

export const INPUT_TYPES = [
  "text",
  "number",
  "boolean",
  "color",
  "palette",
  "image",
  "video",
  "font",
  "audio",
  "camera",
  "pick",
  "point",
  "box",
  "date",
  "list",
  "table",
] as const;
export type InputType = (typeof INPUT_TYPES)[number];

const RULES = {
  text: textRules,
  number: numberRules,
  boolean: booleanRules,
  color: colorRules,
  palette: paletteRules,
  image: imageRules,
  video: videoRules,
  font: fontRules,
  audio: audioRules,
  camera: cameraRules,
  pick: pickRules,
  point: pointRules,
  box: boxRules,
  date: dateRules,
  list: listRules,
  table: tableRules,
} satisfies Record<InputType, unknown>;

/** The keys that only some types have. An error here names one that `InputDefinition` lacks. */
export type OwnKeys = Pick<
  InputDefinition,
  Exclude<{ [Type in InputType]: keyof (typeof RULES)[Type]["keys"] }[InputType], "of">
>;

type AnyRules = Omit<InputRules<OwnKeys & { of?: ItemSpecs }>, "keys"> & {
  keys: Record<string, KeyCheck>;
};

export function rulesOf({ type }: { type: InputType }): AnyRules {
  return RULES[type];
}

export function isInputType(type: unknown): type is InputType {
  return INPUT_TYPES.some((known) => known === type);
}

/** One entry of a design's `inputs` export. */
export interface InputDefinition {
  type: InputType;
  /** With `options`, the first by default. */
  default?: unknown;
  /** The control's name. By default `lineWidth` becomes "Line width". */
  label?: string;
  /** A line under the control. */
  description?: string;
  /** The title of the section that holds it in the studio. */
  group?: string;
  /** A list of values, or an object of label to value. */
  options?: readonly unknown[] | Readonly<Record<string, unknown>>;
  /**
   * Returns a message for a value that the design cannot use, else null. `values` holds every
   * input; for a field of a list's item, it is that item.
   */
  // oxlint-disable-next-line typescript/no-explicit-any -- its type is the input's own
  validation?: (value: any, values: any) => string | null | undefined;
  /** False disables the control. */
  // oxlint-disable-next-line typescript/no-explicit-any -- their types are the inputs' own
  editable?: boolean | ((values: any) => boolean);
  multiline?: boolean;
  /** With `max`, the range of a number, or how many items a list has. */
  min?: number;
  max?: number;
  step?: number;
  slider?: boolean;
  /** How a colour is written. */
  model?: ColorModel;
  /** An image input takes several files. */
  multiple?: boolean;
  /** A video starts again when it ends. */
  loop?: boolean;
  /** A video or a sound is not heard. */
  muted?: boolean;
  /** How many colours a palette is delivered as. As many as it has by default. */
  steps?: number;
  /** A list's items: one input, or an object of inputs. */
  of?: InputDefinition | Readonly<Record<string, InputDefinition>>;
}

type Widen<Value> = Value extends string
  ? string
  : Value extends number
    ? number
    : Value extends boolean
      ? boolean
      : Value;

type Image<Definition> = Definition extends { multiple: true }
  ? File[]
  : Definition extends { default: string }
    ? File
    : File | null;

type Item<Definition> = Definition extends { of: infer Of }
  ? Of extends { type: string }
    ? Delivered<Of>
    : { [Field in keyof Of]: Delivered<Of[Field]> }
  : unknown;

type ValueByType<Definition> = {
  text: string;
  number: number;
  boolean: boolean;
  color: string;
  palette: string[];
  image: Image<Definition>;
  video: Definition extends { default: string } ? HTMLVideoElement : HTMLVideoElement | null;
  font: string;
  audio: Definition extends { default: string } ? Sound : Sound | null;
  camera: Pose;
  pick: Picked | null;
  point: Point;
  box: Box;
  date: string;
  list: Item<Definition>[];
  table: Record<string, Cell>[];
};

/** What the handler gets. */
export type Delivered<Definition> = Definition extends { type: "palette" }
  ? string[]
  : Definition extends { type: "video"; options: object }
    ? HTMLVideoElement
    : Definition extends { options: readonly (infer Option)[] }
      ? Option
      : Definition extends { options: Readonly<Record<string, infer Option>> }
        ? Option
        : Definition extends { type: infer Type extends InputType }
          ? ValueByType<Definition>[Type]
          : Definition extends { default: infer Default }
            ? Widen<Default>
            : unknown;

/** What a preset may give. */
export type Written<Definition> = Definition extends { type: "palette" }
  ? string | readonly string[]
  : Definition extends { type: "camera" | "pick" | "audio" | "video" }
    ? string
    : Definition extends { type: "point" | "box" | "table" }
      ? string | Delivered<Definition>
      : Definition extends { type: "list" }
        ? readonly unknown[]
        : Delivered<Definition>;

import { quote } from "../problems/wording.ts";
import type { Sound } from "../sound/sound.ts";
import type { DateOrder } from "./date-text.ts";
import type { MarkHint } from "./number-text.ts";
import type { CommonSpec, InputValue, Primitive } from "./spec.ts";

/**
 * What the product knows of one input type. `Keys` are the type's own keys in a definition.
 * A value that has parts, such as a camera's, is stored as text, which looks, links, flags and
 * cells can all hold; `deliver` gives the design the parts.
 */
export interface InputRules<Keys = Record<never, never>, Spec = CommonSpec & Keys> {
  keys: { [Key in keyof Keys]-?: KeyCheck };
  /** The default of an input that gives none. */
  fallback: (keys: Keys) => Primitive | null;
  /** Why the value does not fit; null if it does. An input with options is not asked. */
  error: (spec: Spec, value: unknown, errorOf: ItemCheck) => string | null;
  /**
   * Turns a stored value, or what the design gave as the chosen option, into what the handler gets.
   * It may return a promise, unless the type has `mix`.
   */
  deliver: (spec: Spec, value: unknown, loaders: Loaders) => unknown;
  /** The value between two keyframes. An easing may take `amount` outside 0 to 1. */
  mix?: (spec: Spec, from: InputValue, to: InputValue, amount: number) => InputValue;
  /** As `mix`, on a path that curves towards the keys on either side; null makes a corner. */
  mixSmoothly?: (
    values: [before: InputValue, from: InputValue, to: InputValue, after: InputValue],
    amount: number,
  ) => InputValue;
  /**
   * A `file` is a path in a flag or a cell. A design may wait for an empty `file` or `text`.
   * The cells of a `number` column show which decimal mark a table uses, and those of a `date`
   * column whether the day comes first.
   */
  holds?: "file" | "text" | "number" | "date";
  /** The limit for a `file`, where it is not that of every upload. */
  mostBytes?: number;
  /** Turns a default, an option or a preset's value, as code writes it, into the stored form. */
  store?: (written: unknown) => unknown;
  /** Without it, an option may be any value. */
  checkOption?: (value: Primitive) => Fault | null;
  /** Reads a flag, a field or a cell. Text that is no value comes back unchanged. */
  fromText?: (spec: Spec, text: string, read: ItemReader) => InputValue;
  /** Reads a list or an object in a look; null leaves it as it is. Without it, `store` does. */
  fromParts?: (spec: Spec, given: unknown, read: ItemReader) => InputValue;
  /** For what only a spreadsheet writes. Null leaves the cell to `fromText`. */
  fromCell?: (spec: Spec, cell: string, hint: CellHint) => CellValue | null;
  /** Whether this number or boolean in JSON is read as its text would be. */
  readsAsText?: (given: number | boolean) => boolean;
  /** Whether this text in a design's code stays as it is, rather than going through `fromText`. */
  keepsSpelling?: (spec: Spec, text: string) => boolean;
}

/** For a type that holds other inputs: the same check, and the same reading, of one of those. */
export type ItemCheck = (spec: CommonSpec, value: unknown) => string | null;
export type ItemReader = (spec: CommonSpec, given: InputValue) => InputValue;

/** What the rest of a table says of how to read a cell. */
export interface CellHint extends MarkHint {
  dateOrder?: DateOrder | undefined;
}

type CellValue = { value: Primitive } | { error: string };

/** What only the sandbox can make. A source is an upload or a URL. */
export interface Loaders {
  image: (source: File | string) => Promise<File>;
  video: (
    source: File | string,
    options: { loop: boolean; muted: boolean },
  ) => Promise<HTMLVideoElement>;
  /** Gives the font's family name. */
  font: (source: File | string, axes: Readonly<Record<string, number>>) => Promise<string>;
  sound: (source: File | string) => Promise<Sound>;
  /** Here so that no first load holds every preset. */
  palette: (text: string, steps?: number) => Promise<string[]>;
  table: (
    source: File | string,
  ) => Promise<{ columns: readonly string[]; rows: readonly (readonly unknown[])[] }>;
  /** Delivers a list's item, or one of its fields. A refusal starts with `where`. */
  item: (spec: CommonSpec, value: InputValue, where: string) => Promise<unknown>;
}

export type Fault = [wrong: string, fix: string];

/** Checks one key of a definition. It is not called for a key that is left out. */
export type KeyCheck = (value: unknown, definition: Record<string, unknown>) => Fault | null;

/** Passes a value whose `typeof` is one of these. */
export function ofType(...types: string[]): (value: unknown) => Fault | null {
  return (value) =>
    types.includes(typeof value) && !Number.isNaN(value)
      ? null
      : [`Cannot be ${quote(value)}.`, `Make it a ${types.join(" or a ")}.`];
}

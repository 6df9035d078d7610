export type Primitive = string | number | boolean;

/**
 * A value as the designer chose it. An image is a File, a list of them, null, or the URL that the
 * design gave as its default. A font is a File, or the family name or URL that the design gave.
 */
export type InputValue = Primitive | File | null | Parts;

/** Several uploads; a list, or a font with its axes; or what a look's file writes as JSON. */
export type Parts = InputValue[] | { readonly [part: string]: InputValue };

export interface InputOption {
  label: string;
  /** The label again, where the design's own value is not a primitive. */
  value: Primitive;
}

/** What an input of any type has. */
export interface CommonSpec {
  name: string;
  label: string;
  description?: string | undefined;
  /** The title of the section that holds it. */
  group?: string | undefined;
  default: Primitive | null;
  options?: InputOption[] | undefined;
}

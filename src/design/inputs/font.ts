import { isRecord } from "../problems/definition-error.ts";
import type { InputRules } from "./rules.ts";
import type { InputValue } from "./spec.ts";
import { fileError } from "./upload.ts";

/** A variable font's axes, by tag. */
export type Axes = Readonly<Record<string, number>>;

/** Any other text is the name of a family. */
const FONT_URL = /^(data|https?):|^\.?\/?static\/|\.(ttf|otf|woff2?)([?#]|$)/i;
const AXIS_TAG = /^[\w ]{4}$/;

export function isFontFile(font: unknown): font is File | string {
  return font instanceof File || (typeof font === "string" && FONT_URL.test(font));
}

/** A font whose axes the designer has set is stored as `{ font, axes }`. */
export function splitFont(value: unknown): { font: InputValue; axes: Axes } {
  const hasAxes = isRecord(value) && "font" in value;
  return (hasAxes ? { axes: {}, ...value } : { font: value, axes: {} }) as ReturnType<
    typeof splitFont
  >;
}

export function withAxes(font: InputValue, axes: Axes): InputValue {
  return Object.keys(axes).length > 0 ? { font, axes } : font;
}

function axesError(font: InputValue, axes: unknown): string | null {
  const isAxis = ([tag, at]: [string, unknown]): boolean =>
    AXIS_TAG.test(tag) && Number.isFinite(at);
  if (!isRecord(axes) || !Object.entries(axes).every(isAxis))
    return 'Its axes must be numbers by tag, such as { "wght": 700 }.';
  return isFontFile(font) || Object.keys(axes).length === 0 ? null : "Only a font file has axes.";
}

export const fontRules: InputRules = {
  keys: {},
  fallback: () => "sans-serif",
  error(_, value) {
    const { font, axes } = splitFont(value);
    return fileError(font) ?? axesError(font, axes);
  },
  deliver(_, value, load) {
    const { font, axes } = splitFont(value);
    return isFontFile(font) ? load.font(font, axes) : font;
  },
  holds: "file",
};

import { ITALIC_SLANT, STRETCH_PERCENTS } from "../../design/drawing/text.ts";
import type { TextFont } from "../../design/drawing/text.ts";
import { splitOutside } from "../css-text.ts";

/** The features that a keyword of `font-variant-*` turns on, or with a minus, off. */
const VARIANT_FEATURES: Record<string, string> = {
  "no-common-ligatures": "-liga -clig",
  "discretionary-ligatures": "dlig",
  "historical-ligatures": "hlig",
  "no-contextual": "-calt",
  none: "-liga -clig -calt",
  "lining-nums": "lnum",
  "oldstyle-nums": "onum",
  "proportional-nums": "pnum",
  "tabular-nums": "tnum",
  "diagonal-fractions": "frac",
  "stacked-fractions": "afrc",
  ordinal: "ordn",
  "slashed-zero": "zero",
  jis78: "jp78",
  jis83: "jp83",
  jis90: "jp90",
  jis04: "jp04",
  simplified: "smpl",
  traditional: "trad",
  "full-width": "fwid",
  "proportional-width": "pwid",
  ruby: "ruby",
  "historical-forms": "hist",
  sub: "subs",
  super: "sups",
};

const VARIANTS = ["ligatures", "numeric", "east-asian", "alternates", "position"];

/** Reads a value of `font-feature-settings` or `font-variation-settings`. */
export function parseTagList(css: string): Record<string, number> {
  const pairs = [...css.matchAll(/["']([ -~]{4})["']\s*([^,]*)/g)].map(([, tag, given]) => {
    const value = given!.trim();
    return [tag!, value === "off" ? 0 : value === "on" || !value ? 1 : Number(value)] as const;
  });
  return Object.fromEntries(pairs);
}

export function parseStretch(css: string): number {
  return STRETCH_PERCENTS[css] ?? (css.endsWith("%") ? parseFloat(css) : 100);
}

function parseSlant(style: string): number {
  if (!/^(italic|oblique)/.test(style)) return 0;
  return Number(/(-?[\d.]+)deg/.exec(style)?.[1] ?? ITALIC_SLANT);
}

function parseSpacing(css: string, size: number): number {
  return (parseFloat(css) || 0) * (css.endsWith("%") ? size / 100 : 1);
}

function featuresOf(read: (name: string) => string, isSpaced: boolean): Record<string, number> {
  const keywords = VARIANTS.flatMap((name) => read(`font-variant-${name}`).split(" "));
  const tags = keywords.flatMap((keyword) => VARIANT_FEATURES[keyword]?.split(" ") ?? []);
  if (read("font-kerning") === "none") tags.push("-kern");
  if (isSpaced) tags.push("-liga", "-clig", "-dlig", "-hlig", "-calt");
  return {
    ...Object.fromEntries(tags.map((tag) => (tag[0] === "-" ? [tag.slice(1), 0] : [tag, 1]))),
    ...parseTagList(read("font-feature-settings")),
  };
}

/** `style` is a computed style, or anything else that answers for the font's properties as one does. */
export function textFontOf(
  style: Pick<CSSStyleDeclaration, "getPropertyValue">,
  language = "",
): TextFont {
  const read = (name: string): string => style.getPropertyValue(name);
  const size = parseFloat(read("font-size"));
  const weight = read("font-weight");
  const letterSpacing = parseSpacing(read("letter-spacing"), size);
  const mayFake = (name: string): boolean => read(`font-synthesis-${name}`) !== "none";
  return {
    families: splitOutside(read("font-family"), ","),
    size,
    weight: Number(weight) || (weight === "bold" ? 700 : 400),
    slant: parseSlant(read("font-style")),
    isItalic: read("font-style") === "italic",
    stretch: parseStretch(read("font-stretch")),
    caps: read("font-variant-caps") || "normal",
    features: featuresOf(read, letterSpacing !== 0),
    variations: parseTagList(read("font-variation-settings")),
    hasOpticalSizing: read("font-optical-sizing") !== "none",
    synthesis: { weight: mayFake("weight"), style: mayFake("style"), caps: mayFake("small-caps") },
    letterSpacing,
    wordSpacing: parseSpacing(read("word-spacing"), size),
    language,
  };
}

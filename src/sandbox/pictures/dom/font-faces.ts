import { listCssUrls } from "../../css-urls.ts";
import { comingFaces } from "../../environment/request-globals.ts";
import { sourceOf } from "../../font-sources.ts";
import { loadResource, reportMissing } from "./resources.ts";

type Range = [min: number, max: number];

/** A font that the design declared, by a rule or as a FontFace. */
export interface Face {
  /** In lower case, without quotes. */
  family: string;
  weights: Range;
  isSlanted: boolean;
  stretch: string;
  codePoints: Range[];
  /** All of its `@font-face` rule but `src`. */
  descriptors: string;
  /** One descriptor; "" where a rule leaves it out. */
  read: (descriptor: keyof typeof DESCRIPTORS) => string;
  /** Its file; or the `local()` names to use instead; or null. */
  load: () => Promise<Blob | string | null>;
}

const DESCRIPTORS = {
  "font-style": "style",
  "font-weight": "weight",
  "font-stretch": "stretch",
  "unicode-range": "unicodeRange",
  "font-feature-settings": "featureSettings",
  "font-variation-settings": "variationSettings",
  "ascent-override": "ascentOverride",
  "descent-override": "descentOverride",
  "line-gap-override": "lineGapOverride",
  "size-adjust": "sizeAdjust",
};

/** Formats that only browsers of the past could read. */
const OUTDATED_FONT = /^data:(application\/vnd\.ms-fontobject|image\/svg)|\.(eot|svg)([?#]|$)/;

const faces = new WeakMap<CSSFontFaceRule | FontFace, Face>();

export function unquote(family: string): string {
  return family.trim().replace(/^(["'])(.*)\1$/, "$2");
}

function parseWeights(text: string): Range {
  const weights = text.split(" ").map((part) => Number(part) || (part === "bold" ? 700 : 400));
  return [Math.min(...weights), Math.max(...weights)];
}

function parseCodePoints(text: string): Range[] {
  return (text || "U+0-10FFFF").split(",").map((part) => {
    const [from = "", to = from] = part.trim().slice(2).split("-");
    return [parseInt(from.replaceAll("?", "0"), 16), parseInt(to.replaceAll("?", "F"), 16)];
  });
}

async function loadSource(src: string, base: string): Promise<Blob | string | null> {
  let failure: unknown;
  for (const url of listCssUrls(src).filter((each) => !OUTDATED_FONT.test(each))) {
    try {
      return await loadResource(url.startsWith("data:") ? url : new URL(url, base).href);
    } catch (error) {
      failure ??= error;
    }
  }
  if (failure) reportMissing(failure);
  return src.match(/local\([^)]*\)/g)?.join(", ") ?? null;
}

function describe(family: string, read: Face["read"], load: Face["load"]): Face {
  const given = (Object.keys(DESCRIPTORS) as (keyof typeof DESCRIPTORS)[])
    .filter((name) => !/^(normal|U\+0-10FFFF)?$/.test(read(name)))
    .map((name) => `${name}: ${read(name)};`);
  let loaded: ReturnType<Face["load"]> | undefined;
  return {
    family: unquote(family).toLowerCase(),
    weights: parseWeights(read("font-weight")),
    isSlanted: /^(italic|oblique)/.test(read("font-style")),
    stretch: read("font-stretch") || "normal",
    codePoints: parseCodePoints(read("unicode-range")),
    descriptors: [`font-family: ${JSON.stringify(unquote(family))};`, ...given].join(" "),
    read,
    load: () => (loaded ??= load()),
  };
}

export function faceOfRule(rule: CSSFontFaceRule, base: string): Face {
  let face = faces.get(rule);
  if (!face) {
    const read = (name: string): string => rule.style.getPropertyValue(name);
    const src = read("src");
    face = describe(read("font-family"), read, () => loadSource(src, base));
    faces.set(rule, face);
  }
  return face;
}

/** The faces that were added to `document.fonts`, those of font inputs included. */
export function addedFaces(): Face[] {
  return [...document.fonts, ...comingFaces].flatMap((object) => {
    const source = sourceOf(object);
    if (source === undefined) return [];
    const face =
      faces.get(object) ??
      describe(
        object.family,
        (name) => String(Reflect.get(object, DESCRIPTORS[name]) ?? ""),
        async () => (typeof source === "string" ? loadSource(source, document.baseURI) : source),
      );
    faces.set(object, face);
    return [face];
  });
}

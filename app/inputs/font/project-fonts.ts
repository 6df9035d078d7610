// The fonts that a project brings: the files in `static/`, and the families of the design's CSS.
import { isStaticUrl, staticUrlPath } from "../../../src/design/files/static-url.ts";
import type { InputValue } from "../../../src/design/manifest/manifest.ts";
import type { Place } from "../../session/place-context.ts";

export interface ProjectFont {
  /** What the input is set to: a URL or a family's name. */
  value: string;
  name: string;
}

/** The file of each face, as a URL, by family. */
async function cssFamilies({ project, design }: Place): Promise<Map<string, string[]>> {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync((await project.readBundle(design).catch(() => null))?.css ?? "");
  const families = new Map<string, string[]>();
  for (const rule of sheet.cssRules) {
    if (!(rule instanceof CSSFontFaceRule)) continue;
    const read = (name: string): string => rule.style.getPropertyValue(name);
    const family = read("font-family").replace(/^["']|["']$/g, "");
    const url = /url\("?([^")]+)/.exec(read("src"))?.[1];
    if (!url) continue;
    // The upright face with Latin letters shows the family best.
    const isPlain =
      /^(normal)?$/.test(read("font-style")) && /^$|U\+0+-/i.test(read("unicode-range"));
    const others = families.get(family) ?? [];
    families.set(
      family,
      isPlain && others.length > 0 && read("unicode-range") ? [url, ...others] : [...others, url],
    );
  }
  return families;
}

/** `/static/fonts/instrument-serif.woff2` is "Instrument Serif". A family's name stays as it is. */
export function fontName(font: InputValue): string {
  if (typeof font !== "string") return font instanceof File ? font.name : "";
  if (font.startsWith("data:")) return "Default";
  const stem = /([^/]+)\.(ttf|otf|woff2?)([?#]|$)/i.exec(
    isStaticUrl(font) ? staticUrlPath(font) : font,
  )?.[1];
  return (
    stem?.replace(/[-_]+/g, " ").replace(/(^| )\p{Ll}/gu, (start) => start.toUpperCase()) ?? font
  );
}

export async function listProjectFonts(place: Place): Promise<ProjectFont[]> {
  const paths = place.project.store.getState().info?.fonts ?? [];
  const urls = paths.map((path) => `/static/${path.split("/").map(encodeURIComponent).join("/")}`);
  const all = [...urls, ...(await cssFamilies(place)).keys()].map((value) => ({
    value,
    name: fontName(value),
  }));
  // One font often comes in several formats.
  const isFirst = ({ name, value }: ProjectFont, index: number): boolean =>
    all.findIndex(
      (other) =>
        other.name === name &&
        (!isStaticUrl(value) || other.value.replace(/\w+$/, "") === value.replace(/\w+$/, "")),
    ) === index;
  return all.filter(isFirst).sort((a, b) => a.name.localeCompare(b.name));
}

export interface FontFile {
  blob: Blob;
  /** False for one of a family's several faces. */
  isWhole: boolean;
}

/** Null for a family of the machine's, and for a URL on another host. */
export async function readFontFile(place: Place, font: InputValue): Promise<FontFile | null> {
  if (typeof font !== "string") return font instanceof File ? { blob: font, isWhole: true } : null;
  if (font.startsWith("data:")) return { blob: await (await fetch(font)).blob(), isWhole: true };
  if (isStaticUrl(font)) {
    const blob = await place.project.readStatic(staticUrlPath(font));
    return blob && { blob, isWhole: true };
  }
  const [url, ...others] = (await cssFamilies(place)).get(font) ?? [];
  const file = url === undefined ? null : await readFontFile(place, url);
  return file && { ...file, isWhole: others.length === 0 };
}

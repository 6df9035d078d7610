import { RealFontFace } from "./natives.ts";

const sources = new WeakMap<FontFace, string | Blob>();

/** A FontFace does not tell what it was made from, and a picture needs that to carry its fonts. */
export function createFontFace(...args: ConstructorParameters<typeof FontFace>): FontFace {
  const face = new RealFontFace(...args);
  const [, source] = args;
  sources.set(face, typeof source === "string" ? source : new Blob([source]));
  return face;
}

/** The face's bytes, or its CSS `src`. Undefined for a face that comes from a style sheet. */
export function sourceOf(face: FontFace): string | Blob | undefined {
  return sources.get(face);
}

import { checksum } from "../design/files/checksum.ts";
import { whyNoFont } from "../design/files/file-kind.ts";
import { isVariableFont } from "../design/files/font-tables.ts";
import type { Axes } from "../design/inputs/font.ts";
import { ProblemError } from "../design/problems/problem.ts";
import { createFontFace, sourceOf } from "./font-sources.ts";
import { getOffscreenContext, loadFontFace, readBytes, RealFontFace } from "./natives.ts";

/** The first of these that a font has is its sample. */
const LETTERS = ["H", "a", "1", "Ж", "Ω", "א", "ب", "क", "ก", "永", "あ", "한"];
const SAMPLE_PX = 64;
const ANY_WEIGHT = "1 1000";
const ANY_WIDTH = "1% 1000%";
const ANY_SLANT = "oblique -90deg 90deg";

let sampleCount = 0;

/** A checksum of the letter, at a regular weight so that no bold is faked. */
function drawSample(face: FontFace | null, letter: string, style = "normal"): number {
  const canvas = new OffscreenCanvas(SAMPLE_PX, SAMPLE_PX);
  const context = getOffscreenContext(canvas, "2d", { willReadFrequently: true })!;
  if (face) document.fonts.add(face);
  context.font = `${style} ${SAMPLE_PX}px ${face ? `${face.family}, ` : ""}serif`;
  context.fillText(letter, 0, SAMPLE_PX);
  const { buffer } = context.getImageData(0, 0, SAMPLE_PX, SAMPLE_PX).data;
  if (face) document.fonts.delete(face);
  return checksum(new Uint8Array(buffer));
}

/**
 * Opens a variable font's axes to `font-weight`, `font-stretch` and `font-style`; the browser keeps
 * each within the font's own range. An axis that the font lacks stays closed, or it would get no
 * false bold or italic either. The list of axes is compressed in a WOFF2, so the font is drawn at
 * the ends of each to find them.
 */
async function axisRanges(bytes: ArrayBuffer): Promise<FontFaceDescriptors> {
  const load = (descriptors: FontFaceDescriptors): Promise<FontFace> =>
    loadFontFace(new RealFontFace(`sample-${++sampleCount}`, bytes, descriptors));
  const plain = await load({});
  const letter = LETTERS.find((each) => drawSample(plain, each) !== drawSample(null, each));
  // With nothing to draw, as in a font of icons: nearly all vary in weight.
  if (!letter) return { stretch: ANY_WIDTH, weight: ANY_WEIGHT };
  const draw = async (descriptors: FontFaceDescriptors, style?: string): Promise<number> =>
    drawSample(await load(descriptors), letter, style);
  const hasWeight = (await draw({ weight: "1" })) !== (await draw({ weight: "1000" }));
  const hasSlant = (await draw({ style: ANY_SLANT }, "italic")) !== drawSample(plain, letter);
  return {
    stretch: ANY_WIDTH,
    ...(hasWeight && { weight: ANY_WEIGHT }),
    ...(hasSlant && { style: ANY_SLANT }),
  };
}

/** The face again, with these axes fixed whatever the design asks for. */
export async function setAxes(face: FontFace, axes: Axes): Promise<FontFace> {
  if (!("variationSettings" in face)) {
    const headline =
      "This browser cannot set a font's axes. Use Chrome, Edge or Firefox, or reset them.";
    throw new ProblemError({ headline });
  }
  const settings = Object.entries(axes).map(([tag, at]) => `"${tag}" ${at}`);
  const variationSettings = settings.sort().join(", ");
  const { family, weight, stretch, style } = face;
  const name = `${family}-${checksum(new TextEncoder().encode(variationSettings)).toString(36)}`;
  const descriptors = { weight, stretch, style, variationSettings };
  return loadFontFace(createFontFace(name, await readBytes(sourceOf(face) as Blob), descriptors));
}

/** A loaded face for a font input. It rejects with a problem that names the file. */
export async function openFont(file: File): Promise<FontFace> {
  const buffer = await readBytes(file);
  const bytes = new Uint8Array(buffer);
  // Named by content, so that every sandbox calls it the same; no quotes are needed around it.
  const family = `font-${checksum(bytes).toString(36)}`;
  const face = await loadFontFace(createFontFace(family, buffer)).catch(() => {
    throw new ProblemError({ headline: whyNoFont(file.name, bytes) });
  });
  if (!isVariableFont(bytes)) return face;
  return loadFontFace(createFontFace(family, buffer, await axisRanges(buffer)));
}

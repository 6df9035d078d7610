import { familyKey, ITALIC_SLANT } from "../../design/drawing/text.ts";
import type { NumberRange, PlacedText, WebFace } from "../../design/drawing/text.ts";
import { checksum } from "../../design/files/checksum.ts";
import { readBytes } from "../natives.ts";
import { Attachments } from "../pictures/dom/attachments.ts";
import { addedFaces } from "../pictures/dom/font-faces.ts";
import type { Face } from "../pictures/dom/font-faces.ts";
import { facesCovering } from "../pictures/dom/font-use.ts";
import { StyleSheets } from "../pictures/dom/style-sheets.ts";
import { SVG, TreeCopy } from "../pictures/dom/tree-copy.ts";
import { parseStretch, parseTagList } from "./text-font.ts";

const fileKeys = new WeakMap<Blob, string>();

/** The faces that the document has now, in the order of their declaration. */
export function documentFaces(): Promise<Face[]> {
  const nothing = new TreeCopy(document.createElementNS(SVG, "svg"));
  const sheets = new StyleSheets(nothing, new Attachments());
  const added = addedFaces();
  return sheets.css.then(() => [...sheets.faces, ...added]);
}

async function keyOf(blob: Blob): Promise<string> {
  const key =
    fileKeys.get(blob) ?? `${blob.size}-${checksum(new Uint8Array(await readBytes(blob)))}`;
  fileKeys.set(blob, key);
  return key;
}

function rangeOf(numbers: number[]): NumberRange {
  return [Math.min(...numbers), Math.max(...numbers)];
}

function slantsOf(style: string): NumberRange {
  const angles = (style.match(/-?[\d.]+(?=deg)/g) ?? []).map(Number);
  return rangeOf(angles.length > 0 ? angles : [ITALIC_SLANT]);
}

async function toWebFace(face: Face): Promise<WebFace> {
  const read: Face["read"] = (name) => face.read(name).replace(/^auto$/, "");
  const source = await face.load();
  const locals = typeof source === "string" ? source.match(/(?<=local\()[^)]*/g) : null;
  return {
    family: face.family,
    weights: read("font-weight") ? face.weights : null,
    stretches: read("font-stretch") ? rangeOf(face.stretch.split(" ").map(parseStretch)) : null,
    slants: face.isSlanted ? slantsOf(read("font-style")) : null,
    isItalic: read("font-style") === "italic",
    codePoints: face.codePoints,
    features: parseTagList(read("font-feature-settings")),
    variations: parseTagList(read("font-variation-settings")),
    sizeFactor: parseFloat(read("size-adjust") || "100") / 100,
    localNames: locals?.map(familyKey) ?? [],
    file: source instanceof Blob ? { key: await keyOf(source), blob: source } : null,
  };
}

/** Those of the faces that these texts may be set in, with their files. */
export async function webFacesFor(
  texts: Iterable<PlacedText>,
  faces: Face[] | Promise<Face[]> = documentFaces(),
): Promise<WebFace[]> {
  const byFamily = new Map<string, Set<string>>();
  for (const { font, text } of texts) {
    for (const family of font.families.map(familyKey)) {
      byFamily.set(family, (byFamily.get(family) ?? new Set<string>()).add(text));
    }
  }
  const all = await faces;
  const used = [...byFamily].flatMap(([name, written]) => {
    const family = all.filter((face) => face.family === name);
    return facesCovering(family, [...written].join(""));
  });
  return Promise.all(used.map(toWebFace));
}

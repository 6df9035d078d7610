import opentype from "opentype.js";
import { MARK } from "../support/designs.ts";
import { pixelAt } from "../support/media.ts";
import type { Picture } from "../support/media.ts";

export interface MechanicDesign {
  /** The handler's parameter, as source. */
  args?: string;
  body: string;
  top?: string;
  inputs?: string;
  /** Keys of `settings`, as source. */
  settings?: string;
}

/** A 320 × 96 design as Mechanic's users write them. It has `mark(ctx, number, row)`. */
export function mechanicDesign(engine: string, design: MechanicDesign) {
  const { args = "{ inputs, mechanic }", body, top = "", inputs = "", settings = "" } = design;
  return `${top}
export const handler = (${args}) => {
  ${body}
};
export const inputs = {
  width: { type: "number", default: 320 },
  height: { type: "number", default: 96 },
  ${inputs}
};
export const settings = { engine: require("@mechanic-design/engine-${engine}"), ${settings} };
${MARK}`;
}

export const OWN_CANVAS = `
  const canvas = document.createElement("canvas");
  canvas.width = inputs.width;
  canvas.height = inputs.height;
  const ctx = canvas.getContext("2d");`;

/** An OpenType font whose "A" fills the em square above the baseline, as no system font does. */
export function blockFont() {
  const path = new opentype.Path();
  path.moveTo(0, 0);
  path.lineTo(1000, 0);
  path.lineTo(1000, 1000);
  path.lineTo(0, 1000);
  path.close();
  const glyphs = [
    new opentype.Glyph({ name: ".notdef", advanceWidth: 1000, path: new opentype.Path() }),
    new opentype.Glyph({ name: "A", unicode: 65, advanceWidth: 1000, path }),
  ];
  const names = { familyName: "Block", styleName: "Regular" };
  const metrics = { unitsPerEm: 1000, ascender: 1000, descender: -1 };
  return new Uint8Array(new opentype.Font({ ...names, ...metrics, glyphs }).toArrayBuffer());
}

const COLOR_NAMES: Record<string, string> = {
  "1001": "red",
  "0101": "lime",
  "0011": "blue",
  "0001": "black",
  "1111": "white",
  "0000": "clear",
};

/** The colour in the top left corner of each 32 px cell of the top row. */
export function cellColors(picture: Picture, count: number) {
  return Array.from({ length: count }, (_, cell) => {
    const pixel = pixelAt(picture, cell * 32 + 3, 3);
    return COLOR_NAMES[pixel.map((level) => Math.round(level / 255)).join("")] ?? pixel.join();
  });
}

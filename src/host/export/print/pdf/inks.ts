import { alphaOf, channelsOf } from "../../../../design/drawing/paint.ts";
import type { Color } from "../../../../design/drawing/paint.ts";
import type { Bytes } from "./pdf-file.ts";

/** How sRGB colours are written. */
export interface Inks {
  name: string;
  space: keyof typeof SPACES;
  /** Each from 0 to 1. */
  of(color: Color): number[];
  /** Where text differs. */
  ofText?(color: Color): number[];
  /** From four bytes a pixel to a byte for each ink. */
  ofPixels(rgba: Uint8ClampedArray): Bytes;
}

export const SPACES = {
  DeviceGray: { channels: 1, operator: "g" },
  DeviceRGB: { channels: 3, operator: "rg" },
  DeviceCMYK: { channels: 4, operator: "k" },
};

export const RGB: Inks = {
  name: "rgb",
  space: "DeviceRGB",
  of: (color) => channelsOf(color).map((channel) => channel / 255),
  ofPixels(rgba) {
    const rgb = new Uint8Array((rgba.length / 4) * 3);
    for (let from = 0, to = 0; from < rgba.length; from += 4, to += 3) {
      rgb[to] = rgba[from]!;
      rgb[to + 1] = rgba[from + 1]!;
      rgb[to + 2] = rgba[from + 2]!;
    }
    return rgb;
  },
};

function greys(
  name: string,
  level: (red: number, green: number, blue: number, alpha: number) => number,
): Inks {
  return {
    name,
    space: "DeviceGray",
    of: (color) => [level(...channelsOf(color), alphaOf(color) * 255) / 255],
    ofPixels(rgba) {
      const grey = new Uint8Array(rgba.length / 4);
      for (let from = 0, to = 0; from < rgba.length; from += 4, to++)
        grey[to] = Math.round(
          level(rgba[from]!, rgba[from + 1]!, rgba[from + 2]!, rgba[from + 3]!),
        );
      return grey;
    },
  };
}

/** A colour's opacity, as a grey. */
export const OPACITY = greys("opacity", (_red, _green, _blue, alpha) => alpha);

/** Every mask is written as greys over black, which all readers take, and which holds no RGB. */
export const MASK_INKS = {
  alpha: greys("white", () => 255),
  luminance: greys(
    "luminance",
    (red, green, blue) => 0.2125 * red + 0.7154 * green + 0.0721 * blue,
  ),
};

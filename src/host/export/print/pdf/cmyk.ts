import * as lcms from "lcms-wasm";
import wasmUrl from "lcms-wasm/dist/lcms.wasm?url";
import { channelsOf } from "../../../../design/drawing/paint.ts";
import { notAProfile } from "../../../../design/print/profile.ts";
import { RGB } from "./inks.ts";
import type { Inks } from "./inks.ts";
import type { Bytes } from "./pdf-file.ts";

export interface Press {
  profile: Bytes;
  /** The profile's own name for itself. */
  description: string;
  inks: Inks;
}

const BLACK_INK = [0, 0, 0, 1];

/** Converts as layout programs do by default: relative colorimetric, with black point compensation. */
export async function openPress(name: string, profile: Bytes): Promise<Press> {
  // An instance of its own, so that all its memory goes with the file.
  const cms = await lcms.instantiate({ locateFile: () => wasmUrl });
  const press = cms.cmsOpenProfileFromMem(profile, profile.length);
  const transform =
    press &&
    cms.cmsCreateTransform(
      cms.cmsCreate_sRGBProfile(),
      // With alpha, the library would add a byte to each pixel of the result too.
      lcms.TYPE_RGB_8,
      press,
      lcms.TYPE_CMYK_8,
      lcms.INTENT_RELATIVE_COLORIMETRIC,
      lcms.cmsFLAGS_BLACKPOINTCOMPENSATION,
    );
  if (!transform) throw notAProfile(name, "it is damaged");
  const of: Inks["of"] = (color) => {
    const cmyk = cms.cmsDoTransform(transform, Uint8Array.from(channelsOf(color)), 1);
    return Array.from(cmyk, (ink) => ink / 255);
  };
  return {
    profile,
    description: cms.cmsGetProfileInfoASCII(press, lcms.cmsInfoDescription, "en", "US") || name,
    inks: {
      name: "cmyk",
      space: "DeviceCMYK",
      of,
      // In four inks, small letters blur wherever the plates are out of register.
      ofText: (color) => (color >>> 8 === 0 ? BLACK_INK : of(color)),
      ofPixels: (rgba) => cms.cmsDoTransform(transform, RGB.ofPixels(rgba), rgba.length / 4),
    },
  };
}

import { choose } from "../device/checks.ts";
import { comparison, type Comparison } from "../device/draw-state.ts";
import type { FormatInfo } from "./formats.ts";

const WRAPS = { clamp: "CLAMP_TO_EDGE", repeat: "REPEAT", mirror: "MIRRORED_REPEAT" } as const;
const FILTERS = {
  linear: ["LINEAR", "LINEAR_MIPMAP_LINEAR"],
  nearest: ["NEAREST", "NEAREST_MIPMAP_NEAREST"],
} as const;

type Wrap = keyof typeof WRAPS;

export interface SamplingOptions {
  /** "linear" by default, but "nearest" for 32-bit, integer and depth formats. */
  filter?: keyof typeof FILTERS;
  /** For both directions, or for u and v. "clamp" by default. */
  wrap?: Wrap | readonly [Wrap, Wrap];
  /** On by default for a filtered `source`. */
  mipmaps?: boolean;
  /** Sharpens slanted surfaces, as far as the device can. */
  anisotropy?: number;
  /** Makes a depth texture fit a `sampler2DShadow`. */
  compare?: Comparison;
}

/** Sets up the bound texture. */
export function sendSampling(
  where: string,
  gl: WebGL2RenderingContext,
  format: FormatInfo,
  options: SamplingOptions,
): void {
  const { wrap = "clamp", mipmaps, anisotropy, compare } = options;
  const filter =
    options.filter ?? (format.filtering === "always" || compare ? "linear" : "nearest");
  const [magnify, minify] = choose(where, "filter", FILTERS, filter);
  const needsFiltering = mipmaps || (filter === "linear" && !compare);
  if (needsFiltering && format.filtering !== "always") {
    if (format.filtering === "never" || !gl.getExtension("OES_texture_float_linear")) {
      throw new Error(
        `${where}: this device cannot filter the format. Use filter: "nearest" without mipmaps, or a 16-bit float format.`,
      );
    }
  }
  const set = (name: number, value: number): void => gl.texParameteri(gl.TEXTURE_2D, name, value);
  const [wrapU, wrapV] = typeof wrap === "string" ? [wrap, wrap] : wrap;
  set(gl.TEXTURE_MAG_FILTER, gl[magnify]);
  set(gl.TEXTURE_MIN_FILTER, gl[mipmaps ? minify : magnify]);
  set(gl.TEXTURE_WRAP_S, gl[choose(where, "wrap", WRAPS, wrapU)]);
  set(gl.TEXTURE_WRAP_T, gl[choose(where, "wrap", WRAPS, wrapV)]);
  if (compare) {
    set(gl.TEXTURE_COMPARE_MODE, gl.COMPARE_REF_TO_TEXTURE);
    set(gl.TEXTURE_COMPARE_FUNC, comparison(gl, compare));
  }
  const extension = anisotropy && gl.getExtension("EXT_texture_filter_anisotropic");
  if (extension) {
    const most = gl.getParameter(extension.MAX_TEXTURE_MAX_ANISOTROPY_EXT) as number;
    set(extension.TEXTURE_MAX_ANISOTROPY_EXT, Math.min(anisotropy, most));
  }
}

import type { ConstantName, NumberArrayType, ScalarKind } from "../device/constants.ts";

export interface FormatInfo {
  readonly internal: ConstantName;
  readonly layout: ConstantName;
  readonly type: ConstantName;
  readonly channels: number;
  /** What its data is given as. Half floats are given as Float32Array. */
  readonly ArrayType: NumberArrayType;
  readonly scalar: ScalarKind;
  /** "extension" needs OES_texture_float_linear. */
  readonly filtering: "always" | "extension" | "never";
}

const FLOAT_LAYOUTS = ["RED", "RG", "RGB", "RGBA"] as const;
const INTEGER_LAYOUTS = ["RED_INTEGER", "RG_INTEGER", "RGB_INTEGER", "RGBA_INTEGER"] as const;

const STORAGE = {
  byte: { type: "UNSIGNED_BYTE", ArrayType: Uint8Array, scalar: "float", filtering: "always" },
  half: { type: "FLOAT", ArrayType: Float32Array, scalar: "float", filtering: "always" },
  float: { type: "FLOAT", ArrayType: Float32Array, scalar: "float", filtering: "extension" },
  uint: { type: "UNSIGNED_INT", ArrayType: Uint32Array, scalar: "uint", filtering: "never" },
  int: { type: "INT", ArrayType: Int32Array, scalar: "int", filtering: "never" },
} as const;

function color(
  internal: ConstantName,
  channels: number,
  storage: keyof typeof STORAGE,
): FormatInfo {
  const layouts = STORAGE[storage].scalar === "float" ? FLOAT_LAYOUTS : INTEGER_LAYOUTS;
  return { internal, channels, layout: layouts[channels - 1]!, ...STORAGE[storage] };
}

function depth(internal: ConstantName, layout: ConstantName, type: ConstantName): FormatInfo {
  return { ...STORAGE.float, internal, layout, type, channels: 0, filtering: "never" };
}

export const COLOR_FORMATS = {
  r8: color("R8", 1, "byte"),
  rg8: color("RG8", 2, "byte"),
  rgb8: color("RGB8", 3, "byte"),
  rgba8: color("RGBA8", 4, "byte"),
  "rgba8-srgb": color("SRGB8_ALPHA8", 4, "byte"),
  r16f: color("R16F", 1, "half"),
  rg16f: color("RG16F", 2, "half"),
  rgba16f: color("RGBA16F", 4, "half"),
  r32f: color("R32F", 1, "float"),
  rg32f: color("RG32F", 2, "float"),
  rgb32f: color("RGB32F", 3, "float"),
  rgba32f: color("RGBA32F", 4, "float"),
  r32ui: color("R32UI", 1, "uint"),
  rgba32ui: color("RGBA32UI", 4, "uint"),
  r32i: color("R32I", 1, "int"),
  rgba32i: color("RGBA32I", 4, "int"),
};

export const DEPTH_FORMATS = {
  depth16: depth("DEPTH_COMPONENT16", "DEPTH_COMPONENT", "UNSIGNED_SHORT"),
  depth24: depth("DEPTH_COMPONENT24", "DEPTH_COMPONENT", "UNSIGNED_INT"),
  depth32f: depth("DEPTH_COMPONENT32F", "DEPTH_COMPONENT", "FLOAT"),
  "depth24-stencil8": depth("DEPTH24_STENCIL8", "DEPTH_STENCIL", "UNSIGNED_INT_24_8"),
};

export const FORMATS = { ...COLOR_FORMATS, ...DEPTH_FORMATS };

export type ColorFormat = keyof typeof COLOR_FORMATS;
export type DepthFormat = keyof typeof DEPTH_FORMATS;
export type TextureFormat = ColorFormat | DepthFormat;

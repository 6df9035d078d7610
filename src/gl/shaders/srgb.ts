import type { ShaderModule } from "./assemble.ts";

/** `toLinear` and `toSrgb`, each from a `vec3` to a `vec3`. */
export const srgb: ShaderModule = {
  name: "srgb",
  fragment: `vec3 toLinear(vec3 color) {
  return mix(color / 12.92, pow((abs(color) + 0.055) / 1.055, vec3(2.4)), step(0.04045, color));
}

vec3 toSrgb(vec3 color) {
  return mix(color * 12.92, 1.055 * pow(abs(color), vec3(1.0 / 2.4)) - 0.055, step(0.0031308, color));
}`,
};

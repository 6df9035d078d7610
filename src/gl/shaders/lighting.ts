import type { ShaderModule } from "./assemble.ts";
import { srgb } from "./srgb.ts";

/**
 * `vec3 shade(vec3 color, vec3 normal, vec3 position)`: a sun, light from the sky and the ground,
 * and a highlight. Takes and gives sRGB, and works in linear light and world space. Its uniforms
 * are `lightDirection` (towards the sun), `lightColor`, `skyColor`, `groundColor`, `specular` and
 * `shininess`.
 */
export const lighting: ShaderModule = {
  name: "lighting",
  dependencies: [srgb],
  fragment: `uniform vec3 cameraPosition;
uniform vec3 lightDirection;
uniform vec3 lightColor;
uniform vec3 skyColor;
uniform vec3 groundColor;
uniform float specular;
uniform float shininess;

// normalize() of a zero vector is undefined.
vec3 unitOrZero(vec3 vector) {
  return vector * inversesqrt(max(dot(vector, vector), 1e-37));
}

vec3 shade(vec3 color, vec3 normal, vec3 position) {
  vec3 n = unitOrZero(normal);
  vec3 toLight = unitOrZero(lightDirection);
  vec3 between = toLight + unitOrZero(cameraPosition - position);
  float alignment = dot(n, between) / max(length(between), 1e-6);
  float highlight = specular * pow(max(alignment, 1e-6), shininess);
  vec3 sun = toLinear(lightColor) * max(dot(n, toLight), 0.0);
  vec3 ambient = mix(toLinear(groundColor), toLinear(skyColor), n.y * 0.5 + 0.5);
  return toSrgb(toLinear(color) * (sun + ambient) + sun * highlight);
}`,
  uniforms: {
    lightDirection: [0.5, 0.8, 0.6],
    lightColor: [0.9, 0.9, 0.9],
    skyColor: [0.5, 0.5, 0.5],
    groundColor: [0.25, 0.25, 0.25],
    specular: 0.2,
    shininess: 32,
  },
};

import { Mat4 } from "../../math/index.ts";
import type { Device } from "../device/device.ts";
import { lighting } from "../shaders/lighting.ts";
import { Model, type ModelOptions } from "./model.ts";

/**
 * Needs `position` and `normal`, and a camera's uniforms. It uses whichever of these it is made with:
 * the attribute `color`; the instance data `instanceMatrix` and `instanceColor`; and the uniforms
 * `modelMatrix`, `baseColor` and `baseTexture`, which needs the attribute `uv`.
 */
export type LitModelOptions = Omit<
  ModelOptions,
  "vertex" | "fragment" | "modules" | "defines" | "varyings" | "interleaveVaryings"
>;

const VERTEX = `in vec3 position;
in vec3 normal;
in vec2 uv;
in vec4 color;
in mat4 instanceMatrix;
in vec4 instanceColor;
uniform mat4 modelMatrix;
uniform mat4 viewProjectionMatrix;
uniform vec4 baseColor;
out vec3 worldPosition;
out vec3 worldNormal;
out vec2 surfaceUv;
out vec4 tint;

void main() {
  mat4 world = modelMatrix;
  tint = baseColor;
  surfaceUv = vec2(0);
#ifdef INSTANCE_MATRIX
  world *= instanceMatrix;
#endif
#ifdef INSTANCE_COLOR
  tint *= instanceColor;
#endif
#ifdef VERTEX_COLOR
  tint *= color;
#endif
#ifdef TEXTURE
  surfaceUv = uv;
#endif
  // The cofactors turn normals as the inverse transpose does, and bear a scale of 0.
  mat3 m = mat3(world);
  mat3 cofactors = mat3(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1]));
  worldNormal = cofactors * normal;
  worldPosition = (world * vec4(position, 1)).xyz;
  gl_Position = viewProjectionMatrix * vec4(worldPosition, 1);
}`;

const FRAGMENT = `in vec3 worldPosition;
in vec3 worldNormal;
in vec2 surfaceUv;
in vec4 tint;
#ifdef TEXTURE
uniform sampler2D baseTexture;
#endif

void main() {
  vec4 surface = tint;
#ifdef TEXTURE
  surface *= texture(baseTexture, surfaceUv);
#endif
  vec3 facing = gl_FrontFacing ? worldNormal : -worldNormal;
  fragColor = vec4(shade(surface.rgb, facing, worldPosition), 1) * surface.a;
}`;

/** A mesh under the `lighting` module, lit on both sides. */
export class LitModel extends Model {
  constructor(device: Device, options: LitModelOptions) {
    const { geometry, attributes, instances = {}, uniforms = {}, state } = options;
    super(
      device,
      {
        ...options,
        vertex: VERTEX,
        fragment: FRAGMENT,
        modules: [lighting],
        defines: {
          INSTANCE_MATRIX: "instanceMatrix" in instances,
          INSTANCE_COLOR: "instanceColor" in instances,
          VERTEX_COLOR: "color" in { ...geometry?.attributes, ...attributes },
          TEXTURE: "baseTexture" in uniforms,
        },
        uniforms: { modelMatrix: new Mat4(), baseColor: [1, 1, 1, 1], ...uniforms },
        state: { blend: "premultiplied", ...state },
      },
      "LitModel",
    );
  }
}

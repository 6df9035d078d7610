import { Mat4 } from "../../math/index.ts";
import type { Device } from "../device/device.ts";
import type { Geometry } from "../geometry/geometry.ts";
import { lighting } from "../shaders/lighting.ts";
import type { Uniforms } from "../shaders/uniform-values.ts";
import { Framebuffer } from "../textures/framebuffer.ts";
import { Texture } from "../textures/texture.ts";
import type { Attributes } from "./model-attributes.ts";
import { Model, type ModelOptions } from "./model.ts";

/**
 * Needs `position` and `normal`, and a camera's uniforms. It uses whichever of these it is given:
 * the attribute `color`; the instance data `instanceMatrix` and `instanceColor`; and the uniforms
 * `modelMatrix`, `baseColor` and `baseTexture`, which needs the attribute `uv`.
 */
export type LitModelOptions = Omit<
  ModelOptions,
  "vertex" | "fragment" | "modules" | "defines" | "varyings" | "interleaveVaryings"
>;

/** The part of the shaders that each input turns on. */
const PARTS = Object.entries({
  color: "VERTEX_COLOR",
  instanceMatrix: "INSTANCE_MATRIX",
  instanceColor: "INSTANCE_COLOR",
});
const TEXTURE_ALPHA = { absent: 0, straight: 1, premultiplied: 2 };

const VERTEX = `layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 uv;
layout(location = 3) in vec4 color;
layout(location = 4) in vec4 instanceColor;
layout(location = 5) in mat4 instanceMatrix;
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
uniform bool takesStraightAlpha;
#ifdef TEXTURE
uniform sampler2D baseTexture;
uniform int textureAlpha;
#endif

void main() {
  vec4 surface = tint;
#ifdef TEXTURE
  vec4 texel = texture(baseTexture, surfaceUv);
  if (textureAlpha == ${TEXTURE_ALPHA.premultiplied}) texel.rgb /= max(texel.a, 1e-4);
  if (textureAlpha != ${TEXTURE_ALPHA.absent}) surface *= texel;
#endif
  // What cannot be seen must not write depth, and so hide what is drawn behind it later.
  if (surface.a < 0.5 / 255.0) discard;
  vec3 facing = gl_FrontFacing ? worldNormal : -worldNormal;
  fragColor = vec4(shade(surface.rgb, facing, worldPosition), surface.a);
  if (!takesStraightAlpha) fragColor.rgb *= surface.a;
}`;

function partsFor(given: object): string[] {
  return PARTS.filter(([name]) => name in given).map(([, part]) => part);
}

/**
 * A mesh under the `lighting` module, lit on both sides. Where it is clear it is cut out: it writes
 * no depth and cannot be picked.
 */
export class LitModel extends Model {
  constructor(device: Device, options: LitModelOptions) {
    const { geometry, attributes, instances = {}, uniforms = {}, state } = options;
    const defaults: Uniforms = {
      baseTexture: null,
      textureAlpha: () => TEXTURE_ALPHA[this.#textureAlpha()],
      takesStraightAlpha: () => device.state.takesStraightAlpha,
    };
    super(
      device,
      {
        ...options,
        vertex: VERTEX,
        fragment: FRAGMENT,
        modules: [lighting, { name: "lit-model", uniforms: defaults }],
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

  // Model's constructor calls these four, before this class has its # members.
  override setUniforms(uniforms: Uniforms): this {
    if (uniforms.baseTexture !== undefined) this.define("TEXTURE");
    return super.setUniforms(uniforms);
  }

  override setAttributes(attributes: Attributes): this {
    for (const part of partsFor(attributes)) this.define(part);
    return super.setAttributes(attributes);
  }

  override setInstances(instances: Attributes): this {
    for (const part of partsFor(instances)) this.define(part);
    return super.setInstances(instances);
  }

  override setGeometry(geometry: Geometry): this {
    for (const part of partsFor(geometry.attributes)) this.define(part);
    return super.setGeometry(geometry);
  }

  #textureAlpha(): keyof typeof TEXTURE_ALPHA {
    const { device } = this;
    const own = this.ownUniform("baseTexture");
    const given = typeof own === "function" ? own(device) : own;
    const texture = given instanceof Framebuffer ? given.color : given;
    if (!(texture instanceof Texture)) return "absent";
    const sampled = device.state.takesStraightAlpha ? texture.forStraightBlend() : texture;
    return sampled.premultiply ? "premultiplied" : "straight";
  }
}

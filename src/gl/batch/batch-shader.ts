import type { IndexBuffer } from "../buffers/index-buffer.ts";
import type { VertexBuffer } from "../buffers/vertex-buffer.ts";
import { checkRange } from "../device/checks.ts";
import type { Device } from "../device/device.ts";
import { Model } from "../model/model.ts";
import type { ScreenShaderOptions } from "../model/screen-shader.ts";
import type { ShaderModule } from "../shaders/assemble.ts";
import { pictureSpace } from "../shaders/picture-space.ts";

/** Every WebGL 2 device has 16 units, which leaves a custom shader at least four. */
export const TEXTURE_SLOTS = 12;
/** Above the slot's four bits: the texture's alpha is straight. */
export const STRAIGHT_ALPHA = 16;
export const NO_TEXTURE = 15;

function batchInputs(textures: number): ShaderModule {
  // An array of samplers takes only constant indices.
  const samples = Array.from(
    { length: textures },
    (_, i) => `if (slot == ${i}) texel = texture(batchTextures[${i}], at);`,
  );
  return {
    name: "batch-inputs",
    dependencies: [pictureSpace],
    fragment: `uniform sampler2D batchTextures[${Math.max(1, textures)}];
in vec2 uv;
in vec2 position;
in vec4 tint;
flat in int framewrightSlot;

vec4 sampleTexture(vec2 at) {
  vec4 texel = vec4(1);
  int slot = framewrightSlot & ${NO_TEXTURE};
  ${samples.join("\n  else ")}
  if (framewrightSlot >= ${STRAIGHT_ALPHA}) texel.rgb *= texel.a;
  return texel;
}`,
  };
}

// Floats travel as their bits: a buffer of one type is sent without being packed.
const VERTEX = `in uvec4 corner;
in uvec2 paint;
out vec2 uv;
out vec2 position;
out vec4 tint;
flat out int framewrightSlot;

void main() {
  vec4 numbers = uintBitsToFloat(corner);
  position = numbers.xy;
  uv = numbers.zw;
  tint = vec4((uvec4(paint.x) >> uvec4(0, 8, 16, 24)) & 255u) / 255.0;
  tint.rgb *= tint.a;
  framewrightSlot = int(paint.y);
  gl_Position = pictureToClip(move(position));
}`;

const PLAIN_FRAGMENT = "void main() { fragColor = sampleTexture(uv) * tint; }";

/** Turns alpha into an edge one pixel wide. */
export const MASK_FRAGMENT = `uniform float cutoff;
void main() {
  float alpha = sampleTexture(uv).a;
  fragColor = vec4(clamp((alpha - 0.5) / max(fwidth(alpha), 1e-4) + 0.5, 0.0, 1.0));
  if (fragColor.a <= cutoff) discard;
}`;

export interface BatchShaderOptions extends Omit<ScreenShaderOptions, "fragment" | "state"> {
  /**
   * Writes a premultiplied `fragColor`. It can read `uv`, `position` in the picture, and the
   * premultiplied `tint` and `sampleTexture(uv)`.
   */
  fragment?: string;
  /** Defines `vec2 move(vec2 position)`, which displaces each vertex in the picture. */
  vertex?: string;
  /** How many textures one draw call can hold, up to 12. 1 by default; each slows the shader. */
  textures?: number;
}

/** Paints a batch's sprites and shapes inside `batch.shade()`. */
export class BatchShader extends Model {
  readonly textures: number;
  #vertices: VertexBuffer | undefined;

  constructor(device: Device, options: BatchShaderOptions) {
    const { vertex = "vec2 move(vec2 point) { return point; }", modules = [] } = options;
    const { textures = 1 } = options;
    checkRange("BatchShader", "textures", 0, textures, TEXTURE_SLOTS);
    super(
      device,
      {
        ...options,
        vertex: VERTEX,
        fragment: options.fragment ?? PLAIN_FRAGMENT,
        modules: [batchInputs(textures), ...modules, { name: "batch-vertex", vertex }],
      },
      "BatchShader",
    );
    this.textures = textures;
  }

  /** For a batch, of which several may share one shader. @internal */
  readFrom(vertices: VertexBuffer, indices: IndexBuffer): void {
    if (vertices === this.#vertices) return;
    this.setAttributes({ corner: vertices, paint: vertices }).setIndices(indices);
    this.#vertices = vertices;
  }
}

import type { RenderTexture } from "../batch/render-texture.ts";
import type { Device } from "../device/device.ts";
import { ScreenShader, type ScreenShaderOptions } from "../model/screen-shader.ts";
import type { ShaderModule } from "../shaders/assemble.ts";
import type { Texture } from "../textures/texture.ts";

const filterInputs: ShaderModule = {
  name: "filter-inputs",
  fragment: `uniform sampler2D filterSource;
uniform bool isStraightAlpha;
uniform vec2 size;

vec4 sampleTexture(vec2 at) {
  vec4 texel = textureLod(filterSource, at, 0.0);
  return isStraightAlpha ? vec4(texel.rgb * texel.a, texel.a) : texel;
}`,
};

/**
 * One step of a chain. Its fragment shader reads `sampleTexture(uv)` and writes `fragColor`, both
 * premultiplied. `size` is the picture's in the design's pixels: measure by it, and the filter
 * looks the same at any export scale.
 */
export class Filter extends ScreenShader {
  private readonly inputs = {
    filterSource: null as Texture | null,
    isStraightAlpha: false,
    size: [0, 0],
  };

  constructor(device: Device, options: ScreenShaderOptions) {
    super(device, { ...options, modules: [filterInputs, ...(options.modules ?? [])] });
  }

  /** Replaces all that is in `target`. */
  apply(source: Texture, target: RenderTexture): void {
    const { inputs } = this;
    inputs.filterSource = source;
    inputs.isStraightAlpha = !source.premultiply;
    inputs.size[0] = target.pictureWidth;
    inputs.size[1] = target.pictureHeight;
    this.setUniforms(inputs).draw({ target });
  }
}

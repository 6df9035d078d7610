import { WHOLE } from "../batch/picture.ts";
import { RenderTexture } from "../batch/render-texture.ts";
import type { SpriteSource } from "../batch/sprite.ts";
import type { Device } from "../device/device.ts";
import { Model } from "../model/model.ts";
import type { ScreenShaderOptions } from "../model/screen-shader.ts";
import type { ShaderModule } from "../shaders/assemble.ts";
import { textureOf } from "../textures/framebuffer.ts";
import type { Texture } from "../textures/texture.ts";

export interface FilterOptions extends Omit<ScreenShaderOptions, "state"> {
  /**
   * How far from `uv` it reads, in the design's pixels: 16 by default. A layer overlaps its tile by
   * this much, so that no seam shows.
   */
  reach?: number;
}

const DEFAULT_REACH = 16;

// uv is that of the whole picture, whatever part of it the source and the target hold.
const VERTEX = `uniform vec4 targetArea;
out vec2 uv;
void main() {
  vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0;
  uv = targetArea.xy + corner * targetArea.zw;
  gl_Position = vec4(corner * 2.0 - 1.0, 0, 1);
}`;

const filterInputs: ShaderModule = {
  name: "filter-inputs",
  fragment: `uniform sampler2D filterSource;
uniform vec4 sourceArea;
uniform bool isStraightAlpha;
uniform vec2 size;
in vec2 uv;

vec4 sampleTexture(vec2 at) {
  vec4 texel = textureLod(filterSource, (at - sourceArea.xy) / sourceArea.zw, 0.0);
  return isStraightAlpha ? vec4(texel.rgb * texel.a, texel.a) : texel;
}`,
};

/**
 * One step of a chain. Its fragment shader reads `sampleTexture(uv)` and writes `fragColor`, both
 * premultiplied. `size` is the picture's in the design's pixels: measure by it, and the filter
 * looks the same at any export scale.
 */
export class Filter extends Model {
  readonly #statedReach: number;
  readonly #inputs = {
    filterSource: null as Texture | null,
    sourceArea: WHOLE,
    targetArea: WHOLE,
    isStraightAlpha: false,
    size: [0, 0],
  };

  constructor(device: Device, options: FilterOptions) {
    const modules = [filterInputs, ...(options.modules ?? [])];
    super(
      device,
      { ...options, vertex: VERTEX, count: 3, modules, state: { depthTest: false } },
      "Filter",
    );
    this.#statedReach = options.reach ?? DEFAULT_REACH;
  }

  get reach(): number {
    return this.#statedReach;
  }

  /** Replaces all that is in `target`. */
  apply(source: SpriteSource, target: RenderTexture): void {
    const inputs = this.#inputs;
    inputs.filterSource = textureOf(source);
    inputs.sourceArea = source instanceof RenderTexture ? source.area : WHOLE;
    inputs.targetArea = target.area;
    inputs.isStraightAlpha = !inputs.filterSource.premultiply;
    inputs.size[0] = target.pictureWidth;
    inputs.size[1] = target.pictureHeight;
    this.setUniforms(inputs).draw({ target });
  }
}

export function checkFilters(filters: readonly Filter[]): readonly Filter[] {
  if (Array.isArray(filters) && filters.every((filter) => filter instanceof Filter)) return filters;
  throw new TypeError("Batch: give a list of filters, such as [new BlurFilter(device)].");
}

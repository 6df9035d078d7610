import type { Numbers } from "../../math/index.ts";
import type { Picture, RenderTexture } from "../batch/render-texture.ts";
import type { Color } from "../device/color.ts";
import type { Device } from "../device/device.ts";
import type { ScreenShaderOptions } from "../model/screen-shader.ts";
import type { Texture } from "../textures/texture.ts";
import { FilterChain } from "./filter-chain.ts";
import { Filter } from "./filter.ts";

/** A blur is worked out on a picture halved until its radius is under twice this many pixels. */
const LEAST_RADIUS_PX = 2;

// A sample between four texels averages them.
const SHRINK = `uniform int factor;
void main() {
  int count = max(factor / 2, 1);
  vec2 cell = vec2(dFdx(uv.x), dFdy(uv.y));
  fragColor = vec4(0);
  for (int y = 0; y < count; y++) for (int x = 0; x < count; x++) {
    fragColor += sampleTexture(uv + ((vec2(x, y) + 0.5) / float(count) - 0.5) * cell);
  }
  fragColor /= float(count * count);
}`;

const GAUSSIAN = `uniform vec2 axis;
uniform float radius;
void main() {
  vec2 texel = axis / vec2(textureSize(filterSource, 0));
  float sigma = max(radius / dot(texel, size), 0.01);
  float total = 1.0;
  fragColor = sampleTexture(uv);
  for (float i = 1.0; i < min(3.0 * sigma + 1.0, 16.0); i++) {
    float weight = exp(-0.5 * i * i / (sigma * sigma));
    fragColor += weight * (sampleTexture(uv + i * texel) + sampleTexture(uv - i * texel));
    total += 2.0 * weight;
  }
  fragColor /= total;
}`;

const SHADOW = `uniform sampler2D blurred;
uniform vec2 offset;
uniform vec4 color;
void main() {
  vec4 above = sampleTexture(uv);
  float shade = texture(blurred, uv - offset * vec2(1, -1) / size).a * color.a;
  fragColor = above + vec4(color.rgb, 1) * shade * (1.0 - above.a);
}`;

const ACROSS = { axis: [1, 0] };
const DOWN = { axis: [0, 1] };

/** A filter whose shader also reads `blurred`, a Gaussian blur of the source. */
abstract class BlurringFilter extends Filter {
  /** The standard deviation in the design's pixels, as in CSS's `blur()`. */
  radius: number;
  private readonly chain: FilterChain;
  private readonly shrink: Filter;
  private readonly gaussian: Filter;
  private readonly small: Picture = { width: 1, height: 1, pictureWidth: 1, pictureHeight: 1 };

  protected constructor(device: Device, options: ScreenShaderOptions, radius: number) {
    super(device, options);
    this.radius = radius;
    this.chain = new FilterChain(device);
    this.shrink = new Filter(device, { fragment: SHRINK });
    this.gaussian = new Filter(device, { fragment: GAUSSIAN });
    this.defer(() => [this.chain, this.shrink, this.gaussian].forEach((part) => part.dispose()));
  }

  override apply(source: Texture, target: RenderTexture): void {
    const { radius, chain, gaussian, small } = this;
    if (!(radius >= 0 && radius < Infinity)) {
      throw new RangeError(`${this.label}: radius is ${radius}. Give a number from 0.`);
    }
    const radiusPx = (radius * target.width) / target.pictureWidth;
    const halvings = Math.floor(Math.log2(Math.min(radiusPx, target.width) / LEAST_RADIUS_PX));
    const factor = 2 ** Math.max(0, halvings);
    small.width = Math.ceil(target.width / factor);
    small.height = Math.ceil(target.height / factor);
    small.pictureWidth = target.pictureWidth;
    small.pictureHeight = target.pictureHeight;
    const shrunk =
      factor > 1 ? chain.step(source, this.shrink.setUniforms({ factor }), small) : source;
    const streaked = chain.step(
      shrunk,
      gaussian.setUniforms({ radius }).setUniforms(ACROSS),
      small,
    );
    this.setUniforms({ blurred: chain.step(streaked, gaussian.setUniforms(DOWN), small).color });
    super.apply(source, target);
  }
}

export class BlurFilter extends BlurringFilter {
  constructor(device: Device, { radius = 4 }: { radius?: number } = {}) {
    const fragment = "uniform sampler2D blurred; void main() { fragColor = texture(blurred, uv); }";
    super(device, { name: "BlurFilter", fragment }, radius);
  }
}

export interface ShadowOptions {
  radius?: number;
  /** Right and down. With none and a light colour, the shadow is a glow. */
  offset?: Numbers;
  color?: Color;
}

/** `offset` and `color` are uniforms. */
export class ShadowFilter extends BlurringFilter {
  constructor(device: Device, options: ShadowOptions = {}) {
    const { radius = 4, offset = [0, 4], color = [0, 0, 0, 0.5] } = options;
    super(device, { name: "ShadowFilter", fragment: SHADOW, uniforms: { offset, color } }, radius);
  }
}

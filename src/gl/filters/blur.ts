import type { Numbers } from "../../math/index.ts";
import { emptyPicture, pixelRatioOf, region } from "../batch/picture.ts";
import type { RenderTexture } from "../batch/render-texture.ts";
import type { SpriteSource } from "../batch/sprite.ts";
import type { Color } from "../device/color.ts";
import type { Device } from "../device/device.ts";
import type { ShaderModule } from "../shaders/assemble.ts";
import { FilterChain } from "./filter-chain.ts";
import { Filter, type FilterOptions } from "./filter.ts";

/** A blur is worked out on a picture halved until its radius is under twice this many pixels. */
const LEAST_RADIUS_PX = 2;
/** Three for the bell, and the rest for the coarse pixels at its ends. */
const REACH_IN_RADII = 5;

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
  vec2 texel = axis * sourceArea.zw / vec2(textureSize(filterSource, 0));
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

const blurredInput: ShaderModule = {
  name: "blurred-input",
  fragment: `uniform sampler2D blurred;
uniform vec4 blurredArea;
vec4 sampleBlurred(vec2 at) { return texture(blurred, (at - blurredArea.xy) / blurredArea.zw); }`,
};

const SHADOW = `uniform vec2 offset;
uniform vec4 color;
void main() {
  vec4 above = sampleTexture(uv);
  float shade = sampleBlurred(uv - offset * vec2(1, -1) / size).a * color.a;
  fragColor = above + vec4(color.rgb, 1) * shade * (1.0 - above.a);
}`;

const ACROSS = { axis: [1, 0] };
const DOWN = { axis: [0, 1] };

/** A filter whose shader also reads `sampleBlurred(uv)`, a Gaussian blur of the source. */
abstract class BlurringFilter extends Filter {
  /** The standard deviation in the design's pixels, as in CSS's `blur()`. */
  radius: number;
  readonly #chain: FilterChain;
  readonly #shrink: Filter;
  readonly #gaussian: Filter;
  readonly #small = emptyPicture();

  protected constructor(device: Device, options: FilterOptions, radius: number) {
    super(device, { ...options, modules: [blurredInput] });
    this.radius = radius;
    this.#chain = this.own(new FilterChain(device));
    this.#shrink = this.own(new Filter(device, { fragment: SHRINK }));
    this.#gaussian = this.own(new Filter(device, { fragment: GAUSSIAN }));
  }

  override get reach(): number {
    return this.radius * REACH_IN_RADII + 1;
  }

  override apply(source: SpriteSource, target: RenderTexture): void {
    const { radius } = this;
    const chain = this.#chain;
    const small = this.#small;
    if (!(radius >= 0 && radius < Infinity)) {
      throw new RangeError(`${this.label}: radius is ${radius}. Give a number from 0.`);
    }
    const radiusPx = radius * pixelRatioOf(target);
    const halvings = Math.floor(Math.log2(Math.min(radiusPx, target.width) / LEAST_RADIUS_PX));
    const factor = 2 ** Math.max(0, halvings);
    region(target, 0, factor, small);
    const shrunk =
      factor > 1 ? chain.step(source, this.#shrink.setUniforms({ factor }), small) : source;
    const streaked = chain.step(
      shrunk,
      this.#gaussian.setUniforms({ radius }).setUniforms(ACROSS),
      small,
    );
    const { color, area } = chain.step(streaked, this.#gaussian.setUniforms(DOWN), small);
    this.setUniforms({ blurred: color, blurredArea: area });
    super.apply(source, target);
  }
}

/** As CSS's `blur()`. */
export class BlurFilter extends BlurringFilter {
  constructor(device: Device, { radius = 4 }: { radius?: number } = {}) {
    const fragment = "void main() { fragColor = sampleBlurred(uv); }";
    super(device, { name: "BlurFilter", fragment }, radius);
  }
}

export interface ShadowOptions {
  radius?: number;
  /** Right and down. With none and a light colour, the shadow is a glow. */
  offset?: Numbers;
  color?: Color;
}

/** As CSS's `drop-shadow()`. */
export class ShadowFilter extends BlurringFilter {
  offset: Numbers;
  color: Color;

  constructor(device: Device, options: ShadowOptions = {}) {
    const { radius = 4, offset = [0, 4], color = [0, 0, 0, 0.5] } = options;
    super(device, { name: "ShadowFilter", fragment: SHADOW }, radius);
    this.offset = offset;
    this.color = color;
    this.setUniforms({ offset: () => this.offset, color: () => this.color });
  }

  override get reach(): number {
    return super.reach + Math.hypot(this.offset[0]!, this.offset[1]!);
  }
}

import { choose } from "../device/checks.ts";
import { canBlendFloats } from "../device/context.ts";
import type { Device } from "../device/device.ts";
import type { Blend } from "../device/draw-state.ts";
import { Resource } from "../device/resource.ts";
import { ScreenShader } from "../model/screen-shader.ts";
import { srgb } from "../shaders/srgb.ts";
import type { Uniform } from "../shaders/uniform-values.ts";
import { Framebuffer } from "../textures/framebuffer.ts";
import { Texture } from "../textures/texture.ts";
import { antiAliasingKernel, checkSampleCount, discKernel, shutterTimes } from "./generators.ts";
import type { Kernel } from "./kernel.ts";

/** Past `mostSamples`, what one more sample adds to the average is lost in rounding. */
const PRECISIONS = {
  byte: { format: "rgba8", mostSamples: 8 },
  half: { format: "rgba16f", mostSamples: 32 },
  float: { format: "rgba32f", mostSamples: Infinity },
} as const;

export interface AccumulatorOptions {
  /** How many pictures are averaged, from 1 to 1,024. Each has 8 bits a channel. */
  samples: number;
  /**
   * The least for the average: "byte" holds 8 samples and "half" 32, and more samples raise it.
   * "float" by default.
   */
  precision?: keyof typeof PRECISIONS;
  /** Averages light, as film does, and not sRGB values. On by default, but for "byte". */
  linear?: boolean;
}

const CONVERT = `uniform sampler2D picture, earlier;
uniform float share;
void main() {
  vec4 color = texture(picture, uv);
  fragColor = color.a > 0.0 ? vec4(CONVERT(color.rgb / color.a) * color.a, color.a) : color;
#ifdef MIX
  if (share < 1.0) fragColor = mix(texture(earlier, uv), fragColor, share);
#endif
}`;

/** Averages many pictures of the canvas, each from another spot of the pixel and of the lens. */
export class Accumulator extends Resource<Device> {
  readonly samples: number;
  /** How many have been added since `reset()`. */
  drawn = 0;
  readonly #pixelSpots: Kernel;
  readonly #lensSpots: Kernel;
  readonly #times: number[];
  readonly #spot = [0, 0];
  readonly #blend: Blend = { src: "constant", dst: "one-minus-constant", constant: 1 };
  readonly #latest: Texture;
  /** The average comes first. Where it cannot be blended into, two take turns. */
  readonly #buffers: Framebuffer[];
  readonly #adder: ScreenShader;
  readonly #presenter: ScreenShader;

  constructor(device: Device, options: AccumulatorOptions) {
    super(device, "Accumulator");
    const best = device.gl.getExtension("EXT_color_buffer_float") ? "float" : "half";
    const { samples, precision = best, linear = precision !== "byte" } = options;
    checkSampleCount(this.label, samples);
    const least = choose(this.label, "precision", PRECISIONS, precision);
    const enough = [least, PRECISIONS.half].find(({ mostSamples }) => samples <= mostSamples);
    if (!enough && best === "half") {
      device.warn(
        `${this.label}: this device cannot draw to 32-bit floats, so the average of ${samples} samples may show bands. Use ${PRECISIONS.half.mostSamples} or fewer.`,
      );
    }
    const { format } = enough ?? PRECISIONS[best];
    const blends = format !== "rgba32f" || canBlendFloats(device.gl);
    this.samples = samples;
    this.#pixelSpots = antiAliasingKernel(samples, 1);
    this.#lensSpots = discKernel(samples, 2);
    this.#times = shutterTimes(samples);

    const size = { width: 1, height: 1 };
    const filter = "nearest";
    const convert = (picture: Uniform, name: string, mixes = false): ScreenShader =>
      new ScreenShader(device, {
        fragment: CONVERT,
        modules: [srgb],
        defines: { CONVERT: linear ? name : "vec3", MIX: mixes },
        uniforms: { picture, earlier: () => this.#buffers[1]!, share: () => 1 / this.drawn },
      });
    const colors = [{ format, filter }] as const;
    this.#buffers = Array.from({ length: blends ? 1 : 2 }, () =>
      this.own(new Framebuffer(device, { ...size, colors, depth: false })),
    );
    this.#latest = this.own(new Texture(device, { ...size, filter }));
    this.#adder = this.own(
      convert(this.#latest, "toLinear", !blends).setState({ blend: blends && this.#blend }),
    );
    this.#presenter = this.own(convert(() => this.#buffers[0]!, "toSrgb"));
  }

  get isComplete(): boolean {
    return this.drawn >= this.samples;
  }

  /** When the next sample is taken: from 0, as the shutter opens, up to 1. */
  get shutterTime(): number {
    return this.#times[this.drawn % this.samples]!;
  }

  reset(): void {
    this.drawn = 0;
  }

  /** Clears the canvas, and shifts all drawing and the device's camera for the next sample. */
  begin(): void {
    this.assertUsable();
    this.device.clear({ target: null });
    this.#shift(this.drawn % this.samples);
  }

  /** Undoes the shifts of `begin()`. */
  end(): void {
    this.#shift(0);
  }

  /** Adds what the canvas holds. */
  add(): void {
    const { device } = this;
    const buffers = this.#buffers;
    const latest = this.#latest;
    const { gl, state } = device;
    const { canvasWidth: width, canvasHeight: height } = state;
    if (latest.width !== width || latest.height !== height) {
      latest.resize(width, height);
      for (const buffer of buffers) buffer.resize(width, height);
      this.drawn = 0;
    }
    state.bindTarget(null);
    state.editTexture(latest.handle);
    gl.copyTexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 0, 0, width, height);
    this.#blend.constant = 1 / ++this.drawn;
    this.#adder.draw({ target: buffers.reverse()[0] });
  }

  /** Puts the average so far on the canvas. */
  show(): void {
    if (this.drawn > 0) this.device.state.untiled(() => this.#presenter.draw({ target: null }));
  }

  #shift(index: number): void {
    const { device } = this;
    const spot = this.#spot;
    device.sampleIndex = index;
    this.#pixelSpots.get(index, spot);
    device.state.changeWindow({ jitterX: spot[0]!, jitterY: spot[1]! });
    this.#lensSpots.get(index, device.lensSpot);
    device.camera?.setLensSpot(...device.lensSpot);
  }
}

import type { Device } from "../device/device.ts";
import { Framebuffer, type FramebufferOptions } from "../textures/framebuffer.ts";
import { WHOLE, type Picture } from "./picture.ts";

export interface RenderTextureOptions extends FramebufferOptions {
  /** By default the device's, as far as its limit allows: as sharp as the canvas at any scale. */
  pixelRatio?: number;
}

/** A framebuffer for a batch to draw to and from. Its size is given in the design's pixels. */
export class RenderTexture extends Framebuffer implements Picture {
  /** `width` and `height` are these times the pixel ratio. */
  pictureWidth: number;
  pictureHeight: number;
  /** @internal */
  readonly area = [...WHOLE];

  constructor(device: Device, options: RenderTextureOptions = {}) {
    const { width = device.width, height = device.height } = options;
    const highest = device.limits.textureSize / Math.max(width, height);
    const { pixelRatio = Math.min(highest, device.pixelRatio * device.renderScale) } = options;
    super(device, {
      samples: 4,
      depth: "depth24-stencil8",
      ...options,
      width: Math.max(1, Math.round(width * pixelRatio)),
      height: Math.max(1, Math.round(height * pixelRatio)),
    });
    this.pictureWidth = width;
    this.pictureHeight = height;
  }

  /** Makes it hold what the other does. @internal */
  match(other: Picture): this {
    this.pictureWidth = other.pictureWidth;
    this.pictureHeight = other.pictureHeight;
    for (let i = 0; i < 4; i++) this.area[i] = other.area[i]!;
    this.role = this.color.role = other.role;
    return this.resize(other.width, other.height);
  }
}

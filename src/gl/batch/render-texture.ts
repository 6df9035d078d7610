import type { Device } from "../device/device.ts";
import { Framebuffer, type FramebufferOptions } from "../textures/framebuffer.ts";

export interface RenderTextureOptions extends FramebufferOptions {
  /** The device's by default, so that it is as sharp as the canvas at any export scale. */
  pixelRatio?: number;
}

/** A framebuffer for a batch to draw to and from. Its size is given in the design's pixels. */
export class RenderTexture extends Framebuffer {
  /** `width` and `height` are these times the pixel ratio. */
  pictureWidth: number;
  pictureHeight: number;

  constructor(device: Device, options: RenderTextureOptions = {}) {
    const { width = device.width, height = device.height } = options;
    const { pixelRatio = device.pixelRatio * device.renderScale } = options;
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

  /** Takes both sizes of another picture. */
  match(other: Picture): this {
    this.pictureWidth = other.pictureWidth;
    this.pictureHeight = other.pictureHeight;
    return this.resize(other.width, other.height);
  }
}

/** Something's size in its own pixels, and in the design's. */
export type Picture = Pick<RenderTexture, "width" | "height" | "pictureWidth" | "pictureHeight">;

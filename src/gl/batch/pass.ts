import type { RenderTarget } from "../device/context-state.ts";
import type { Device } from "../device/device.ts";
import type { DrawState, Rectangle, Stencil } from "../device/draw-state.ts";
import { fitPicture } from "../shaders/picture-space.ts";
import { Framebuffer } from "../textures/framebuffer.ts";
import { RenderTexture, type Picture } from "./render-texture.ts";

/** Where one `batch.draw()` goes, and the masks and scissor that hold there. */
export class Pass implements Picture {
  target: RenderTarget | null = null;
  width = 0;
  height = 0;
  pictureWidth = 0;
  pictureHeight = 0;
  hasStencil = false;
  isMultisampled = false;
  /** How many masks are in force: the stencil value of the pixels that all of them let through. */
  maskDepth = 0;
  isShapingMask = false;
  readonly pictureTransform = new Float32Array(4);
  readonly state: DrawState = {
    depthTest: false,
    blend: "premultiplied",
    colorWrite: true,
    stencil: false,
    scissor: false,
  };
  private readonly stencil: Stencil = {};
  private readonly device: Device;
  private readonly canvasAttributes: WebGLContextAttributes | null;

  constructor(device: Device) {
    this.device = device;
    this.canvasAttributes = device.gl.getContextAttributes();
  }

  begin(target: RenderTarget | null): this {
    const { device, canvasAttributes } = this;
    const own = target instanceof RenderTexture ? target : undefined;
    const framebuffer = target instanceof Framebuffer ? target : undefined;
    this.target = target;
    this.width = target?.width ?? device.pixelWidth;
    this.height = target?.height ?? device.pixelHeight;
    this.pictureWidth = own?.pictureWidth ?? device.width;
    this.pictureHeight = own?.pictureHeight ?? device.height;
    this.hasStencil = target
      ? framebuffer?.depth?.format === "depth24-stencil8"
      : !!canvasAttributes?.stencil;
    this.isMultisampled = !!(target ? framebuffer?.samples : canvasAttributes?.antialias);
    fitPicture(this.pictureWidth, this.pictureHeight, this.pictureTransform);
    return this;
  }

  /** Pixels of the target for each of the design's. */
  get pixelRatio(): number {
    return (Math.abs(this.pictureTransform[0]!) * this.width) / 2;
  }

  /** Pixels with no more alpha than this are left out. With samples, alpha becomes coverage instead. */
  get cutoff(): number {
    return this.isShapingMask && !this.isMultisampled ? 0.5 : 0;
  }

  /** Where the stencil compares so with `reference`, draws and changes the stencil by `pass`. */
  useStencil(
    compare: Stencil["compare"],
    reference: number,
    pass: Stencil["pass"],
    writeMask = 0xff,
  ): void {
    const { stencil } = this;
    stencil.compare = compare;
    stencil.reference = reference;
    stencil.pass = pass;
    stencil.writeMask = writeMask;
    this.state.stencil = stencil;
  }

  /** Back to painting within the masks. */
  usePaint(): void {
    this.state.colorWrite = true;
    if (this.maskDepth > 0) this.useStencil("equal", this.maskDepth, "keep");
    else this.state.stencil = false;
  }

  /** The part of a rectangle of the picture that is within the present scissor, in whole pixels. */
  narrowScissor([x, y, width, height]: Rectangle): Rectangle {
    const { pictureTransform: transform } = this;
    const outer = this.state.scissor || [0, 0, this.width, this.height];
    const span = (axis: number, from: number, to: number, pixels: number): [number, number] => {
      const toPixel = (value: number): number =>
        Math.round(((value * transform[axis]! + transform[axis + 2]! + 1) / 2) * pixels);
      const start = Math.max(outer[axis]!, Math.min(toPixel(from), toPixel(to)));
      const end = Math.min(outer[axis]! + outer[axis + 2]!, Math.max(toPixel(from), toPixel(to)));
      return [start, Math.max(0, end - start)];
    };
    const [left, columns] = span(0, x, x + width, this.width);
    const [bottom, rows] = span(1, y, y + height, this.height);
    return [left, bottom, columns, rows];
  }
}

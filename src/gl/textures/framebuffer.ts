import { checkRange, checkSize, choose } from "../device/checks.ts";
import type { ConstantName } from "../device/constants.ts";
import type { RenderTarget, Role } from "../device/context-state.ts";
import type { Device } from "../device/device.ts";
import type { Rectangle } from "../device/draw-state.ts";
import { Resource } from "../device/resource.ts";
import {
  COLOR_FORMATS,
  DEPTH_FORMATS,
  FORMATS,
  type ColorFormat,
  type DepthFormat,
  type TextureFormat,
} from "./formats.ts";
import type { SamplingOptions } from "./sampling.ts";
import { Texture } from "./texture.ts";

/** A format, alone or with how its texture is sampled. */
export type Attachment<Format> = Format | (SamplingOptions & { format: Format });

export interface FramebufferOptions {
  /** Without a size it holds the picture, and gets the samples of the canvas. */
  width?: number;
  height?: number;
  /** One for each output of the fragment shader. One "rgba8" by default. */
  colors?: readonly Attachment<ColorFormat>[];
  /** "depth24" by default. */
  depth?: Attachment<DepthFormat> | false;
  /** Multisampling, lowered to what the device has. The textures are resolved when needed. */
  samples?: number;
  /** Holds only the device's tile of the picture. Read it through the uniform `tileArea`. */
  tiled?: boolean;
  /** For error messages. */
  name?: string;
}

export interface ReadOptions<Out> {
  /** Which of `colors`. The first by default. */
  attachment?: number;
  area?: Rectangle;
  out?: Out;
}

export type Pixels = Uint8Array | Float32Array | Uint32Array | Int32Array;

const PROBLEMS: [ConstantName, string][] = [
  [
    "FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT",
    "it has no attachment. Give it a colour or a depth format",
  ],
  [
    "FRAMEBUFFER_INCOMPLETE_MULTISAMPLE",
    "its formats cannot share a sample count. Use fewer samples",
  ],
  ["FRAMEBUFFER_UNSUPPORTED", "this device cannot combine its formats. Try others"],
];

/** Textures to draw into. */
export class Framebuffer extends Resource<Device> implements RenderTarget {
  /** What draws go to. */
  readonly handle: WebGLFramebuffer;
  /** Read-only: use `resize()`. */
  width: number;
  height: number;
  /** @internal */
  role: Role;
  /** 0 without multisampling. */
  readonly samples: number;
  readonly colors: Texture[] = [];
  depth: Texture | undefined;
  /** Holds the textures. The same as `handle` unless multisampled. */
  readonly #textureHandle: WebGLFramebuffer;
  readonly #attachments: {
    point: number;
    texture: Texture;
    multisampled?: WebGLRenderbuffer;
  }[] = [];
  /** For each colour, the draw buffers that select it alone. */
  readonly #singleDrawBuffers: number[][] = [];

  constructor(device: Device, options: FramebufferOptions = {}) {
    super(device, "Framebuffer", options.name);
    const { gl, limits, state } = device;
    const { colors = ["rgba8"], depth = "depth24", samples = 0 } = options;
    const { tiled, width, height } = options;
    this.role = (width ?? height) !== undefined ? "other" : tiled ? "tile" : "picture";
    this.width = width ?? (tiled ? state.canvasWidth : device.pixelWidth);
    this.height = height ?? (tiled ? state.canvasHeight : device.pixelHeight);
    if (
      device.tile &&
      this.role === "picture" &&
      Math.max(this.width, this.height) > limits.textureSize
    ) {
      throw new RangeError(
        `${this.label}: the picture is drawn in tiles, since it is past this device's limit of ${limits.textureSize} px a side. Make the framebuffer with { tiled: true }, or use a smaller size.`,
      );
    }
    this.samples = samples > 1 ? Math.min(samples, limits.samples) : 0;
    checkSize(this.label, this.width, this.height, limits.textureSize);
    if (colors.length > limits.colorAttachments) {
      throw new RangeError(
        `${this.label}: ${colors.length} colour attachments are past this device's limit of ${limits.colorAttachments}.`,
      );
    }

    this.handle = this.#createHandle();
    this.#textureHandle = this.samples ? this.#createHandle() : this.handle;
    this.defer(() => {
      if (state.target === this) state.target = undefined;
      if (device.target === this) device.target = null;
    });
    this.disposeOnError(() => {
      colors.forEach((color, index) => {
        const point = gl.COLOR_ATTACHMENT0 + index;
        this.colors.push(this.#addAttachment(point, COLOR_FORMATS, color));
        this.#singleDrawBuffers.push([...Array.from({ length: index }, () => gl.NONE), point]);
      });
      if (depth) {
        const hasStencil =
          (typeof depth === "string" ? depth : depth.format) === "depth24-stencil8";
        const point = hasStencil ? gl.DEPTH_STENCIL_ATTACHMENT : gl.DEPTH_ATTACHMENT;
        this.depth = this.#addAttachment(point, DEPTH_FORMATS, depth);
      }
      this.#attach();
    });
  }

  /** The first colour texture. */
  get color(): Texture {
    const texture = this.colors[0];
    if (!texture) throw new Error(`${this.label} has no colour attachment. Sample its depth.`);
    return texture;
  }

  /** Keeps the same Texture objects, and discards their contents if the size changes. */
  resize(width: number, height: number): this {
    this.assertUsable();
    if (width === this.width && height === this.height) return this;
    checkSize(this.label, width, height, this.device.limits.textureSize);
    this.device.state.leaveTarget();
    this.width = width;
    this.height = height;
    for (const { texture } of this.#attachments) texture.resize(width, height);
    this.#attach();
    return this;
  }

  /**
   * Four channels a pixel, bottom row first: bytes, floats or 32-bit integers as the format has
   * them. Waits for the GPU.
   */
  readPixels<Out extends Pixels = Pixels>(options: ReadOptions<Out> = {}): Out {
    this.assertUsable();
    const { gl, state } = this.device;
    const { attachment = 0, area = [0, 0, this.width, this.height] } = options;
    const [x, y, width, height] = area;
    checkRange(this.label, "colour attachments", attachment, 1, this.colors.length);
    checkRange(this.label, "columns", x, width, this.width);
    checkRange(this.label, "rows", y, height, this.height);
    const { ArrayType, scalar, type } = FORMATS[this.colors[attachment]!.format];
    const length = width * height * 4;
    const out = options.out ?? (new ArrayType(length) as Out);
    if (out.length < length || !(out instanceof ArrayType)) {
      throw new TypeError(
        `${this.label}: reading these pixels takes a ${ArrayType.name} of ${length}.`,
      );
    }
    state.leaveTarget();
    this.bindForReading(attachment);
    gl.readPixels(
      x,
      y,
      width,
      height,
      scalar === "float" ? gl.RGBA : gl.RGBA_INTEGER,
      gl[type],
      out,
    );
    return out;
  }

  /** For raw reads and blits. Afterwards the context's state must leave its target. @internal */
  bindForReading(attachment: number): void {
    const { gl } = this.device;
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, this.#textureHandle);
    gl.readBuffer(gl.COLOR_ATTACHMENT0 + attachment);
  }

  /** Draws and clears reach this colour alone, until it is given null. @internal */
  drawOnlyTo(attachment: number | null): void {
    const { gl, state } = this.device;
    if (this.colors.length < 2) return;
    state.bindTarget(this);
    if (attachment === null) this.#drawToAll();
    else gl.drawBuffers(this.#singleDrawBuffers[attachment]!);
  }

  /** @internal */
  writesTo(texture: Resource): boolean {
    return texture === this.depth || this.colors.includes(texture as Texture);
  }

  resolve(): void {
    if (this.samples) this.#resolveSamples();
    for (let i = 0; i < this.colors.length; i++) this.colors[i]!.updateMipmaps();
  }

  #resolveSamples(): void {
    const { gl, state } = this.device;
    state.unmask();
    state.target = undefined;
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, this.handle);
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, this.#textureHandle);
    for (let i = 0; i < this.colors.length; i++) {
      gl.readBuffer(gl.COLOR_ATTACHMENT0 + i);
      gl.drawBuffers(this.#singleDrawBuffers[i]!);
      this.#blit(gl.COLOR_BUFFER_BIT);
    }
    if (this.depth) this.#blit(gl.DEPTH_BUFFER_BIT);
  }

  #blit(mask: number): void {
    const { width, height, device } = this;
    device.gl.blitFramebuffer(0, 0, width, height, 0, 0, width, height, mask, device.gl.NEAREST);
  }

  #createHandle(): WebGLFramebuffer {
    const { gl } = this.device;
    const handle = gl.createFramebuffer();
    this.defer(() => gl.deleteFramebuffer(handle));
    return handle;
  }

  #addAttachment(
    point: number,
    allowed: Record<string, unknown>,
    attachment: Attachment<TextureFormat>,
  ): Texture {
    const { device, width, height } = this;
    const options = typeof attachment === "string" ? { format: attachment } : attachment;
    choose(this.label, "format", allowed, options.format);
    const texture = new Texture(device, { ...options, width, height, premultiply: true });
    this.own(texture).role = this.role;
    if (this.samples && texture.scalar !== "float") {
      throw new Error(
        `${this.label}: ${texture.format} cannot be multisampled. Leave out samples.`,
      );
    }
    const multisampled = this.samples ? device.gl.createRenderbuffer() : undefined;
    if (multisampled) this.defer(() => device.gl.deleteRenderbuffer(multisampled));
    this.#attachments.push({ point, texture, multisampled });
    return texture;
  }

  #attach(): void {
    const { gl, state } = this.device;
    state.leaveTarget();
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.#textureHandle);
    for (const { point, texture } of this.#attachments) {
      gl.framebufferTexture2D(gl.FRAMEBUFFER, point, gl.TEXTURE_2D, texture.handle, 0);
    }
    this.#finishBound();
    if (!this.samples) return;
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.handle);
    for (const { point, texture, multisampled = null } of this.#attachments) {
      const format = gl[FORMATS[texture.format].internal];
      gl.bindRenderbuffer(gl.RENDERBUFFER, multisampled);
      gl.renderbufferStorageMultisample(
        gl.RENDERBUFFER,
        this.samples,
        format,
        this.width,
        this.height,
      );
      gl.framebufferRenderbuffer(gl.FRAMEBUFFER, point, gl.RENDERBUFFER, multisampled);
    }
    this.#finishBound();
  }

  #drawToAll(): void {
    const { gl } = this.device;
    gl.drawBuffers(this.colors.map((_, index) => gl.COLOR_ATTACHMENT0 + index));
  }

  #finishBound(): void {
    const { gl } = this.device;
    this.#drawToAll();
    const status = gl.checkFramebufferStatus(gl.FRAMEBUFFER);
    if (status === gl.FRAMEBUFFER_COMPLETE) return;
    this.device.assertUsable(this.label);
    const formats = this.#attachments.map(({ texture }) => texture.format).join(", ");
    const problem =
      PROBLEMS.find(([name]) => gl[name] === status)?.[1] ??
      `this device cannot draw to one of ${formats} at this size. Try rgba8, rgba16f or rgba32f`;
    throw new Error(`${this.label} is incomplete: ${problem}.`);
  }
}

/** A framebuffer stands for its first colour. */
export function textureOf(source: Texture | Framebuffer): Texture {
  return source instanceof Framebuffer ? source.color : source;
}

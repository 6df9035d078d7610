import { checkRange, checkSize, choose } from "../device/checks.ts";
import type { NumberArray, ScalarKind } from "../device/constants.ts";
import type { Role } from "../device/context-state.ts";
import type { Device } from "../device/device.ts";
import type { Rectangle } from "../device/draw-state.ts";
import { Resource } from "../device/resource.ts";
import { FORMATS, type FormatInfo, type TextureFormat } from "./formats.ts";
import {
  cacheKey,
  decode,
  describeSource,
  isDecoded,
  sizeOf,
  uploadable,
  versionOf,
  type TextureSource,
} from "./image-source.ts";
import { sendSampling, type SamplingOptions } from "./sampling.ts";
import { readStraightTexels } from "./straight-texels.ts";
import { isVector, vectorScale } from "./vector-image.ts";

export interface TextureOptions extends SamplingOptions {
  /** Gives the texture its size. A URL, a file or a promise loads in the background. */
  source?: TextureSource;
  /** Channel values, bottom row first. Needs `width` and `height`. Half floats are given as floats. */
  data?: ArrayLike<number>;
  width?: number;
  height?: number;
  /** "rgba8" by default. */
  format?: TextureFormat;
  /** Puts the top of a `source` at v = 1, as in a framebuffer. On by default. */
  flipY?: boolean;
  /**
   * Multiplies the colour of a `source` by its alpha; of `data`, says that it has been. By default a
   * source is multiplied, except for a draw whose blend mode does that itself.
   */
  premultiply?: boolean;
  /** For error messages. */
  name?: string;
}

const SAMPLER_TYPES = { float: "sampler2D", int: "isampler2D", uint: "usampler2D" };

/** A 2D texture. A model that samples it draws nothing until it has loaded. */
export class Texture extends Resource<Device> {
  readonly handle: WebGLTexture;
  readonly format: TextureFormat;
  /** @internal */
  readonly scalar: ScalarKind;
  /** The GLSL type that can sample it. */
  readonly samplerType: string;
  /** Whether its colour is multiplied by its alpha, as a framebuffer's is. */
  readonly premultiply: boolean;
  /** Read-only: the picture's own size, the same on every device. 0 until it has loaded. */
  width = 0;
  height = 0;
  /** Read-only: in texels. They are more for an SVG, and fewer for a picture past the limit. */
  pixelWidth = 0;
  pixelHeight = 0;
  status: "loading" | "ready" | "failed" = "ready";
  /** Why it failed to load. A draw that samples it throws this. */
  error: Error | undefined;
  /** A draw was left out for want of its picture. @internal */
  wasMissed = false;
  /** That of the framebuffer that it belongs to. @internal */
  role: Role = "other";
  readonly #info: FormatInfo;
  readonly #hasMipmaps: boolean;
  readonly #flipY: boolean;
  readonly #isNearest: boolean;
  /** Null where the texture is the same for every blend mode. */
  readonly #straightOptions: TextureOptions | null;
  #straightCopy: Texture | undefined;
  #loading: Promise<void> | undefined;
  /** The video or animated image that it shows. */
  #moving: { picture: TexImageSource; version: unknown } | null = null;

  constructor(device: Device, options: TextureOptions) {
    super(device, "Texture", options.name);
    const { gl } = device;
    const { source, data, width, height, format = "rgba8" } = options;
    this.format = format;
    this.#info = choose(this.label, "format", FORMATS, format);
    this.scalar = this.#info.scalar;
    this.samplerType = options.compare ? "sampler2DShadow" : SAMPLER_TYPES[this.scalar];
    const isFiltered = this.#info.filtering === "always" && options.filter !== "nearest";
    this.#hasMipmaps = options.mipmaps ?? (Boolean(source) && isFiltered);
    this.#flipY = options.flipY ?? true;
    this.#isNearest = options.filter === "nearest";
    this.premultiply = options.premultiply ?? (Boolean(source) && this.#info.channels === 4);
    const followsBlend = this.premultiply && options.premultiply === undefined;
    this.#straightOptions = followsBlend
      ? { ...options, source: undefined, data: undefined, mipmaps: this.#hasMipmaps }
      : null;

    this.handle = gl.createTexture();
    this.defer(() => {
      this.#stopLoading();
      this.#dropStraightCopy();
      gl.deleteTexture(this.handle);
    });
    this.disposeOnError(() => {
      this.#edit();
      sendSampling(this.label, gl, this.#info, { ...options, mipmaps: this.#hasMipmaps });
      if (source) this.setSource(source);
      else if (width !== undefined && height !== undefined) this.resize(width, height);
      else throw new Error(`${this.label}: give a source, or a width and a height.`);
      if (data) this.setData(data);
    });
  }

  /** WebGL's constant for how it is magnified. */
  get filter(): number {
    const { gl } = this.device;
    this.#edit();
    return gl.getTexParameter(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER) as number;
  }

  /** Replaces the picture and takes its size. Call it again when a canvas has changed. */
  setSource(source: TextureSource): this {
    this.assertUsable();
    const picture = this.device.pictureCache?.get(cacheKey(source)) ?? source;
    if (isDecoded(picture)) {
      this.#upload(picture, source);
      this.#stopLoading();
    } else {
      this.#load(source);
    }
    return this;
  }

  /**
   * Takes the current picture of its video or animated image. Each draw that samples it does this.
   * @internal
   */
  followSource(): void {
    const moving = this.#moving;
    if (!moving || this.status !== "ready" || !isDecoded(moving.picture)) return;
    if (versionOf(moving.picture) !== moving.version) this.#upload(moving.picture, moving.picture);
  }

  /** Replaces all texels, or those of an area. */
  setData(data: ArrayLike<number>, area?: Rectangle): this {
    const { gl } = this.device;
    const { channels, layout, type } = this.#info;
    const x = area?.[0] ?? 0;
    const y = area?.[1] ?? 0;
    const width = area?.[2] ?? this.pixelWidth;
    const height = area?.[3] ?? this.pixelHeight;
    this.#assertColor();
    checkRange(this.label, "columns", x, width, this.pixelWidth);
    checkRange(this.label, "rows", y, height, this.pixelHeight);
    if (data.length !== width * height * channels) {
      throw new RangeError(
        `${this.label}: the data has ${data.length} numbers, but ${width} × ${height} of ${this.format} takes ${width * height * channels}.`,
      );
    }
    this.#edit();
    gl.pixelStorei(gl.UNPACK_ALIGNMENT, 1);
    gl.texSubImage2D(
      gl.TEXTURE_2D,
      0,
      x,
      y,
      width,
      height,
      gl[layout],
      gl[type],
      this.#typed(data),
    );
    gl.pixelStorei(gl.UNPACK_ALIGNMENT, 4);
    this.#dropStraightCopy();
    this.#moving = null;
    return this.updateMipmaps();
  }

  /** Discards the contents. */
  resize(width: number, height: number): this {
    checkSize(this.label, width, height, this.device.limits.textureSize);
    const { gl } = this.device;
    const { internal, layout, type } = this.#info;
    this.#edit();
    gl.texImage2D(gl.TEXTURE_2D, 0, gl[internal], width, height, 0, gl[layout], gl[type], null);
    this.width = this.pixelWidth = width;
    this.height = this.pixelHeight = height;
    this.#dropStraightCopy();
    this.#moving = null;
    this.#stopLoading();
    return this.updateMipmaps();
  }

  /** Needed only after writing to the texture with raw calls. */
  updateMipmaps(): this {
    if (!this.#hasMipmaps) return this;
    this.#edit();
    this.device.gl.generateMipmap(this.device.gl.TEXTURE_2D);
    return this;
  }

  /** Resolves when it is no longer loading. Rejects if the load failed. */
  async whenLoaded(): Promise<this> {
    while (this.#loading) await this.#loading;
    if (this.error) throw this.error;
    return this;
  }

  /**
   * What to sample in a draw whose blend mode multiplies by alpha, or that would be done twice.
   * @internal
   */
  forStraightBlend(): Texture {
    const { device, pixelWidth: width, pixelHeight: height } = this;
    if (!this.#straightOptions || this.status !== "ready") return this;
    return (this.#straightCopy ??= new Texture(device, {
      ...this.#straightOptions,
      width,
      height,
      data: readStraightTexels(device.gl, this, this.#info),
    }));
  }

  #dropStraightCopy(): void {
    this.#straightCopy?.dispose();
    this.#straightCopy = undefined;
  }

  #edit(): void {
    this.assertUsable();
    this.device.state.editTexture(this.handle);
  }

  #assertColor(): void {
    if (this.#info.channels > 0) return;
    throw new Error(`${this.label}: ${this.format} is filled only by drawing to a framebuffer.`);
  }

  #typed(data: ArrayLike<number>): NumberArray {
    const { ArrayType } = this.#info;
    if (data instanceof ArrayType) return data;
    if (
      ArrayType !== Float32Array &&
      (data instanceof Float32Array || data instanceof Float64Array)
    ) {
      throw new TypeError(
        `${this.label}: ${this.format} holds whole numbers. Give a ${ArrayType.name}, or use a float format.`,
      );
    }
    const copy = new ArrayType(data.length);
    copy.set(data);
    return copy;
  }

  #texelSizeOf(picture: TexImageSource, source: TextureSource): [number, number] {
    const { device } = this;
    const limit = device.limits.textureSize;
    const [width, height] = sizeOf(picture);
    checkSize(this.label, width, height, Infinity);
    const isRedrawn = isVector(picture) && !this.#isNearest;
    const wanted = isRedrawn ? vectorScale(width, height, device) : 1;
    const scale = Math.min(wanted, limit / Math.max(width, height));
    const [across, up] = [width, height].map((side) => Math.max(1, Math.round(side * scale)));
    if (scale < 1 && !isRedrawn && (width !== this.width || height !== this.height)) {
      device.warn(
        `${this.label}: ${describeSource(source)} is ${width} × ${height}, past this device's limit of ${limit} px a side. It was scaled down to ${across} × ${up}.`,
      );
    }
    return [across!, up!];
  }

  #upload(picture: TexImageSource, source: TextureSource): void {
    this.#assertColor();
    if (this.scalar !== "float") {
      throw new TypeError(
        `${this.label}: a picture cannot fill ${this.format}. Give data instead.`,
      );
    }
    const [width, height] = this.#texelSizeOf(picture, source);
    const texels = uploadable(picture, width, height, this.premultiply);
    this.#send(texels, width, height);
    if (this.#straightCopy) this.#straightCopy.#send(texels, width, height);
    [this.width, this.height] = sizeOf(picture);
    const version = versionOf(picture);
    this.#moving = version === undefined ? null : { picture, version };
  }

  #send(texels: TexImageSource, width: number, height: number): void {
    const { gl } = this.device;
    const { internal, layout, type } = this.#info;
    this.#edit();
    gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, this.#flipY);
    gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, this.premultiply);
    try {
      gl.texImage2D(gl.TEXTURE_2D, 0, gl[internal], gl[layout], gl[type], texels);
    } finally {
      gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, false);
      gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, false);
    }
    this.pixelWidth = width;
    this.pixelHeight = height;
    this.updateMipmaps();
  }

  #load(source: TextureSource): void {
    const { device } = this;
    this.status = "loading";
    this.error = undefined;
    device.loads.start(this);
    // A load that has been replaced or disposed meanwhile is dropped.
    const loading: Promise<void> = decode(source)
      .then((picture) => {
        if (this.#loading !== loading) return;
        this.#upload(picture, source);
        if (this.wasMissed) device.pictureCache?.set(cacheKey(source), picture);
      })
      .then(
        () => {
          if (this.#loading !== loading) return;
          this.#stopLoading();
          device.emit("load");
        },
        (cause: unknown) => {
          if (this.#loading === loading) this.#fail(source, cause);
        },
      );
    this.#loading = loading;
  }

  #fail(source: TextureSource, cause: unknown): void {
    const reason = (cause instanceof Error ? cause.message : String(cause))
      .replace(`${this.label}: `, "")
      .replace(/\.$/, "");
    this.#loading = undefined;
    this.status = "failed";
    this.error = new Error(`${this.label}: could not load ${describeSource(source)}: ${reason}.`, {
      cause,
    });
    this.device.loads.fail(this, this.error);
  }

  #stopLoading(): void {
    this.#loading = this.error = undefined;
    this.status = "ready";
    this.device.loads.end(this);
  }
}

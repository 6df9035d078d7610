import type { Camera } from "../camera/camera.ts";
import type { ProgramCache } from "../shaders/program.ts";
import type { PictureCache } from "../textures/image-source.ts";
import { checkRange, checkSize } from "./checks.ts";
import { clear, type ClearOptions } from "./clear.ts";
import type { Color } from "./color.ts";
import { ContextState, type RenderTarget } from "./context-state.ts";
import {
  enableExtensions,
  findCanvas,
  openContext,
  readLimits,
  sizeCanvas,
  type Limits,
} from "./context.ts";
import type { Rectangle } from "./draw-state.ts";
import { GpuTimer, type GpuTime } from "./gpu-timer.ts";
import { Loads } from "./loads.ts";
import { endOpenWork } from "./reset-context.ts";
import type { ResourceOwner } from "./resource.ts";
import type { SharedValue } from "./shared-value.ts";

type DeviceTarget = RenderTarget & { readonly device: Device };

/** The drawing buffer is `width × height` times `pixelRatio` times `renderScale`. */
export interface DeviceSize {
  width?: number;
  height?: number;
  /** 1 by default, whatever the monitor. */
  pixelRatio?: number;
  /** Below 1 trades sharpness for speed. 1 by default. */
  renderScale?: number;
  /** The canvas holds only these pixels, so the picture may be past the GPU's limit. */
  tile?: Rectangle | null;
}

export interface DeviceOptions extends DeviceSize {
  /** An element or its id. A new canvas by default, which is not added to the page. */
  canvas?: HTMLCanvasElement | string;
  /**
   * Only for a canvas with no context yet. `stencil` and `preserveDrawingBuffer` are on by default.
   */
  contextAttributes?: WebGLContextAttributes;
  /** Transparent by default. */
  clearColor?: Color;
  /** A Map in which up to 64 linked programs outlive this device, for the next on the same canvas. */
  programCache?: ProgramCache;
  /** A Map of pictures that textures take without waiting. It gets each that a draw had to miss. */
  pictureCache?: PictureCache;
  /** The clock for CPU time, in milliseconds. `performance.now` by default. */
  now?: () => number;
  /** Resolves in a later task; awaited between polls of the GPU. Uses no timer by default. */
  nextTask?: () => Promise<void>;
  /** Throws after any draw that WebGL refuses. Slow: it waits for the GPU every time. */
  debug?: boolean;
}

export interface FrameStats {
  /** Since `beginFrame()`. */
  drawCalls: number;
  /** Draws left out since `beginFrame()` because a texture was still loading. */
  skippedDraws: number;
  /** From `beginFrame()` to `endFrame()`. */
  cpuTimeMs: number;
  /** Of a recent frame. */
  gpuTimeMs: GpuTime;
}

export interface DeviceEvents {
  /** Everything made on the device has been disposed. */
  contextlost: [];
  /** The device can be used again. It keeps its shared uniforms. */
  contextrestored: [];
  /** The drawing buffer has changed size. */
  resize: [];
  /** A texture has loaded. */
  load: [];
  loaderror: [error: Error];
  /** Something that does not stop the drawing, such as a missing glyph. */
  warning: [message: string];
  /** Sent first, while the device can still be used. */
  dispose: [];
}

export type SharedUniform = SharedValue | ((device: Device) => SharedValue);

const CLEAR_ALL: ClearOptions = {};

function nextMessage(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** A WebGL 2 context and the owner of everything made on it. Use one at a time on a canvas. */
export class Device implements ResourceOwner {
  readonly canvas: HTMLCanvasElement;
  /** Call `resetState()` between raw calls that change state and the toolkit's next draw. */
  readonly gl: WebGL2RenderingContext;
  readonly limits: Limits;
  /** One object, updated in place. */
  readonly stats: FrameStats;
  readonly now: () => number;
  readonly nextTask: () => Promise<void>;
  readonly debug: boolean;
  clearColor: Color;
  /** Where draws and clears go unless they say otherwise. Null is the canvas. */
  target: DeviceTarget | null = null;
  /** Read-only: use `setCamera()`. */
  camera: Camera | undefined;
  /** Which of a picture's samples is being drawn, from 0. */
  sampleIndex = 0;
  /** How often `beginFrame()` has been called. */
  frameNumber = 0;
  isDisposed = false;

  // The toolkit's own objects work through the members from here to the private ones.
  /** @internal */
  readonly state: ContextState;
  /** @internal */
  readonly resources = new Set<{ dispose(): void }>();
  /** @internal */
  readonly loads = new Loads((error) => this.emit("loaderror", error));
  /** @internal */
  readonly programs: ProgramCache;
  /** @internal */
  readonly keepsUnusedPrograms: boolean;
  /** @internal */
  readonly pictureCache: PictureCache | undefined;
  /** Models hold on to these cells, so a new value reaches them without a look-up. @internal */
  readonly sharedUniforms = new Map<string, { value: SharedUniform | undefined }>();
  /** @internal */
  timer: GpuTimer;
  /** That of the sample in hand, for a camera that is set while it is drawn. @internal */
  readonly lensSpot: [x: number, y: number] = [0, 0];
  /** While it is set, all that would go to the picture goes here or nowhere. @internal */
  pickTarget: DeviceTarget | null = null;

  #size: Required<DeviceSize>;
  readonly #tileArea = new Float32Array(4);
  #frameStartMs = 0;
  readonly #listeners = new Set<{ event: string; listener: (...details: never) => void }>();
  readonly #canvasListeners = new AbortController();

  /** @internal */
  constructor(options: DeviceOptions) {
    this.canvas = findCanvas(options.canvas);
    this.gl = openContext(this.canvas, options.contextAttributes);
    this.limits = readLimits(this.gl);
    this.state = new ContextState(this.gl, this.limits);
    this.timer = new GpuTimer(this.gl);
    this.stats = { drawCalls: 0, skippedDraws: 0, cpuTimeMs: 0, gpuTimeMs: this.timer.latestMs };
    this.now = options.now ?? (() => performance.now());
    this.nextTask = options.nextTask ?? nextMessage;
    this.debug = options.debug ?? false;
    this.clearColor = options.clearColor ?? [0, 0, 0, 0];
    this.programs = options.programCache ?? new Map();
    this.keepsUnusedPrograms = options.programCache !== undefined;
    this.pictureCache = options.pictureCache;
    this.#size = {
      width: this.canvas.width,
      height: this.canvas.height,
      pixelRatio: 1,
      renderScale: 1,
      tile: null,
    };
    this.setUniforms({
      resolution: this.state.resolution,
      tileArea: this.#tileArea,
      sampleIndex: () => this.sampleIndex,
    });
    this.resize(options);
    this.#startContext();

    const { signal } = this.#canvasListeners;
    this.canvas.addEventListener("webglcontextlost", (event) => this.#lose(event), { signal });
    this.canvas.addEventListener("webglcontextrestored", () => this.#restore(), { signal });
  }

  get width(): number {
    return this.#size.width;
  }
  get height(): number {
    return this.#size.height;
  }
  get pixelRatio(): number {
    return this.#size.pixelRatio;
  }
  get renderScale(): number {
    return this.#size.renderScale;
  }
  get aspect(): number {
    return this.#size.width / this.#size.height;
  }
  /** Of the drawing buffer. */
  get pixelWidth(): number {
    return this.state.window.width || this.state.canvasWidth;
  }
  get pixelHeight(): number {
    return this.state.window.width ? this.state.window.height : this.state.canvasHeight;
  }
  get tile(): Rectangle | null {
    return this.#size.tile;
  }
  get isLost(): boolean {
    return this.gl.isContextLost();
  }
  get isLoading(): boolean {
    return this.loads.count > 0;
  }

  /** Changes what is given and keeps the rest. The canvas's CSS size is left to the page. */
  resize(changes: DeviceSize): void {
    const size = this.#size;
    const { width = size.width, height = size.height, tile = size.tile } = changes;
    const { pixelRatio = size.pixelRatio, renderScale = size.renderScale } = changes;
    const scale = pixelRatio * renderScale;
    if (!(width > 0 && height > 0 && scale > 0)) {
      throw new RangeError(
        `Device: the size is ${width} × ${height} at a scale of ${scale}. Use numbers above 0.`,
      );
    }
    const pixelWidth = Math.max(1, Math.round(width * scale));
    const pixelHeight = Math.max(1, Math.round(height * scale));
    const [x, y, across, up] = tile ?? [0, 0, pixelWidth, pixelHeight];
    checkSize("Device", across, up, this.limits.textureSize);
    checkRange("Device", "the tile's columns", x, across, pixelWidth);
    checkRange("Device", "the tile's rows", y, up, pixelHeight);
    this.#size = { width, height, pixelRatio, renderScale, tile };
    this.camera?.setLens({ aspect: this.aspect });
    this.#tileArea.set([x / pixelWidth, y / pixelHeight, across / pixelWidth, up / pixelHeight]);
    this.state.changeWindow({ x, y, width: tile ? pixelWidth : 0, height: pixelHeight });
    const hasChanged = sizeCanvas(this.gl, across, up);
    this.state.canvasResized();
    if (hasChanged || tile !== size.tile) this.emit("resize");
  }

  /**
   * Sets uniforms that every model receives if it declares them and has no value of its own.
   * `resolution`, `sampleIndex` and `tileArea` are there from the start.
   */
  setUniforms(uniforms: Readonly<Record<string, SharedUniform>>): void {
    for (const name in uniforms) this.sharedUniform(name).value = uniforms[name];
  }

  /** Gives the camera this device's aspect, and every model the camera's uniforms. */
  setCamera(camera: Camera): Camera {
    this.camera = camera.setLens({ aspect: this.aspect });
    if (this.sampleIndex > 0) camera.setLensSpot(...this.lensSpot);
    this.setUniforms(camera.uniforms);
    return camera;
  }

  /** @internal */
  sharedUniform(name: string): { value: SharedUniform | undefined } {
    let cell = this.sharedUniforms.get(name);
    if (!cell) this.sharedUniforms.set(name, (cell = { value: undefined }));
    return cell;
  }

  clear(options = CLEAR_ALL): void {
    clear(this, options);
  }

  /** Premultiplied RGBA bytes of the canvas, bottom row first. Waits for the GPU. */
  readPixels(area?: Rectangle): Uint8Array {
    const { canvasWidth, canvasHeight } = this.state;
    const [x, y, width, height] = area ?? [0, 0, canvasWidth, canvasHeight];
    checkRange("Device.readPixels", "columns", x, width, canvasWidth);
    checkRange("Device.readPixels", "rows", y, height, canvasHeight);
    const pixels = new Uint8Array(width * height * 4);
    this.state.bindTarget(null);
    this.gl.readPixels(x, y, width, height, this.gl.RGBA, this.gl.UNSIGNED_BYTE, pixels);
    return pixels;
  }

  /** Starts the counts of `stats` afresh. */
  beginFrame(): void {
    this.frameNumber++;
    this.stats.drawCalls = this.stats.skippedDraws = 0;
    this.timer.begin();
    this.#frameStartMs = this.now();
  }

  endFrame(): FrameStats {
    this.stats.cpuTimeMs = this.now() - this.#frameStartMs;
    this.timer.end();
    this.stats.gpuTimeMs = this.timer.latestMs;
    return this.stats;
  }

  /** Resolves when no texture is loading. Rejects as soon as one has failed. */
  whenLoaded(): Promise<void> {
    return this.loads.whenDone();
  }

  /** Puts the context in its default state. Call it before and after a stretch of raw calls. */
  resetState(): void {
    this.state.reset();
  }

  /** Returns a function that removes the listener. */
  on<Event extends keyof DeviceEvents>(
    event: Event,
    listener: (...details: DeviceEvents[Event]) => void,
  ): () => void {
    const entry = { event, listener };
    this.#listeners.add(entry);
    return () => void this.#listeners.delete(entry);
  }

  /** @internal */
  emit<Event extends keyof DeviceEvents>(event: Event, ...details: DeviceEvents[Event]): void {
    for (const entry of Array.from(this.#listeners)) {
      if (entry.event === event) entry.listener(...(details as never));
    }
  }

  /** Goes to the console if nothing listens for "warning". */
  warn(message: string): void {
    if ([...this.#listeners].some(({ event }) => event === "warning"))
      this.emit("warning", message);
    else console.warn(message);
  }

  /** @internal */
  assertUsable(where: string): void {
    if (this.isDisposed) throw new Error(`${where}: the device was disposed. Make a new one.`);
    if (this.isLost) {
      throw new Error(`${where}: the WebGL context is lost. Wait for "contextrestored".`);
    }
  }

  /** Frees everything made on the device and resets the context. The last picture stays. */
  dispose(): void {
    if (this.#canvasListeners.signal.aborted) return;
    this.#canvasListeners.abort();
    try {
      this.emit("dispose");
    } finally {
      this.isDisposed = true;
      this.#listeners.clear();
      this.#disposeResources();
      endOpenWork(this.gl);
      this.state.reset();
    }
  }

  #startContext(): void {
    enableExtensions(this.gl);
    endOpenWork(this.gl);
    this.state.reset();
    this.clear();
  }

  #disposeResources(): void {
    this.target = null;
    this.timer.dispose();
    for (const resource of this.resources) resource.dispose();
  }

  #lose(event: Event): void {
    // Without this the browser never restores the context.
    event.preventDefault();
    this.#disposeResources();
    this.emit("contextlost");
  }

  #restore(): void {
    this.timer = new GpuTimer(this.gl);
    this.#startContext();
    this.emit("contextrestored");
  }
}

/** Throws when there is no WebGL 2, or the size is past the device's limit. */
export function createDevice(options: DeviceOptions = {}): Device {
  return new Device(options);
}

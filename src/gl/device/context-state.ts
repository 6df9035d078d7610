import type { ScalarKind } from "./constants.ts";
import { canBlendFloats, type Limits } from "./context.ts";
import {
  initialDrawState,
  sendDrawState,
  takesStraightAlpha,
  type FullDrawState,
} from "./draw-state.ts";
import { PictureWindow } from "./picture-window.ts";
import { provokeWith } from "./provoking-vertex.ts";
import { resetContext } from "./reset-context.ts";
import type { Resource } from "./resource.ts";

/** What a target holds: the whole picture, the same tile of it as the canvas, or something else. */
export type Role = "picture" | "tile" | "other";

/** Somewhere to draw other than the canvas. @internal */
export interface RenderTarget extends Resource {
  readonly handle: WebGLFramebuffer;
  readonly width: number;
  readonly height: number;
  readonly role: Role;
  readonly colors: readonly { readonly scalar: ScalarKind; readonly format: string }[];
  /** Whether drawing here writes to the texture. */
  writesTo(texture: Resource): boolean;
  /** Brings its textures up to date. Called when drawing moves elsewhere; may change bindings. */
  resolve(): void;
}

function checkBlendable(gl: WebGL2RenderingContext, target: RenderTarget): void {
  const float = target.colors.find(({ format }) => format.endsWith("32f"));
  if (!float || canBlendFloats(gl) || gl.isContextLost()) return;
  throw new Error(
    `${target.label}: this device cannot blend into ${float.format}. Use a 16-bit float format, or turn blending off.`,
  );
}

/** Remembers what the context is set to, so that only changes are sent. */
export class ContextState {
  /** What is bound: null is the canvas, and undefined is unknown. */
  target: RenderTarget | null | undefined = null;
  /** The size of the viewport of the latest draw. */
  readonly resolution = new Float32Array(2);
  canvasWidth = 0;
  canvasHeight = 0;
  readonly window: PictureWindow;
  /** Stands for a draw that can be made again as it is. Whatever could spoil that clears it. */
  readyFor: object | null = null;

  readonly #gl: WebGL2RenderingContext;
  readonly #limits: Limits;
  readonly #unmasked = initialDrawState();
  #current = initialDrawState();
  /** The draw state and viewport are known to be this object's, for the bound target. */
  #settled: FullDrawState | undefined;
  readonly #viewport = new Int32Array(4);
  #program: WebGLProgram | null = null;
  #vertexArray: WebGLVertexArrayObject | null = null;
  readonly #textures: (WebGLTexture | null)[];
  #activeUnit = 0;
  #provokingVertex: "first" | "last" = "last";

  constructor(gl: WebGL2RenderingContext, limits: Limits) {
    this.#gl = gl;
    this.#limits = limits;
    this.window = new PictureWindow(limits.textureSize);
    this.#textures = Array.from({ length: limits.textureUnits }, () => null);
  }

  /** Of the draw that has been prepared. */
  get takesStraightAlpha(): boolean {
    return takesStraightAlpha(this.#current.blend);
  }

  reset(): void {
    const { target } = this;
    resetContext(this.#gl, this.#limits);
    this.#current = initialDrawState();
    this.#program = this.#vertexArray = null;
    this.#textures.fill(null);
    this.#activeUnit = 0;
    this.#provokingVertex = "last";
    target?.resolve();
    this.#gl.bindFramebuffer(this.#gl.FRAMEBUFFER, null);
    this.target = null;
    this.canvasResized();
  }

  canvasResized(): void {
    this.unsettle();
    this.canvasWidth = this.#gl.drawingBufferWidth;
    this.canvasHeight = this.#gl.drawingBufferHeight;
    this.#sendViewport(0, 0, this.canvasWidth, this.canvasHeight);
  }

  useProgram(program: WebGLProgram | null): void {
    if (program === this.#program) return;
    this.#gl.useProgram(program);
    this.#program = program;
    this.readyFor = null;
  }

  provokeWith(vertex: "first" | "last"): void {
    if (vertex === this.#provokingVertex) return;
    provokeWith(this.#gl, vertex);
    this.#provokingVertex = vertex;
  }

  bindVertexArray(vertexArray: WebGLVertexArrayObject | null): void {
    if (vertexArray === this.#vertexArray) return;
    this.#gl.bindVertexArray(vertexArray);
    this.#vertexArray = vertexArray;
    this.readyFor = null;
  }

  bindTexture(unit: number, texture: WebGLTexture | null): void {
    if (texture === this.#textures[unit]) return;
    this.#activate(unit);
    this.#gl.bindTexture(this.#gl.TEXTURE_2D, texture);
    this.#textures[unit] = texture;
  }

  /** Uses the last unit, so that a texture made in the middle of a draw displaces no sampler. */
  editTexture(texture: WebGLTexture): void {
    const unit = this.#limits.textureUnits - 1;
    this.bindTexture(unit, texture);
    this.#activate(unit);
  }

  bindTarget(target: RenderTarget | null): void {
    if (target === this.target) return;
    this.leaveTarget();
    this.#gl.bindFramebuffer(this.#gl.FRAMEBUFFER, target?.handle ?? null);
    this.target = target;
  }

  /** Call before binding a framebuffer by hand. */
  leaveTarget(): void {
    const { target } = this;
    this.unsettle();
    this.target = undefined;
    target?.resolve();
  }

  /** Turns off everything that would mask a clear or a blit. */
  unmask(): void {
    this.unsettle();
    this.#unmasked.depthTest = this.#current.depthTest;
    this.#unmasked.cull = this.#current.cull;
    sendDrawState(this.#gl, this.#current, this.#unmasked);
  }

  /** Call after changing a draw state in place. */
  unsettle(): void {
    this.#settled = undefined;
    this.readyFor = null;
  }

  /** Call after a draw. */
  markReady(draw: object): void {
    this.readyFor = this.#settled && !this.window.isActive ? draw : null;
  }

  /** Returns a function that puts the window back. */
  changeWindow(changes: Partial<PictureWindow>): () => void {
    const { x, y, width, height, jitterX, jitterY } = this.window;
    Object.assign(this.window, changes);
    this.unsettle();
    return () => void this.changeWindow({ x, y, width, height, jitterX, jitterY });
  }

  /** Runs draws that take the tile for the whole picture. */
  untiled(draw: () => void): void {
    const restore = this.changeWindow({ width: 0 });
    try {
      draw();
    } finally {
      restore();
    }
  }

  prepareDraw(target: RenderTarget | null, state: FullDrawState): void {
    if (state !== this.#settled || target !== this.target) this.#sendState(target, state);
  }

  #sendState(target: RenderTarget | null, state: FullDrawState): void {
    if (target && state.blend) checkBlendable(this.#gl, target);
    this.unsettle();
    this.bindTarget(target);
    sendDrawState(this.#gl, this.#current, state);
    const { viewport } = state;
    this.#aim(target, state);
    // The owner of a nested object may change it without a word.
    const isNested =
      viewport ||
      state.scissor ||
      state.stencil ||
      state.depthBias ||
      typeof state.blend === "object";
    if (!isNested) this.#settled = state;
  }

  #aim(target: RenderTarget | null, { viewport, scissor }: FullDrawState): void {
    const { window, resolution } = this;
    const width = target?.width ?? this.canvasWidth;
    const height = target?.height ?? this.canvasHeight;
    const isTile = window.width > 0 && (!target || target.role === "tile");
    if (isTile) window.aimAtTile(viewport, width, height);
    else if (viewport) window.aimAtWhole(viewport[0], viewport[1], viewport[2], viewport[3]);
    else window.aimAtWhole(0, 0, width, height);
    if (isTile && scissor) {
      this.#gl.scissor(scissor[0] - window.x, scissor[1] - window.y, scissor[2], scissor[3]);
    }
    const aimed = window.viewport;
    this.#setViewport(aimed[0]!, aimed[1]!, aimed[2]!, aimed[3]!);
    resolution[0] = viewport ? viewport[2] : isTile ? window.width : width;
    resolution[1] = viewport ? viewport[3] : isTile ? window.height : height;
  }

  #setViewport(x: number, y: number, width: number, height: number): void {
    const viewport = this.#viewport;
    if (viewport[0] !== x || viewport[1] !== y || viewport[2] !== width || viewport[3] !== height) {
      this.#sendViewport(x, y, width, height);
    }
  }

  #sendViewport(x: number, y: number, width: number, height: number): void {
    this.#gl.viewport(x, y, width, height);
    this.#viewport[0] = x;
    this.#viewport[1] = y;
    this.#viewport[2] = width;
    this.#viewport[3] = height;
  }

  #activate(unit: number): void {
    if (unit === this.#activeUnit) return;
    this.#gl.activeTexture(this.#gl.TEXTURE0 + unit);
    this.#activeUnit = unit;
  }
}

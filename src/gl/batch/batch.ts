import type { Color } from "../device/color.ts";
import type { RenderTarget } from "../device/context-state.ts";
import type { Rectangle } from "../device/draw-state.ts";
import { FilterChain } from "../filters/filter-chain.ts";
import { checkFilters, type Filter } from "../filters/filter.ts";
import { ScreenShader } from "../model/screen-shader.ts";
import { BatchShader, MASK_FRAGMENT } from "./batch-shader.ts";
import { PAINTED, Painter } from "./painter.ts";
import { Pass } from "./pass.ts";
import { RenderTexture } from "./render-texture.ts";
import type { SpriteSource } from "./sprite.ts";

export interface BatchDrawOptions {
  /** Any framebuffer, or null for the canvas. The device's `target` by default. */
  target?: RenderTarget | null;
  /** Clears the target to this colour first. */
  clear?: Color;
}

type Drawing = (batch: Batch) => unknown;

const NO_OPTIONS = {};

/**
 * A 2D renderer that gathers sprites and shapes into few draw calls. It works in the design's
 * pixels, from the top left. Each method that takes a function restores the batch's state after it.
 */
export class Batch extends Painter {
  /** One for each level of `draw()`, as are the layers. */
  readonly #passes: Pass[] = [];
  readonly #layers: Record<string, { picture: RenderTexture; chain: FilterChain }> = {};
  readonly #layerPlacement = { x: 0, y: 0, width: 0, height: 0 };
  #depth = 0;
  #maskShader: BatchShader | undefined;
  #everywhere: ScreenShader | undefined;
  #chain: FilterChain | undefined;

  /** Everything is drawn inside this. It starts with no transform or tint, and can be nested. */
  draw(drawing: Drawing, options: BatchDrawOptions = NO_OPTIONS): this {
    this.assertUsable();
    if (this.isDisposed) return this;
    const { device, pass: outer } = this;
    const { target = outer ? outer.target : device.target, clear } = options;
    this.flush();
    if (clear !== undefined) device.clear({ target, color: clear });
    const pass = (this.#passes[this.#depth] ??= new Pass(device)).begin(target);
    this.#depth++;
    this.#enter(pass);
    try {
      return this.#scope(undefined, () => {
        this.resetTransform().resetPaint();
        return drawing(this);
      });
    } finally {
      this.#depth--;
      this.#enter(outer);
    }
  }

  /** Paints sprites and shapes with a shader of your own. Set its uniforms before this. */
  shade(shader: BatchShader, drawing: Drawing): this {
    if (!(shader instanceof BatchShader)) throw new TypeError("Batch.shade: give a BatchShader.");
    return this.#scope(this.prepare().isShapingMask ? this.quads.shader : shader, drawing);
  }

  /** Keeps to a rectangle of the picture, in whole pixels. The matrix does not move it. */
  scissor(area: Rectangle, drawing: Drawing): this {
    const pass = this.prepare();
    const outer = pass.state.scissor;
    this.flush();
    pass.state.scissor = pass.narrowScissor(area);
    try {
      return this.#scope(this.quads.shader, drawing);
    } finally {
      pass.state.scissor = outer;
    }
  }

  /** Shows `drawing` only where `shape` draws: shapes, text, and sprites where more than half opaque. */
  mask(shape: Drawing, drawing: Drawing, options: { invert?: boolean } = NO_OPTIONS): this {
    const pass = this.prepare();
    const { maskDepth } = pass;
    if (!pass.hasStencil) {
      throw new Error(
        'Batch.mask: the target has no stencil. Use a RenderTexture, or depth: "depth24-stencil8".',
      );
    }
    if (pass.isShapingMask || maskDepth === PAINTED - 1) {
      throw new Error(
        `Batch.mask: put a mask inside another one's second function, at most ${PAINTED - 1} deep.`,
      );
    }
    this.flush();
    try {
      pass.state.colorWrite = false;
      pass.useStencil("equal", maskDepth, "increment");
      if (options.invert) {
        this.#fillStencil(pass);
        pass.useStencil("equal", maskDepth + 1, "decrement");
      }
      this.#shapeMask(pass, shape);
      pass.maskDepth++;
      pass.usePaint();
      return this.#scope(this.quads.shader, drawing);
    } finally {
      pass.maskDepth = maskDepth;
      pass.state.colorWrite = false;
      pass.useStencil("less", maskDepth, "replace");
      this.#fillStencil(pass);
      pass.usePaint();
    }
  }

  /**
   * Draws on a clear layer, runs the filters over it in order, and lays the result down with the
   * present tint, opacity, blend mode and masks.
   */
  filter(filters: readonly Filter[], drawing: Drawing): this {
    const { device, matrix } = this;
    const pass = this.prepare();
    const format = pass.target?.colors[0]?.format.endsWith("f") ? "rgba16f" : "rgba8";
    const { picture, chain } = (this.#layers[`${this.#depth} ${format}`] ??= {
      picture: this.own(new RenderTexture(device, { width: 1, height: 1, colors: [format] })),
      chain: this.own(new FilterChain(device)),
    });
    const reach = checkFilters(filters).reduce((sum, filter) => sum + filter.reach, 0);
    this.flush().draw(() => drawing(this.transform(this.matrices, matrix)), {
      target: picture.match(pass.layer(reach)),
      clear: "transparent",
    });
    const { area, pictureWidth, pictureHeight } = picture;
    const placement = this.#layerPlacement;
    placement.x = area[0]! * pictureWidth;
    placement.y = (1 - area[1]! - area[3]!) * pictureHeight;
    placement.width = area[2]! * pictureWidth;
    placement.height = area[3]! * pictureHeight;
    return this.save()
      .resetTransform()
      .sprite(chain.apply(picture, filters), placement)
      .restore()
      .flush();
  }

  /**
   * Runs filters over a texture. The result lasts until the next call. Floats stay floats: 32 bits
   * where the device can filter them, and otherwise 16, as on a layer.
   */
  applyFilters(source: SpriteSource, filters: readonly Filter[]): SpriteSource {
    this.flush();
    this.#chain ??= this.own(new FilterChain(this.device));
    return this.#chain.apply(source, checkFilters(filters));
  }

  #enter(pass: Pass | undefined): void {
    this.pass = pass;
    this.appliedBlend = undefined;
    if (pass) this.quads.pass = pass;
    const { gl } = this.device;
    if (pass?.isShapingMask) gl.enable(gl.SAMPLE_ALPHA_TO_COVERAGE);
    else gl.disable(gl.SAMPLE_ALPHA_TO_COVERAGE);
  }

  /** Leaves nothing waiting to be drawn, even when `drawing` throws. */
  #scope(shader: BatchShader | undefined, drawing: Drawing): this {
    const { quads, floor, matrix } = this;
    const outerShader = quads.shader;
    this.floor = this.flush().save().matrix;
    quads.shader = shader;
    try {
      if (drawing(this) instanceof Promise) {
        throw new TypeError("Batch: a drawing function cannot be async. Await before it.");
      }
      return this.flush();
    } finally {
      quads.discard();
      quads.shader = outerShader;
      this.floor = floor;
      this.restoreTo(matrix);
    }
  }

  #shapeMask(pass: Pass, shape: Drawing): void {
    this.#maskShader ??= this.own(
      new BatchShader(this.device, {
        fragment: MASK_FRAGMENT,
        uniforms: { cutoff: () => this.quads.pass.cutoff },
      }),
    );
    pass.isShapingMask = true;
    this.#enter(pass);
    try {
      this.#scope(this.#maskShader, shape);
    } finally {
      pass.isShapingMask = false;
      this.#enter(pass);
    }
  }

  #fillStencil({ target, state }: Pass): void {
    this.#everywhere ??= this.own(
      new ScreenShader(this.device, { fragment: "void main() { fragColor = vec4(1); }" }),
    );
    this.#everywhere.draw({ target, state });
  }
}

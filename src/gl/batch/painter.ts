import { Mat4 } from "../../math/index.ts";
import { choose } from "../device/checks.ts";
import type { Color } from "../device/color.ts";
import type { Device } from "../device/device.ts";
import { checkPoints, triangulate, type Polygon } from "../polygons/polygon.ts";
import type { Label } from "../text/label.ts";
import { textureOf } from "../textures/framebuffer.ts";
import { NO_TEXTURE } from "./batch-shader.ts";
import { Filler } from "./filler.ts";
import { countTriangles, vertexOf, type Mesh } from "./mesh.ts";
import type { Pass } from "./pass.ts";
import { BLEND_MODES, Pen, type BlendMode } from "./pen.ts";
import { NOT_READY, Quads } from "./quads.ts";
import { addSprite, type Placement, type SpriteSource } from "./sprite.ts";
import { stroke, type LineStyle } from "./stroke.ts";

/** The stencil bit that says a line has painted here. Masks count in the bits below. */
export const PAINTED = 0x80;
const DEFAULTS = {};
const QUARTER = Math.PI / 2;

/** What a batch draws. A shape is white unless it is given a colour. */
export abstract class Painter extends Pen {
  protected readonly quads: Quads;
  /** Undefined outside `draw()`. */
  protected pass: Pass | undefined;
  /** The mode that the pass is set to. Undefined sends the next drawing through `prepare`'s checks. */
  protected appliedBlend: BlendMode | undefined;
  readonly #filler: Filler;
  readonly #labelContext = {
    matrix: new Mat4(),
    pictureTransform: new Float32Array(4),
    tint: [0, 0, 0, 0],
    cutoff: 0,
  };

  constructor(device: Device) {
    super(device);
    this.quads = this.own(new Quads(device));
    this.#filler = new Filler(this.quads);
  }

  /** Draws what has gathered. Needed only before other drawing, or a change to a texture in use. */
  flush(): this {
    this.quads.flush();
    return this;
  }

  sprite(source: SpriteSource, placement: Placement = DEFAULTS): this {
    if (this.blend !== this.appliedBlend) this.prepare();
    const { data, count } = this.matrices;
    addSprite(this.quads, source, placement, this.pack(placement.color), data, (count - 1) * 6);
    return this;
  }

  rect(x: number, y: number, width: number, height: number, color?: Color): this {
    const filler = this.#fill(color);
    this.quads.reserve();
    filler.corner(x, y, 0, 1);
    filler.corner(x + width, y, 1, 1);
    filler.corner(x + width, y + height, 1, 0);
    filler.corner(x, y + height, 0, 0);
    return this;
  }

  roundRect(
    x: number,
    y: number,
    width: number,
    height: number,
    radius: number,
    color?: Color,
  ): this {
    const halfWidth = Math.abs(width) / 2;
    const halfHeight = Math.abs(height) / 2;
    const midX = x + width / 2;
    const midY = y + height / 2;
    const r = Math.max(0, Math.min(radius, halfWidth, halfHeight));
    const filler = this.#fill(color).startFan(midX, midY);
    for (let i = 0; i < 4; i++) {
      const cornerX = midX + (i % 3 === 0 ? 1 : -1) * (halfWidth - r);
      const cornerY = midY + (i < 2 ? 1 : -1) * (halfHeight - r);
      filler.arc(cornerX, cornerY, r, r, i * QUARTER, QUARTER);
    }
    filler.fanTo(midX + halfWidth, midY + halfHeight - r).endFan();
    return this;
  }

  circle(x: number, y: number, radius: number, color?: Color): this {
    return this.ellipse(x, y, radius, radius, color);
  }

  ellipse(x: number, y: number, radiusX: number, radiusY: number, color?: Color): this {
    this.#fill(color)
      .startFan(x, y)
      .arc(x, y, radiusX, radiusY, 0, 2 * Math.PI)
      .endFan();
    return this;
  }

  /** Concave or with holes. To draw one often, `triangulate()` it once and use `mesh()`. */
  polygon(shape: ArrayLike<number> | Polygon, color?: Color): this {
    const polygon = "positions" in shape ? shape : { positions: shape };
    const indices = triangulate(polygon, 2, "Batch.polygon");
    return this.mesh({ positions: polygon.positions, indices, color });
  }

  mesh(mesh: Mesh): this {
    const { positions, uvs, colors, texture } = mesh;
    const filler = this.#fill(mesh.color);
    for (let triangle = 0, count = countTriangles(mesh); triangle < count; triangle++) {
      this.quads.reserve();
      const slot = texture ? this.quads.slotOf(textureOf(texture)) : NO_TEXTURE;
      if (slot === NOT_READY) break;
      for (let corner = 0; corner < 4; corner++) {
        const vertex = vertexOf(mesh, triangle, Math.min(corner, 2));
        const at = vertex * 2;
        if (colors) filler.color = this.pack(colors[vertex]);
        filler.corner(positions[at]!, positions[at + 1]!, uvs?.[at], uvs?.[at + 1], slot);
      }
    }
    return this;
  }

  /** Through x and y of each point. One that shows what is below it takes two draw calls of its own. */
  line(points: ArrayLike<number>, style: LineStyle = DEFAULTS): this {
    checkPoints("Batch.line", points, 2);
    if (points.length < 4) return this;
    const filler = this.#fill(style.color);
    const pass = this.pass!;
    const hidesOverlap = filler.color >>> 24 === 255 && this.blend === "normal";
    const canOverlap = points.length > 4 || style.closed;
    if (hidesOverlap || !canOverlap || pass.isShapingMask || !pass.hasStencil) {
      stroke(filler, points, style);
      return this;
    }
    // Each pixel is marked as it is painted, so that none is painted twice; then the marks are wiped.
    this.flush();
    try {
      pass.useStencil("equal", pass.maskDepth, "invert", PAINTED);
      stroke(filler, points, style);
      this.flush();
      pass.useStencil("always", 0, "zero", PAINTED);
      pass.state.colorWrite = false;
      stroke(filler, points, style);
      return this.flush();
    } finally {
      pass.usePaint();
    }
  }

  /** Draws a label of the space "picture" with the batch's matrix, tint, blend mode and masks. */
  text(label: Label): this {
    if (label?.space !== "picture") {
      throw new TypeError('Batch.text: give a Label whose space is "picture".');
    }
    const pass = this.prepare();
    const { ink, matrices } = this;
    const context = this.#labelContext;
    this.flush();
    const at = matrices.offsetOf(this.matrix);
    for (let i = 0; i < 6; i++)
      context.matrix[i < 4 ? i + (i & 2) : i + 8] = matrices.data[at + i]!;
    for (let i = 0; i < 4; i++)
      context.tint[i] = pass.isShapingMask ? 1 : (i < 3 ? ink[i]! : 1) * ink[3]!;
    context.pictureTransform = pass.pictureTransform;
    context.cutoff = pass.cutoff;
    label.draw(pass, context);
    return this;
  }

  /** The pass, set to the blend mode. */
  protected prepare(): Pass {
    const { pass, blend } = this;
    if (!pass) throw new Error("Batch: draw inside batch.draw(() => { … }).");
    if (blend === this.appliedBlend) return pass;
    const mode = choose("Batch", "blend mode", BLEND_MODES, blend);
    if (mode !== pass.state.blend) this.flush();
    pass.state.blend = mode;
    this.appliedBlend = blend;
    return pass;
  }

  #fill(color: Color | undefined): Filler {
    this.prepare();
    return this.#filler.begin(this.matrices, this.matrix, this.pack(color));
  }
}

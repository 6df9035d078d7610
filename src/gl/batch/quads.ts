import { IndexBuffer } from "../buffers/index-buffer.ts";
import { VertexBuffer } from "../buffers/vertex-buffer.ts";
import type { Device } from "../device/device.ts";
import { Resource } from "../device/resource.ts";
import type { DrawOptions } from "../model/draw-options.ts";
import { describeValue } from "../shaders/uniform-values.ts";
import { Texture } from "../textures/texture.ts";
import { BatchShader, STRAIGHT_ALPHA, TEXTURE_SLOTS } from "./batch-shader.ts";
import type { Pass } from "./pass.ts";

/** The most that 16-bit indices reach, since the last one restarts a strip. */
const MOST_QUADS = 16_383;
const QUAD_INDICES = [0, 1, 2, 0, 2, 3];
/** x, y, u, v, colour and texture slot. */
const VERTEX_WORDS = 6;
const QUAD_WORDS = 4 * VERTEX_WORDS;
/** The slot of a texture that is still loading. */
export const NOT_READY = -1;

/** Gathers quads, and draws them when it has to. A triangle is a quad with a corner repeated. */
export class Quads extends Resource<Device> {
  /** Flush before changing either of these, or anything in them. */
  pass!: Pass;
  shader: BatchShader | undefined;
  /** By their textures. A software GPU pays for every sampler, used or not. */
  readonly #plainShaders: BatchShader[] = [];
  readonly #words = new Uint32Array(MOST_QUADS * QUAD_WORDS);
  readonly #floats = new Float32Array(this.#words.buffer);
  #used = 0;
  /** In quads. Each draw takes a fresh stretch of the buffer, so that none waits for the last. */
  #start = 0;
  #upload = this.#words;
  #textureCount = 0;
  readonly #textures = Array.from({ length: TEXTURE_SLOTS }, (): Texture | null => null);
  readonly #vertices: VertexBuffer;
  readonly #indices: IndexBuffer;
  readonly #uniforms = { batchTextures: this.#textures, pictureTransform: this.#floats };
  readonly #oneDraw: DrawOptions = {};

  constructor(device: Device) {
    super(device, "Batch");
    const layout = { corner: "uint32x4", paint: "uint32x2" } as const;
    this.#vertices = this.own(
      new VertexBuffer(device, { layout, count: MOST_QUADS * 4, dynamic: true }),
    );
    const data = new Uint16Array(MOST_QUADS * 6);
    for (let i = 0; i < data.length; i++) data[i] = Math.floor(i / 6) * 4 + QUAD_INDICES[i % 6]!;
    this.#indices = this.own(new IndexBuffer(device, { data }));
  }

  /** Makes room for one quad. Call it before `slotOf`, since a flush empties the slots. */
  reserve(): void {
    if (this.#used === this.#words.length) this.flush();
  }

  slotOf(texture: Texture): number {
    const textures = this.#textures;
    let slot = 0;
    while (slot < this.#textureCount && textures[slot] !== texture) slot++;
    if (slot === this.#textureCount) return this.#addTexture(texture);
    return texture.premultiply ? slot : slot | STRAIGHT_ALPHA;
  }

  /** Four of these make a quad. The colour is straight RGBA, red in the low byte. */
  corner(x: number, y: number, u: number, v: number, color: number, slot: number): void {
    const floats = this.#floats;
    const used = this.#used;
    floats[used] = x;
    floats[used + 1] = y;
    floats[used + 2] = u;
    floats[used + 3] = v;
    this.#words[used + 4] = color;
    this.#words[used + 5] = slot;
    this.#used = used + VERTEX_WORDS;
  }

  flush(): void {
    try {
      if (this.#used > 0 && !this.isDisposed) this.#draw(this.#used / QUAD_WORDS);
    } finally {
      this.discard();
    }
  }

  discard(): void {
    this.#used = this.#textureCount = 0;
    this.#textures.fill(null);
  }

  #addTexture(texture: Texture): number {
    if (!(texture instanceof Texture)) {
      throw new TypeError(
        `Batch: it draws a Texture or a RenderTexture, but got ${describeValue(texture)}. Make one with new Texture(device, { source }).`,
      );
    }
    if (texture.error) throw texture.error;
    if (texture.status === "loading") {
      texture.wasMissed = true;
      this.device.stats.skippedDraws++;
      return NOT_READY;
    }
    texture.followSource();
    if (this.#textureCount >= (this.shader?.textures ?? TEXTURE_SLOTS)) this.flush();
    this.#textures[this.#textureCount++] = texture;
    return this.slotOf(texture);
  }

  #plainShader(): BatchShader {
    const count = this.#textureCount;
    const textures = count <= 1 ? count : count <= 4 ? 4 : TEXTURE_SLOTS;
    return (this.#plainShaders[textures] ??= this.own(new BatchShader(this.device, { textures })));
  }

  #draw(count: number): void {
    const { shader = this.#plainShader(), pass } = this;
    const oneDraw = this.#oneDraw;
    shader.readFrom(this.#vertices, this.#indices);
    if (this.#start + count > MOST_QUADS) this.#start = 0;
    if (this.#upload.length !== this.#used) this.#upload = this.#words.subarray(0, this.#used);
    this.#vertices.setData(this.#upload, this.#start * 4);
    this.#uniforms.pictureTransform = pass.pictureTransform;
    oneDraw.target = pass.target;
    oneDraw.state = pass.state;
    oneDraw.first = this.#start * 6;
    oneDraw.count = count * 6;
    this.#start += count;
    shader.setUniforms(this.#uniforms).draw(oneDraw);
  }
}

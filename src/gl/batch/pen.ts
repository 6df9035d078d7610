import type { Numbers } from "../../math/index.ts";
import { toRgba, type Color } from "../device/color.ts";
import type { Device } from "../device/device.ts";
import type { DrawState } from "../device/draw-state.ts";
import { Resource } from "../device/resource.ts";
import { MatrixStore } from "./matrix-store.ts";

const OVER = "one-minus-src-alpha";

/** For premultiplied colour. */
export const BLEND_MODES = {
  normal: "premultiplied",
  add: { src: "one", dst: "one" },
  multiply: "multiply",
  screen: "screen",
  erase: { src: "zero", dst: OVER },
  atop: { src: "dst-alpha", dst: OVER },
  behind: { src: "one-minus-dst-alpha", dst: "one" },
} as const satisfies Record<string, DrawState["blend"]>;

export type BlendMode = keyof typeof BLEND_MODES;

const WHITE = [1, 1, 1, 1];
const rgba = [0, 0, 0, 0];
/** Rounds and clamps, and its four bytes are then read as one word. */
const bytes = new Uint8ClampedArray(4);
const word = new Int32Array(bytes.buffer);

/** What a batch saves and restores: the matrix, tint, opacity and blend mode. */
export abstract class Pen extends Resource<Device> {
  /** The matrix stack. The one in force is `matrix`, the last. */
  readonly matrices = new MatrixStore();
  /** "multiply" leaves clear pixels clear. */
  blend: BlendMode = "normal";
  /** The tint, with the opacity in its alpha. */
  protected readonly ink = [...WHITE];
  /** `restore()` stops here: what lies below is an outer scope's. */
  protected floor = 0;
  #packedInk = -1;
  #ownTint: Color = WHITE;
  #ownOpacity = 1;
  readonly #saved: { tint: Color; opacity: number; blend: BlendMode }[] = [];

  constructor(device: Device) {
    super(device, "Batch");
    this.matrices.allocate();
  }

  get matrix(): number {
    return this.matrices.count - 1;
  }

  /** Multiplies every colour. */
  get tint(): Color {
    return this.#ownTint;
  }
  set tint(color: Color) {
    this.#setInk(color, this.#ownOpacity);
  }

  get opacity(): number {
    return this.#ownOpacity;
  }
  set opacity(opacity: number) {
    this.#setInk(this.#ownTint, opacity);
  }

  save(): this {
    const saved = (this.#saved[this.matrix] ??= { tint: WHITE, opacity: 1, blend: "normal" });
    saved.tint = this.#ownTint;
    saved.opacity = this.#ownOpacity;
    saved.blend = this.blend;
    this.matrices.allocate(this.matrix);
    return this;
  }

  restore(): this {
    if (this.matrix <= this.floor) throw new Error("Batch: restore() has no save() to go with it.");
    this.restoreTo(this.matrix - 1);
    return this;
  }

  translate(x: number, y: number): this {
    this.matrices.translate(this.matrix, x, y);
    return this;
  }

  /** Clockwise. */
  rotate(radians: number, pivotX?: number, pivotY?: number): this {
    this.matrices.rotate(this.matrix, radians, pivotX, pivotY);
    return this;
  }

  scale(x: number, y = x): this {
    this.matrices.scale(this.matrix, x, y);
    return this;
  }

  /** Multiplies by six numbers, as in canvas 2D, or by a matrix of a store. */
  transform(source: Numbers | MatrixStore, index = 0): this {
    const { matrices, matrix } = this;
    if (source instanceof MatrixStore)
      matrices.multiplyBy(matrix, source.data, source.offsetOf(index));
    else matrices.multiplyBy(matrix, source);
    return this;
  }

  resetTransform(): this {
    this.matrices.identity(this.matrix);
    return this;
  }

  protected restoreTo(level: number): void {
    const { tint, opacity, blend } = this.#saved[level]!;
    this.matrices.count = level + 1;
    this.blend = blend;
    if (tint !== this.#ownTint || opacity !== this.#ownOpacity) this.#setInk(tint, opacity);
  }

  protected resetPaint(): void {
    this.blend = "normal";
    this.#setInk(WHITE, 1);
  }

  /** The colour times the ink, as straight RGBA with red in the low byte. */
  protected pack(color: Color | undefined): number {
    if (color === undefined) return this.#packedInk;
    toRgba(color, rgba);
    for (let i = 0; i < 4; i++) bytes[i] = rgba[i]! * this.ink[i]! * 255;
    return word[0]!;
  }

  #setInk(tint: Color, opacity: number): void {
    toRgba(tint, this.ink)[3]! *= opacity;
    this.#ownTint = tint;
    this.#ownOpacity = opacity;
    this.#packedInk = this.pack(WHITE);
  }
}

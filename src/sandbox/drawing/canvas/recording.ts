import { IDENTITY } from "../../../design/drawing/matrix.ts";
import { alphaOf } from "../../../design/drawing/paint.ts";
import { rectPath } from "../../../design/drawing/path.ts";
import { LIMITS } from "../../../design/limits.ts";
import type { Size } from "../../../design/limits.ts";
import type { AnyCanvas } from "../../pictures/canvas-calls.ts";
import { coversCanvas, wholeOf } from "./bounds.ts";
import { BLACK, PLAIN, sourceOf } from "./commands.ts";
import type { CanvasSource, Command, ImageCommand, Source } from "./commands.ts";
import { copyPixels, hasOnlyOpaquePixels } from "./surfaces.ts";

/** What shows through by less than this changes no pixel. */
const UNSEEN = 1 / 1024;
const MOST_DEPTH = 8;
const MOST_HELD_PIXELS = 100_000_000;
const MAY_ERASE = /^(source-(in|out)|destination-(in|out|atop)|xor)$/;

const FEEDBACK =
  "A canvas that is drawn into itself again and again became an image, with the canvas's own pixels.";
const MANY_IMAGES =
  "A canvas on which many pictures pile up became an image, with the canvas's own pixels.";

export function wholeImage(source: Source, size: Size = source): ImageCommand {
  const [from, to] = [wholeOf(source), wholeOf(size)];
  return { kind: "image", source, from, to, transform: IDENTITY, effects: PLAIN };
}

/** The least alpha that the command paints with, inside its shape. */
export function leastAlpha(command: Command): number {
  const { alpha } = command.effects;
  if (command.kind === "image") {
    const { source } = command;
    if (source.kind === "file") return 0;
    return (source.kind === "pixels" ? hasOnlyOpaquePixels(source) : source.isOpaque) ? alpha : 0;
  }
  const { style } = command;
  if (typeof style === "number") return alphaOf(style) * alpha;
  if (style.kind === "tiling") return 0;
  // Unless one of its circles lies in the other, a radial gradient paints only a cone.
  const isCone =
    style.kind === "radial" &&
    Math.hypot(style.x1 - style.x0, style.y1 - style.y0) >= Math.abs(style.r1 - style.r0);
  return isCone ? 0 : Math.min(...style.stops.map(({ color }) => alphaOf(color))) * alpha;
}

/** The commands that can still be seen on a canvas. An animation's earlier frames drop out. */
export class Recording {
  readonly #canvas: AnyCanvas;
  readonly #hasAlpha: boolean;
  #size: Size = { width: 0, height: 0 };
  /** Only ever added to, or replaced: snapshots share it. */
  #commands: Command[] = [];
  /** The translucent commands that cover the canvas, and how much shows through each. */
  #veils: { index: number; through: number }[] = [];
  #isOpaque = false;
  #depth = 0;
  #shapes = 0;
  #heldPixels = 0;
  #held = new WeakSet<Source>();
  #snapshot: CanvasSource | null = null;

  constructor(canvas: AnyCanvas, hasAlpha: boolean) {
    this.#canvas = canvas;
    this.#hasAlpha = hasAlpha;
    this.clear();
  }

  get size(): Size {
    return this.#size;
  }

  /** To a blank canvas of the size that it has now. */
  clear(): void {
    const size = (this.#size = { width: this.#canvas.width, height: this.#canvas.height });
    this.#startWith([]);
    if (this.#hasAlpha) return;
    const path = rectPath(wholeOf(size));
    this.add({ kind: "path", path, style: BLACK, line: null, transform: IDENTITY, effects: PLAIN });
  }

  /** Call it once the canvas itself shows the command. */
  add(command: Command): void {
    const { composite } = command.effects;
    const erases = composite === "destination-out";
    if (!this.#hasAlpha && MAY_ERASE.test(composite)) {
      return this.flatten(
        `A canvas with no alpha and the composite operation "${composite}" became an image.`,
      );
    }
    const isVeil = (erases || composite === "source-over") && coversCanvas(command, this.#size);
    const through = isVeil ? 1 - leastAlpha(command) : 1;
    if (through === 0) this.#startWith([]);
    else if (through < 1) this.#addVeil(through);
    if (erases && this.#shapes === 0) return;
    if (through === 0 || MAY_ERASE.test(composite)) this.#isOpaque = through === 0;
    this.#append(command);
    const isFeedback =
      this.#depth > MOST_DEPTH || (this.#depth > 2 && this.#shapes > LIMITS.shapes);
    if (isFeedback) this.flatten(FEEDBACK);
    else if (this.#heldPixels > MOST_HELD_PIXELS && this.#commands.length > 4)
      this.flatten(MANY_IMAGES);
  }

  /** All that was drawn so far becomes the canvas's own pixels. */
  flatten(notice: string): void {
    if (this.#size.width === 0 || this.#size.height === 0) return;
    this.#startWith([wholeImage(copyPixels(this.#canvas, wholeOf(this.#size), notice))]);
  }

  snapshot(): CanvasSource {
    return (this.#snapshot ??= {
      kind: "canvas",
      ...this.#size,
      commands: this.#commands,
      count: this.#commands.length,
      isOpaque: this.#isOpaque,
      depth: this.#depth,
      shapes: this.#shapes,
    });
  }

  #startWith(commands: Command[]): void {
    this.#commands = [];
    this.#veils = [];
    this.#isOpaque = false;
    this.#depth = this.#shapes = this.#heldPixels = 0;
    this.#held = new WeakSet();
    this.#snapshot = null;
    for (const command of commands) this.#append(command);
  }

  #append(command: Command): void {
    const source = sourceOf(command);
    const isStamp = source?.kind === "canvas" && command.kind === "image";
    this.#snapshot = null;
    this.#shapes += isStamp ? Math.max(1, source.shapes) : 1;
    // Past the limit the drawing is refused, so only the count is kept.
    if (this.#commands.length <= LIMITS.shapes) this.#commands.push(command);
    if (source?.kind === "canvas") this.#depth = Math.max(this.#depth, source.depth + 1);
    if (source) this.#hold(source);
  }

  #hold(source: Source): void {
    if (this.#held.has(source)) return;
    this.#held.add(source);
    if (source.kind === "pixels") this.#heldPixels += source.width * source.height;
    // A picture that is worked on in a canvas of its own is the first thing on it.
    const first = source.kind === "canvas" && source.count > 0 && sourceOf(source.commands[0]!);
    if (first) this.#hold(first);
  }

  /** Trails that fade under a veil in every frame would else grow without end. */
  #addVeil(through: number): void {
    const veils = [...this.#veils, { index: this.#commands.length, through }];
    this.#veils = veils;
    let showing = 1;
    const last = veils.findLastIndex((veil) => (showing *= veil.through) < UNSEEN);
    const start = veils[last]?.index ?? 0;
    // In large steps, since it costs a pass over all commands.
    if (start <= this.#commands.length / 4 || this.#commands.length > LIMITS.shapes) return;
    this.#startWith(this.#commands.slice(start));
    this.#veils = veils.slice(last).map((veil) => ({ ...veil, index: veil.index - start }));
  }
}

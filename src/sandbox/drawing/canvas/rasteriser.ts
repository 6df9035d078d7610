import type { PlacedImage } from "../../../design/drawing/drawing.ts";
import type { Rect } from "../../../design/drawing/matrix.ts";
import { LIMITS } from "../../../design/limits.ts";
import type { Size } from "../../../design/limits.ts";
import { changedBounds, grow, intersect, isEmpty, sourceEnlargement, wholeOf } from "./bounds.ts";
import { sourceOf } from "./commands.ts";
import type { CanvasSource, Command, Source } from "./commands.ts";
import { replay } from "./replay.ts";
import type { Drawables, View } from "./replay.ts";
import { encodeCanvas, openFile } from "./source-files.ts";
import { blankSurface } from "./surfaces.ts";
import type { Context } from "./surfaces.ts";

const MOST_PIXELS = 80_000_000;

/** The scale, or less where a browser could not make a canvas so large. */
export function possibleScale({ width, height }: Size, scale: number): number {
  const most = (LIMITS.sidePx - 2) / Math.max(width, height);
  return Math.min(scale, most, Math.sqrt(MOST_PIXELS / (width * height)));
}

/** A part of a canvas, painted anew with more pixels. */
export class Patch {
  readonly context: Context;
  /** In the canvas's pixels. Its edges are on whole pixels of the patch. */
  readonly rect: Rect;
  readonly view: View;

  readonly #drawables = new Map<Source, ReturnType<Drawables>>();

  constructor({ x, y, width, height }: Rect, scale: number) {
    const [left, top] = [Math.floor(x * scale + 1e-6), Math.floor(y * scale + 1e-6)];
    const right = Math.max(left + 1, Math.ceil((x + width) * scale - 1e-6));
    const bottom = Math.max(top + 1, Math.ceil((y + height) * scale - 1e-6));
    this.context = blankSurface({ width: right - left, height: bottom - top });
    this.view = { x: left / scale, y: top / scale, scale };
    const size = { width: (right - left) / scale, height: (bottom - top) / scale };
    this.rect = { x: this.view.x, y: this.view.y, ...size };
  }

  /** `view` is for a command that is painted out of its place. */
  async paint(commands: readonly Command[], view = this.view): Promise<void> {
    for (const command of commands) {
      const source = sourceOf(command);
      if (source) await this.#prepare(source, view.scale * sourceEnlargement(command));
      replay(this.context, command, view, (each) => this.#drawables.get(each)!);
    }
  }

  /** The patch cannot be used afterwards. */
  async toItem(): Promise<PlacedImage> {
    const image = await encodeCanvas(this.context.canvas, null);
    this.close();
    return { kind: "image", image, ...this.rect };
  }

  /** Frees the pixels now; the collector does not see their size. */
  close(): void {
    this.context.canvas.width = 0;
    this.#drawables.clear();
  }

  async #prepare(source: Source, wanted: number): Promise<void> {
    const known = this.#drawables.get(source);
    if (known && (source.kind !== "canvas" || known.density * 1.5 >= wanted)) return;
    if (source.kind === "pixels") this.#drawables.set(source, { image: source.canvas, density: 1 });
    else if (source.kind === "canvas")
      this.#drawables.set(source, await paintWhole(source, wanted));
    else {
      const { element } = await openFile(await source.file);
      const density = element.naturalWidth / source.width;
      const isStretched = Math.abs(element.naturalHeight / source.height / density - 1) > 0.01;
      this.#drawables.set(
        source,
        isStretched ? stretch(element, source) : { image: element, density },
      );
    }
  }
}

function stretch(image: HTMLImageElement, size: Size): ReturnType<Drawables> {
  const context = blankSurface(size);
  context.drawImage(image, 0, 0, size.width, size.height);
  return { image: context.canvas, density: 1 };
}

async function paintWhole(source: CanvasSource, wanted: number): Promise<ReturnType<Drawables>> {
  // A whole number, so that a pattern's tiles meet.
  const density = possibleScale(source, Math.max(1, Math.ceil(wanted - 0.01)));
  const patch = new Patch(wholeOf(source), density);
  await patch.paint(source.commands.slice(0, source.count));
  return { image: patch.context.canvas, density };
}

/** Those of the commands that can change the rectangle. */
export function touching(commands: readonly Command[], rect: Rect, size: Size): Command[] {
  const near = grow(rect, 1);
  return commands.filter((command) => !isEmpty(intersect(changedBounds(command, size), near)));
}

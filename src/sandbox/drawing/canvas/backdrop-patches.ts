import type { PlacedImage } from "../../../design/drawing/drawing.ts";
import type { Rect } from "../../../design/drawing/matrix.ts";
import type { Size } from "../../../design/limits.ts";
import { grow, intersect, wholeOf } from "./bounds.ts";
import { boundsOf } from "./passes.ts";
import type { Pass } from "./passes.ts";
import { Patch, touching } from "./rasteriser.ts";
import { isOpaqueWord, wordsOf } from "./surfaces.ts";

export interface BackdropPatch {
  image: PlacedImage;
  /** Where what lies under it has to go. Null if the image can simply lie over it. */
  hole: Rect | null;
}

/** The image reaches further than its hole, or a reader would show a seam between them. */
const MARGIN_PX = { image: 1.5, hole: 0.25 };

/** Makes the images of passes that mix with what is under them. Ask for them in order. */
export class BackdropPatches {
  readonly #passes: Pass[];
  readonly #size: Size;
  /** Has the passes before `#painted` on it. */
  readonly #sheet: Patch;
  #painted = 0;

  constructor(passes: Pass[], size: Size, scale: number) {
    this.#passes = passes;
    this.#size = size;
    const commands = passes.flatMap((pass) => (pass.kind === "pixels" ? pass.commands : []));
    const bounds = grow(boundsOf(commands, size), MARGIN_PX.image);
    this.#sheet = new Patch(intersect(bounds, wholeOf(size)), scale);
  }

  async patchFor(index: number): Promise<BackdropPatch> {
    const sheet = this.#sheet;
    const bounds = boundsOf(this.#passes[index]!.commands, this.#size);
    const patch = new Patch(intersect(grow(bounds, MARGIN_PX.image), sheet.rect), sheet.view.scale);
    const [x, y] = (["x", "y"] as const).map((axis) =>
      Math.round((patch.rect[axis] - sheet.rect[axis]) * sheet.view.scale),
    );
    const { width, height } = patch.context.canvas;
    await this.#paintUpTo(index);
    const before = wordsOf(sheet.context.getImageData(x!, y!, width, height));
    await this.#paintUpTo(index + 1);
    const pixels = sheet.context.getImageData(x!, y!, width, height);
    const after = wordsOf(pixels);
    // Where the pixels that changed hide what is under them, the vectors around them can stay.
    const replaces = after.some(
      (word, at) => word !== before[at] && before[at] !== 0 && !isOpaqueWord(word),
    );
    if (!replaces)
      for (let at = 0; at < after.length; at++) if (after[at] === before[at]) after[at] = 0;
    patch.context.putImageData(pixels, 0, 0);
    return { image: await patch.toItem(), hole: replaces ? grow(bounds, MARGIN_PX.hole) : null };
  }

  close(): void {
    this.#sheet.close();
  }

  async #paintUpTo(end: number): Promise<void> {
    for (const { commands } of this.#passes.slice(this.#painted, end))
      await this.#sheet.paint(touching(commands, this.#sheet.rect, this.#size));
    this.#painted = end;
  }
}

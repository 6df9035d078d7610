import type { Size } from "../../../../design/limits.ts";
import { blankContext } from "../../../media/footage.ts";
import { toImage, withCss } from "../embed.ts";
import { MatteSums } from "./matte-sums.ts";
import { matteOf } from "./matte.ts";
import type { Matte } from "./matte.ts";
import { paintLifted } from "./paint-lifted.ts";
import type { Plan } from "./plan.ts";
import { fittingOf, standInFor } from "./stand-in.ts";
import type { StandInColor } from "./stand-in.ts";

type Context = OffscreenCanvasRenderingContext2D;

/** One for a frame, and one for what its glass sees. */
const MOST_LAYERS = 2;

/** Paints plans with one number of pixels. What it returns is valid until its next call. */
export class Painter {
  readonly #pixels: Size;
  readonly #sheet: Context;
  /** Overlays as pixels, in the order of their last use. Each goes through one, so that a kept one looks the same. */
  readonly #layers: { context: Context; image: CanvasImageSource | null }[] = [];
  #sums: MatteSums | undefined;

  constructor({ width, height }: Size) {
    this.#pixels = { width, height };
    this.#sheet = blankContext(this.#pixels);
  }

  fits({ width, height }: Size): boolean {
    return width === this.#pixels.width && height === this.#pixels.height;
  }

  /** Frees its memory now. */
  close(): void {
    for (const context of [this.#sheet, ...this.#layers.map((layer) => layer.context)])
      context.canvas.width = 0;
  }

  /** `css` comes after the overlay's own rules. */
  async paint(plan: Plan, css: string, size: Size): Promise<OffscreenCanvas> {
    const { width, height } = this.#pixels;
    const toSheet = new DOMMatrix().scale(width / size.width, height / size.height);
    const overlay =
      plan.mattes.length > 0
        ? await this.#withMattes(plan, css, toSheet)
        : this.#layerOf(await toImage(withCss(plan.overlay, css)));
    if (!plan.backdrop) return overlay.canvas;
    this.#sheet.clearRect(0, 0, width, height);
    await paintLifted(this.#sheet, plan.backdrop, toSheet, { bleeds: false });
    this.#sheet.drawImage(overlay.canvas, 0, 0);
    return this.#sheet.canvas;
  }

  /** Without an image, it is the caller's to fill. */
  #layerOf(image: CanvasImageSource | null): Context {
    const at = this.#layers.findIndex((layer) => layer.image === image);
    const isFull = this.#layers.length === MOST_LAYERS;
    const [layer = { context: blankContext(this.#pixels), image: null }] =
      at >= 0 || isFull ? this.#layers.splice(Math.max(0, at), 1) : [];
    if (image && at < 0) this.#replace(layer.context, image);
    this.#layers.push({ ...layer, image });
    return layer.context;
  }

  #replace(context: Context, image: CanvasImageSource | null): void {
    const { width, height } = this.#pixels;
    context.clearRect(0, 0, width, height);
    if (image) context.drawImage(image, 0, 0, width, height);
  }

  async #withMattes(
    { overlay, mattes, photos }: Plan,
    css: string,
    toSheet: DOMMatrix,
  ): Promise<Context> {
    const [sheet, sums] = [this.#sheet, (this.#sums ??= new MatteSums(this.#pixels))];
    /** The photos of other mattes are black. */
    const drawMarkup = async (color: StandInColor, matte?: Matte): Promise<Context> => {
      const items = overlay.items.map((item, at) => {
        const photo = photos[at];
        const home = matteOf(mattes, photo);
        if (!photo || !home) return item;
        const fitting = fittingOf(home.uses.filter((use) => use.photo === photo))!;
        return standInFor(photo, home === matte ? color : "black", fitting);
      });
      this.#replace(sheet, await toImage(withCss({ ...overlay, items }, css)));
      return sheet;
    };
    await sums.begin(await drawMarkup("black"));
    for (const matte of mattes) {
      this.#replace(sheet, null);
      for (const use of matte.uses)
        await paintLifted(sheet, use, toSheet, { bleeds: await use.photo.isOpaque() });
      await sums.takePhotos(sheet);
      if (!matte.isOpaque) await sums.addClear(await drawMarkup("none", matte));
      await sums.addWhite(await drawMarkup("white", matte));
    }
    const layer = this.#layerOf(null);
    sums.finish(layer);
    return layer;
  }
}

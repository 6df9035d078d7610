import type { ShownFootage } from "../media/markup-footage.ts";
import { copyCanvas, offscreenContext } from "./canvas-picture.ts";
import type { Picture } from "./picture.ts";

/** A video's part in a picture of elements. It holds no pixels: they are decoded when somebody looks. */
export function footagePicture(shown: Awaited<ShownFootage>): Picture {
  const rasterize = async (): Promise<OffscreenCanvas> =>
    shown ? (await shown.footage.stillAt(shown.time)).context.canvas : offscreenContext().canvas;
  return {
    width: shown?.footage.width ?? 1,
    height: shown?.footage.height ?? 1,
    bytes: 0,
    footage: { isOpaque: shown?.footage.isOpaque ?? false },
    rasterize,
    async show(display) {
      const copy = copyCanvas(await rasterize());
      await copy.show(display);
      copy.close();
    },
    close() {},
  };
}

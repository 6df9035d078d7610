import { isLost2d } from "../environment/canvas-contexts.ts";
import { getCanvasContext } from "../natives.ts";
import { prepare } from "./canvas-picture.ts";
import type { Picture } from "./picture.ts";

let screen: CanvasRenderingContext2D | undefined;

/**
 * Shows a picture that will be seen at this share of its size. A browser that shrinks a canvas to less
 * than half skips pixels, which breaks up small type and fine lines; so those are averaged here.
 */
export async function showReduced(
  picture: Picture,
  display: ShadowRoot,
  scale: number,
): Promise<void> {
  if (scale >= 1 || picture.pixelWidth === undefined) return picture.show(display);
  const pixels = await picture.rasterize();
  const [width, height] = [Math.ceil(picture.width * scale), Math.ceil(picture.height * scale)];
  if (!screen || isLost2d(screen))
    screen = getCanvasContext(document.createElement("canvas"), "2d");
  prepare(screen, { width, height });
  screen.imageSmoothingQuality = "medium";
  screen.drawImage(pixels, 0, 0, width, height);
  screen.canvas.style.cssText = `width: ${picture.width}px; height: ${picture.height}px`;
  if (screen.canvas.parentNode !== display) display.replaceChildren(screen.canvas);
}

// Puts an image file or a canvas into the drawing.
import type { Item } from "../../../design/drawing/drawing.ts";
import type { Rect } from "../../../design/drawing/matrix.ts";
import type { Size } from "../../../design/limits.ts";
import { nameElement } from "../../pictures/dom/element-name.ts";
import { blends, grouped, rectArea, scaleOf, translation } from "./items.ts";
import { NoVectorForm } from "./scene.ts";
import type { ImageFile, NaturalSize, Scene } from "./scene.ts";

/** Null for a URL that the browser shows nothing for. */
export function imageAt(scene: Scene, url: string): ImageFile | null {
  const file = scene.images.get(url);
  if (!file && scene.images.has(url.split("#")[0]!))
    throw new NoVectorForm("view into an SVG file");
  return file ?? null;
}

/** The largest size of this shape within the area, or the least that covers it. */
export function fitted({ ratio }: NaturalSize, area: Size, isCovering: boolean): Size {
  if (!ratio) return { width: area.width, height: area.height };
  const width = (isCovering ? Math.max : Math.min)(area.width, area.height * ratio);
  return { width, height: width / ratio };
}

/** The size that CSS gives an image of which one side, or neither, is set. */
export function concreteSize(natural: NaturalSize, given: NaturalSize, area: Size): Size {
  const { ratio } = natural;
  const { width, height } = (given.width ?? given.height) === undefined ? natural : given;
  if (width !== undefined)
    return { width, height: height ?? (ratio ? width / ratio : (natural.height ?? area.height)) };
  if (height === undefined) return fitted(natural, area, false);
  return { width: ratio ? height * ratio : (natural.width ?? area.width), height };
}

/** Stretched over the rectangle. */
export function placeImage(scene: Scene, owner: Element, file: ImageFile, rect: Rect): Item[] {
  const { x, y, width, height } = rect;
  if (!(width > 0 && height > 0)) return [];
  const { draw, blob } = file;
  if (draw) {
    const artwork = scene.later(async (toPicture) => {
      const drawn = await draw({ width, height }, scene.pixelRatio * scaleOf(toPicture));
      scene.artworks.add(drawn);
      return grouped(drawn.items, {
        transform: translation(x, y),
        clip: rectArea({ x: 0, y: 0, width, height }),
        isIsolated: blends(drawn.items) || undefined,
      });
    });
    return [artwork];
  }
  if (file.feature) scene.noteImage(file.feature, owner);
  const name = file.name === undefined ? nameElement(owner) : file.name;
  const image = { file: blob!, width: file.width!, height: file.height!, name };
  const isPixelated = /pixelated|crisp/.test(getComputedStyle(owner).imageRendering);
  return [{ kind: "image", image, x, y, width, height, ...(isPixelated && { isPixelated }) }];
}
